package io.bchan.bakery.internal.lock;

import org.jspecify.annotations.Nullable;

/** A thread's way into a {@link Bakery}. It is not reentrant. */
public interface Entrance {
  /** A position among those that wait for the lock, which one thread has taken for another. */
  interface Reservation {
    /** As {@link Entrance#enter}, from that position. */
    @Nullable Participant enter(long nanos, boolean interruptible) throws InterruptedException;
  }

  /**
   * Waits for the lock. However this ends without the lock, the caller has left the queue.
   *
   * @return the participant that now holds it, for {@link Bakery#leave}; or null after {@code
   *     nanos}
   */
  @Nullable Participant enter(long nanos, boolean interruptible) throws InterruptedException;

  /** Queues for the lock on behalf of a thread that comes this way, and does not wait. */
  Reservation reserve();
}
