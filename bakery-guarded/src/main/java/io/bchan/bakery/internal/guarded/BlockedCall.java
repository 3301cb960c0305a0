package io.bchan.bakery.internal.guarded;

import io.bchan.channel.Channel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.waiting.WaitQueue;
import org.jspecify.annotations.Nullable;

/**
 * A call that waits, written down so that whoever holds its side's lock can carry it out. The
 * monitor of its {@link BlockedCalls} guards the plain fields.
 */
final class BlockedCall<T> extends WaitQueue.Node {
  /** What a single send sends; once the call is done, what has moved. */
  @Nullable T message;

  /** Null unless the call is a batch. */
  T @Nullable [] array;

  int offset;

  /** The length of a batch; once the call is done, how many messages have moved. */
  int count;

  @Nullable RuntimeException failure;

  /** Volatile: publishes the outcome, and is a signaller's store in the handshake of Waiter. */
  volatile boolean done;

  /** The ring buffer may have changed since the last attempt. Volatile: as done. */
  volatile boolean nudged;

  BlockedCall(WaitQueue queue) {
    super(queue);
  }

  /** Tries the call once, and returns whether it has moved anything or failed for good. */
  boolean attempt(Channel<T> ring, Direction direction) {
    try {
      if (array == null) {
        T moved = direction.tryOne(ring, message);
        message = moved != null ? moved : message;
        return moved != null;
      }
      int moved = direction.trySome(ring, array, offset, count);
      count = moved > 0 ? moved : count;
      return moved > 0;
    } catch (RuntimeException e) {
      failure = e;
      return true;
    }
  }

  void signalIfDone() {
    if (done) {
      signal();
    }
  }

  void nudge() {
    if (!nudged) { // A store would take the cache line from a waiter that has yet to act on it.
      nudged = true;
    }
    signal();
  }

  @Override
  public boolean isReady() {
    return done || nudged;
  }
}
