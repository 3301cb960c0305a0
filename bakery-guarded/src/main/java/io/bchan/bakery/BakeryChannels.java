package io.bchan.bakery;

import io.bchan.bakery.internal.guarded.GuardedChannel;
import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import org.jspecify.annotations.Nullable;

/**
 * Makes fair channels, which serve their blocked senders and receivers in order. Use them where you
 * would use a fair {@code ArrayBlockingQueue}. If you do not need that order, {@link
 * io.bchan.buffer.LockFreeChannels} are faster, and their {@code try} methods never wait for
 * another thread.
 *
 * <pre>{@code
 * Channel<String> jobs = BakeryChannels.mpmc(100);
 * jobs.send("print");
 * System.out.println(jobs.receive()); // print
 * }</pre>
 *
 * <p>Each channel is the ring buffer of {@link FGBBuf}, with a lock like {@link BakeryLock} on each
 * side that many threads share. Such a side is called <i>guarded</i>. In the names, {@code mp} and
 * {@code sp} mean many producers or a single one, and {@code mc} and {@code sc} mean the same of
 * consumers.
 *
 * <p>Every factory throws {@link IllegalArgumentException} unless the capacity is from 1 to 2^30.
 * Those that take no strategy use {@link WaitStrategy#SPIN_THEN_PARK}.
 *
 * <h2>The order of service</h2>
 *
 * <p>On a guarded side, calls take the lock in the order in which they joined its queue. A thread
 * that has just had a turn may first back off, as {@link BakeryLock} describes, and other threads
 * can join ahead of it meanwhile. A call that then finds the channel full, or empty, waits without
 * holding the lock. These blocked calls are served in the order in which they began to wait, and no
 * later send or receive overtakes them, not even a {@code trySend} or {@code tryReceive}.
 *
 * <p>A select has no place in that order, and gets only what the blocked calls leave. The same is
 * true of a {@code receiveBatch} once it has its first message.
 *
 * <h2>What the lock means for callers</h2>
 *
 * <p>Every send or receive on a guarded side needs the lock, so a descheduled thread holds up those
 * behind it. <b>Even {@code trySend} and {@code offer} can wait</b> for the lock, and a timed call
 * waits for it beyond its timeout. A wait for the lock starts as a timed park, so a thread dump may
 * show it as {@code TIMED_WAITING}.
 *
 * <p>A batch is moved in one piece. On a guarded sending side, any thread may close the channel. A
 * blocked call may be carried out by another thread; if it is interrupted just then, it returns
 * normally and leaves the interrupt flag set.
 *
 * <p>The collection that you give to {@code drainTo}, and an {@code equals} that {@code remove}
 * calls, run under the receivers' lock. They may call the channel, but should not wait on it.
 * Blocked calls may sleep until the drain ends, and a waiting receive that is interrupted or times
 * out may return only then.
 *
 * <h2>Memory</h2>
 *
 * <p>These channels allocate nothing for an individual message, but they replace their arrays after
 * a garbage collection, and a large one grows with its contents, as {@link FGBBuf} describes. A
 * wait may allocate a small node when many threads wait at once.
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
   * Returns a channel for many senders and many receivers, with one lock for both sides. Each send
   * and each receive is one atomic step under that lock. {@link #mpmc(int)} is faster.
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
