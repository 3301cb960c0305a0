package io.bchan.explorer.internal.vm;

/**
 * One thread's virtual clock. It stands still until the thread first reads it, so that code which
 * never looks at the time has no more states for waiting.
 *
 * <p>Time passes when a timed wait runs out, or when the thread reads the clock again and again
 * with no wait between. A wait takes at least an eighth of what has passed already, and a busy
 * reading as much again, since a thread may always oversleep; so any deadline comes within a few
 * hundred laps.
 *
 * <p>As a deviation, any reading but the first may also find that it has jumped far ahead.
 *
 * @param reads how often the clock has been read since the last wait, or -1 if it never has
 */
record Time(long now, int reads) {
  private static final long EPOCH = 1L << 52;

  /** Some 26 days. */
  private static final long JUMP = EPOCH / 2;

  private static final int BUSY = 3;
  private static final long TICK = 1000;
  private static final long LONGEST_TICK = JUMP / 128;

  /**
   * Returns the time at the start of a thread's judged call, which is after all its earlier ones.
   */
  static Time ofEpoch(int epoch) {
    return new Time((epoch + 1) * EPOCH, -1);
  }

  /** The same, after a set-up that reached this time, and may have kept a reading. */
  Time inEpoch(int epoch) {
    return new Time(now + epoch * EPOCH, Math.min(reads, 0));
  }

  Time orLater(Time other) {
    return new Time(Math.max(now, other.now), Math.max(reads, other.reads));
  }

  Time read() {
    return reads < BUSY
        ? new Time(now, Math.max(reads, 0) + 1)
        : new Time(now + Math.min(Math.max(TICK, now % JUMP), LONGEST_TICK), reads);
  }

  boolean mayJump() {
    return reads >= 0 && now % EPOCH < JUMP;
  }

  Time jumped() {
    return new Time(now - now % EPOCH + JUMP, 1);
  }

  Time waited(long nanos) {
    return reads < 0 ? this : new Time(nanos == 0 ? now : after(nanos), 0);
  }

  long hash() {
    return now * 5 + reads;
  }

  private long after(long nanos) {
    return now + Math.max(nanos, now % JUMP / 8);
  }
}
