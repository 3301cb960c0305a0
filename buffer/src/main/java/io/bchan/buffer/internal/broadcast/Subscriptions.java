package io.bchan.buffer.internal.broadcast;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The open subscriptions of a broadcast. */
final class Subscriptions {
  /*
   * A subscription first joins the array, and only then takes the tail as its start. A thread that
   * looks for the slowest first learns of some messages, and only then reads the array. Each has a
   * full fence between its two steps. So one that is missed starts after those messages, and it is
   * safe to count their room as free, and to clear them.
   */

  private final MessageLog log;

  /** Replaced inside the monitor. Volatile: it is read without it, and is one half of the above. */
  volatile Progress[] all = new Progress[0];

  Subscriptions(MessageLog log) {
    this.log = log;
  }

  /** Adds one, and returns the position of its first message. */
  long add(Progress joining) {
    synchronized (this) {
      Progress[] more = Arrays.copyOf(all, all.length + 1);
      more[more.length - 1] = joining;
      all = more;
    }
    return joining.position(log);
  }

  /** Forgets those that are closed. */
  synchronized void prune() {
    all = Arrays.stream(all).filter(one -> !one.closed).toArray(Progress[]::new);
  }

  /**
   * Returns the least position that a subscription other than {@code except} may still need, now or
   * in future. The caller has seen the messages below {@code known}, and the result is at most
   * that.
   */
  long floor(long known, @Nullable Progress except) {
    VarHandle.fullFence(); // See above.
    long floor = known;
    for (Progress other : all) {
      if (other != except && !other.closed) {
        floor = Math.min(floor, other.position(log));
      }
    }
    return floor;
  }

  /**
   * Returns a subscription other than {@code except} that has yet to reach a position, or null. It
   * tries the likely one first, or else n subscriptions would make n * n steps for each message.
   */
  @Nullable Progress oneBelow(long position, @Nullable Progress except, @Nullable Progress likely) {
    VarHandle.fullFence(); // Of two that finish together, one must see that the other has.
    if (likely != null && !likely.closed && likely.position(log) < position) {
      return likely;
    }
    for (Progress other : all) {
      if (other != except && !other.closed && other.position(log) < position) {
        return other;
      }
    }
    return null;
  }

  /** Lets go of the messages that every subscription has taken, and alerts the slowest. */
  void release() {
    long tail = log.tail();
    long floor = floor(tail, null);
    log.release(floor);
    Progress slowest = floor < tail ? oneBelow(floor + 1, null, null) : null;
    if (slowest != null) {
      slowest.alert();
    }
  }
}
