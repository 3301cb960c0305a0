package io.bchan.explorer.internal.vm;

/**
 * One thread's virtual clock. It stands still until the thread first reads it, so that code which
 * never looks at the time has no more states for waiting.
 *
 * <p>Time passes when a timed wait runs out, or when the thread reads the clock again and again
 * with no wait between. Either way it passes by at least an eighth of what has passed already,
 * since a thread may always oversleep; so any deadline comes within a few hundred laps.
 *
 * @param reads how often the clock has been read since the last wait, or -1 if it never has
 */
record Time(long now, int reads) {
  /** A wait of this many nanoseconds, some 104 days, is taken never to run out. */
  static final long FOR_EVER = 1L << 53;

  private static final long EPOCH = 1L << 44;
  private static final int BUSY = 3;
  private static final long TICK = 1000;

  /**
   * Returns the time at the start of a thread's judged call, which is after all its earlier ones.
   */
  static Time ofEpoch(int epoch) {
    return new Time((epoch + 1) * EPOCH, -1);
  }

  Time read() {
    return reads < BUSY ? new Time(now, Math.max(reads, 0) + 1) : new Time(after(TICK), reads);
  }

  Time waited(long nanos) {
    return reads < 0 ? this : new Time(nanos == 0 ? now : after(nanos), 0);
  }

  long hash() {
    return now * 5 + reads;
  }

  private long after(long nanos) {
    return now + Math.max(nanos, now % EPOCH / 8);
  }
}
