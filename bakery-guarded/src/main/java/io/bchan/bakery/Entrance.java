package io.bchan.bakery;

import org.jspecify.annotations.Nullable;

/** A thread's way into a {@link Bakery}. Not reentrant. */
interface Entrance {
  /**
   * Waits for the lock. However this ends without the lock, the caller has left the line.
   *
   * @return the seat that now holds the lock, for {@link Bakery#leave}; or null after {@code nanos}
   */
  @Nullable Seat enter(long nanos, boolean interruptible) throws InterruptedException;
}
