package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import org.jspecify.annotations.Nullable;

/**
 * A blocked call, written down so that whoever holds the side's lock can carry it out. While it is
 * in a line, that line's lock guards its plain fields. {@link Requests} has one kind for each call.
 */
abstract class Request<T> extends Line.Member<Request<T>> {
  /** Whether the call has been made, with success or with {@link #failure}. */
  boolean settled;

  @Nullable RuntimeException failure;

  /** Settled and out of the line. Volatile: publishes the outcome, and pairs with parking. */
  volatile boolean done;

  /** The request that was served before this one, in the same turn; until done. */
  @Nullable Request<T> leader;

  /** The request that was served next, which this one's thread must wake. Set before done. */
  @Nullable Request<T> follower;

  /** The ring may have changed since the last attempt. Volatile: pairs with parking. */
  volatile boolean nudged;

  /** Tries the call once, and returns whether it moved anything. */
  abstract boolean attempt(AbstractChannel<T> ring);

  /** Makes the call's waiting form, on a side that has no line. */
  abstract boolean awaitIn(AbstractChannel<T> ring, long nanos) throws InterruptedException;

  final void reset() {
    settled = false;
    done = false;
    nudged = false;
  }

  /**
   * Tries the call, and returns whether it has no more need of the line. The monitor keeps that
   * apart from the request's being marked gone.
   */
  final synchronized boolean settle(AbstractChannel<T> ring) {
    if (!settled && !gone) {
      try {
        settled = attempt(ring);
      } catch (RuntimeException e) {
        failure = e;
        settled = true;
      }
    }
    return settled || gone;
  }

  final void nudge() {
    if (!nudged) { // A store would take the cache line from a waiter that has yet to act on it.
      nudged = true;
    }
    wake();
  }

  final void wakeFollower() {
    if (done && follower != null) {
      follower.wakeForGood();
      follower = null;
    }
  }

  @Override
  protected final boolean ready() {
    return done || nudged;
  }
}
