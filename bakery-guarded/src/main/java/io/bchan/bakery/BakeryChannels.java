package io.bchan.bakery;

import io.bchan.bakery.internal.guarded.GuardedChannel;
import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import org.jspecify.annotations.Nullable;

/**
 * Makes channels for many senders or receivers: the ring of {@link FGBBuf}, with a bakery lock on
 * each side that is shared. Where threads need not be served in turn, {@link
 * io.bchan.buffer.LockFreeChannels} are faster, and their try forms never wait.
 *
 * <p>A guarded side is first come, first served. Blocked threads hold no lock, and are served in
 * the order in which they began to wait; no later send or receive overtakes them, not even a try
 * form. Try forms may wait their turn at the lock. On a guarded sending side, any thread may close.
 * A select has no place in that order, nor has a {@code receiveBatch} once it has a message.
 *
 * <p>A sink of {@code drainTo}, and an {@code equals} called by {@code remove}, run under the
 * receivers' lock. They may call the channel, but should not wait on it. What {@link BakeryLock}
 * says of stalls and of backing off holds for these locks too.
 *
 * <p>Every factory throws {@link IllegalArgumentException} unless the capacity is from 1 to 2^30.
 * Those without a strategy use {@link WaitStrategy#SPIN_THEN_PARK}.
 */
public final class BakeryChannels {
  private BakeryChannels() {}

  /** Returns a channel for many senders and one receiver. */
  public static <T> Channel<T> mpsc(int capacity) {
    return mpsc(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /** Returns a channel as {@link #mpsc(int)} does, whose threads wait in the given way. */
  public static <T> Channel<T> mpsc(int capacity, WaitStrategy strategy) {
    return create(capacity, strategy, lock(strategy), null);
  }

  /** Returns a channel for one sender and many receivers. */
  public static <T> Channel<T> spmc(int capacity) {
    return spmc(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /** Returns a channel as {@link #spmc(int)} does, whose threads wait in the given way. */
  public static <T> Channel<T> spmc(int capacity, WaitStrategy strategy) {
    return create(capacity, strategy, null, lock(strategy));
  }

  /** Returns a channel for many senders and many receivers, with a lock for each side. */
  public static <T> Channel<T> mpmc(int capacity) {
    return mpmc(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /** Returns a channel as {@link #mpmc(int)} does, whose threads wait in the given way. */
  public static <T> Channel<T> mpmc(int capacity, WaitStrategy strategy) {
    return create(capacity, strategy, lock(strategy), lock(strategy));
  }

  /**
   * Returns a channel for many senders and many receivers, in which each send and each receive is
   * one atomic step under the same lock. {@link #mpmc(int)} is faster.
   */
  public static <T> Channel<T> singleLock(int capacity) {
    return singleLock(capacity, WaitStrategy.SPIN_THEN_PARK);
  }

  /** Returns a channel as {@link #singleLock(int)} does, whose threads wait in the given way. */
  public static <T> Channel<T> singleLock(int capacity, WaitStrategy strategy) {
    LeasedBakery both = lock(strategy);
    return create(capacity, strategy, both, both);
  }

  private static LeasedBakery lock(WaitStrategy strategy) {
    return new LeasedBakery(strategy);
  }

  private static <T> Channel<T> create(
      int capacity,
      WaitStrategy strategy,
      @Nullable LeasedBakery sending,
      @Nullable LeasedBakery receiving) {
    return new GuardedChannel<>(
        (AbstractChannel<T>) FGBBuf.<T>create(capacity, strategy), strategy, sending, receiving);
  }
}
