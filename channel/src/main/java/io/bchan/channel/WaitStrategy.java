package io.bchan.channel;

/** How a thread waits for room or for a message. Each honours timeouts and interrupts. */
public enum WaitStrategy {
  /**
   * Spins for about as long as a wake-up takes, and then parks. Where spinning has not lately paid,
   * or there is one processor, parks at once. Never yields. The default.
   */
  SPIN_THEN_PARK,

  /** Parks at once: the least processor time, and the slowest hand-over. */
  PARK,

  /**
   * Spins briefly, then yields between looks. Keeps a core busy, but shares it. Not for virtual
   * threads: one that only yields can keep others off its carrier.
   */
  YIELD,

  /** Only spins. Needs a core for each waiting thread, so it does not suit virtual threads. */
  SPIN
}
