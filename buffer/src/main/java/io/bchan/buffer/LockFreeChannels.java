package io.bchan.buffer;

import io.bchan.buffer.internal.Capacity;
import io.bchan.buffer.internal.lockfree.MpmcChannel;
import io.bchan.buffer.internal.misuse.ReceiverCheck;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/**
 * Makes lock-free channels for any number of senders. These are the channels to use in place of an
 * {@code ArrayBlockingQueue}, or whenever you are not sure which to choose.
 *
 * <pre>{@code
 * Channel<String> channel = LockFreeChannels.mpmc(1000);
 * channel.send("hello");
 * System.out.println(channel.receive()); // hello
 *
 * BlockingQueue<Runnable> work = LockFreeChannels.<Runnable>mpmc(1000).asQueue();
 * ExecutorService pool = new ThreadPoolExecutor(4, 4, 0, TimeUnit.SECONDS, work);
 * pool.execute(() -> System.out.println("ran"));
 * pool.shutdown();
 * }</pre>
 *
 * <p>In the names, {@code mp} means many producers, {@code mc} many consumers, and {@code sc} a
 * single consumer.
 *
 * <h2>Threads</h2>
 *
 * <p>The {@code try} methods, and the queue's {@code offer} and {@code poll}, are lock-free: a
 * thread that is descheduled in one of them stops no other thread. That makes them suitable for an
 * event loop. The exception is a call that wakes a future, which takes a short lock and calls the
 * future's executor. Under heavy traffic or contention, a call may back off for a few microseconds
 * at a time. That never delays a single message to an idle receiver.
 *
 * <p>Any thread may close the channel. A send that races with {@code close} or {@code cancel} is
 * either refused, or is in the channel by the time that call returns. A batch keeps its order, but
 * other threads' calls may come between its messages.
 *
 * <p>The waiting threads of a side are woken one at a time, oldest first, and only when they can go
 * on. A running thread may overtake them, and a {@code receiveBatch} that is waiting for more
 * messages comes after those that need fewer. If a woken thread is descheduled before it has run,
 * the waiters behind it stay asleep until it does. A waiter that times out or is interrupted leaves
 * in constant time.
 *
 * <h2>Memory</h2>
 *
 * <p>The capacity may be as large as {@link Integer#MAX_VALUE}, because the channel uses memory
 * only for what it holds. It allocates arrays of slots as it needs them, and uses each slot once.
 * That comes to at most about 6 bytes for each message, or twice that where references take 8
 * bytes, as with ZGC. If the heap is full, a send throws {@link OutOfMemoryError} and has sent
 * nothing. A wait allocates a small node if more threads are waiting than ever before, or if
 * hundreds are.
 *
 * <h2>The queue view</h2>
 *
 * <p>The iterators of {@link Channel#asQueue} are weakly consistent: they show each message at most
 * once, in order, and skip those that have left. {@code Iterator.remove} takes constant time, and
 * {@code remove(Object)} takes one scan. A removal waits for no other thread, frees the message's
 * room at once, and allocates a small marker in its place. An array of slots is released only when
 * all its messages have left, so one remaining message keeps its whole array alive.
 */
public final class LockFreeChannels {
  private LockFreeChannels() {}

  /**
   * Returns a channel for many senders and one receiver, whose waiters spin briefly and then park.
   * It differs from {@link #mpmc} only in that it receives batches faster. Single sends and
   * receives, and the queue's {@code drainTo}, cost the same.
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
