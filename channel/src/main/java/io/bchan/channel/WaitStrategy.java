package io.bchan.channel;

/**
 * How a thread waits for room or for a message. You choose a strategy when you make a channel, to
 * trade processor time against latency. Every strategy honours timeouts and interrupts.
 *
 * <pre>{@code
 * Channel<String> channel = LockFreeChannels.mpmc(100, WaitStrategy.PARK);
 * }</pre>
 *
 * <p>When a thread of a {@code ForkJoinPool} parks in a wait with no timeout, the pool may start a
 * spare thread, as it does for the JDK's queues. Under any strategy, a thread may yield for a
 * moment if it finds another joining or leaving the queue of waiters just as it does so itself.
 */
public enum WaitStrategy {
  /**
   * Spins for about as long as a wake-up takes, and then parks. It parks at once if spinning has
   * not helped lately, or if there is only one processor. This is the default, and suits most uses,
   * including busy machines and virtual threads.
   */
  SPIN_THEN_PARK,

  /** Parks at once. This uses the least processor time, and hands a message over most slowly. */
  PARK,

  /**
   * Spins briefly, and then yields between checks, without ever parking. It keeps a core busy, but
   * lets other threads share it. Do not use it on virtual threads, where it can keep others off the
   * carrier thread.
   */
  YIELD,

  /** Only spins. Needs a core for each waiting thread, so it does not suit virtual threads. */
  SPIN
}
