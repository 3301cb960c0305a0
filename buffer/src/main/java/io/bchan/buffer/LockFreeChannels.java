package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.lockfree.MpmcChannel;
import io.bchan.buffer.internal.misuse.ReceiverCheck;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/**
 * Makes channels for many senders, or many senders and receivers, that use no lock. They are the
 * ones to choose unless threads must be served strictly in turn.
 *
 * <p>The try forms are lock-free: a thread that is descheduled, frozen or killed in any of them
 * stops no other. Any thread may close. A send that races with {@code close} or {@code cancel} is
 * refused, or is in the channel by the time that returns. A batch keeps its order, though other
 * threads' calls may come between its messages.
 *
 * <p>Waiters are woken one at a time, oldest first, and only if they can go on. A running thread
 * may overtake them, but the other waiters sleep until the woken one has run. A call that meets
 * another in mid-stream may pause for up to about 5 microseconds each time.
 *
 * <p>The capacity may be as large as {@link Integer#MAX_VALUE}, since memory follows the contents.
 * Slots are made as they are needed and used once, which allocates up to 6 bytes for each message
 * where references take 4. Each wait beyond 256 at once on a side allocates 40 more. A send for
 * which the heap has no room throws {@link OutOfMemoryError}, and has sent nothing.
 *
 * <p>The iterators of {@code asQueue()} are weakly consistent: they show each message at most once,
 * in order, and skip those that have left. Removal through an iterator takes constant time, and no
 * removal waits for another thread. A removed message's slot is given up with the others of its
 * array, of which there are up to 1,024.
 */
public final class LockFreeChannels {
  private LockFreeChannels() {}

  /**
   * Returns a channel for many senders and one receiver, whose waiters spin briefly and then park.
   * It differs from {@link #mpmc} only in that it receives batches faster.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Channel<T> mpsc(int capacity) {
    return mpsc(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /**
   * Returns a channel for many senders and one receiver, which wait in the given way.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Channel<T> mpsc(int capacity, WaitStrategy strategy) {
    MpmcChannel<T> channel = new MpmcChannel<>(Capacity.positive(capacity), strategy, true);
    return LockFreeChannels.class.desiredAssertionStatus() ? new ReceiverCheck<>(channel) : channel;
  }

  /**
   * Returns a channel for many senders and many receivers, whose waiters spin briefly and then
   * park.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Channel<T> mpmc(int capacity) {
    return mpmc(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /**
   * Returns a channel for many senders and many receivers, which wait in the given way.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <T> Channel<T> mpmc(int capacity, WaitStrategy strategy) {
    return new MpmcChannel<>(Capacity.positive(capacity), strategy, false);
  }
}
