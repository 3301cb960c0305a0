package io.bchan.bakery;

import io.bchan.channel.internal.Waiter;

/** A thread's way into a {@link Bakery}, as some participant, and out again. Not reentrant. */
interface Entrance {
  /**
   * Waits for the lock. However this ends without the lock, the caller has left the line. An
   * uninterruptible wait has a timeout of zero or none.
   *
   * @return the participant that now holds the lock, or {@link Bakery#NOBODY} after {@code nanos}
   */
  int enter(long nanos, boolean interruptible) throws InterruptedException;

  /**
   * Gives up the lock, or a place in the line.
   *
   * @return whether the caller, unless it is about to wait, should {@link #standAside}
   */
  boolean leave(int participant);

  /** Keeps out of a crowded line for a short time. */
  void standAside();

  /** Waits for the lock as {@link #enter} does, ignoring and keeping the interrupt flag. */
  default int enterUninterruptibly(boolean wait) {
    try {
      return enter(wait ? Waiter.FOREVER : 0, false);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }
}
