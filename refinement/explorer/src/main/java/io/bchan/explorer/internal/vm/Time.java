package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.memory.Hashes;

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
 * @param slept how long the present wait has lasted, where timeouts come last
 * @param lateTimeouts how many waits have timed out since the scenario's own threads ended
 */
record Time(long now, int reads, long slept, int lateTimeouts) {
  private static final long EPOCH = 1L << 52;

  /** Some 26 days. */
  private static final long JUMP = EPOCH / 2;

  private static final int SHARED_JUMPS = 4;
  private static final int BUSY = 3;
  private static final long TICK = 1000;
  private static final int SLOW_TICKS = 10;
  private static final long LONGEST_TICK = JUMP / 128;

  /**
   * Returns the time at the start of a thread's judged call, which is after all its earlier ones.
   */
  static Time ofEpoch(int epoch) {
    return new Time((epoch + 1) * EPOCH, -1, 0, 0);
  }

  /** The same, after a set-up that reached this time, and may have kept a reading. */
  Time inEpoch(int epoch) {
    return new Time(now + epoch * EPOCH, Math.min(reads, 0), 0, 0);
  }

  Time orLater(Time other) {
    return with(Math.max(now, other.now), Math.max(reads, other.reads));
  }

  /** Returns this clock, caught up with a time that some thread has read. */
  Time notBefore(long other) {
    return with(Math.max(now, other), Math.max(reads, 0));
  }

  Time read() {
    return reads < BUSY
        ? with(now, Math.max(reads, 0) + 1)
        : with(now + Math.min(Math.max(TICK, now % JUMP), LONGEST_TICK), reads);
  }

  boolean mayJump() {
    return reads >= 0 && now % EPOCH < JUMP;
  }

  /** A clock that all threads share may jump a few times, since each may have a deadline. */
  boolean mayJumpAgain() {
    return reads >= 0 && now < EPOCH + SHARED_JUMPS * JUMP;
  }

  Time jumped() {
    return with(now - now % JUMP + JUMP, 1);
  }

  Time ofAChild() {
    return inEpoch(0);
  }

  Time asIfRead() {
    return with(now, Math.max(reads, 0));
  }

  boolean hasBeenRead() {
    return reads >= 0;
  }

  /** Where timeouts come last, a busy clock stops after a millisecond, until it is moved on. */
  Time readSlowly() {
    return reads < BUSY + SLOW_TICKS
        ? with(now + (reads < BUSY ? 0 : TICK << (reads - BUSY)), Math.max(reads, 0) + 1)
        : this;
  }

  /** Returns how far to move on a clock that a thread keeps reading. */
  long stride() {
    return Math.max(TICK << SLOW_TICKS, now % JUMP);
  }

  Time passed(long onTheClock, long inTheWait) {
    return new Time(now + onTheClock, reads, slept + inTheWait, lateTimeouts);
  }

  Time waited(long nanos) {
    return new Time(
        reads < 0 || nanos == 0 ? now : after(nanos), Math.min(reads, 0), 0, lateTimeouts);
  }

  Time later() {
    return new Time(now, reads, slept, lateTimeouts + 1);
  }

  long hash() {
    return now * 31
        + reads
        + (slept == 0 && lateTimeouts == 0 ? 0 : Hashes.mix(slept, lateTimeouts));
  }

  private Time with(long newNow, int newReads) {
    return new Time(newNow, newReads, slept, lateTimeouts);
  }

  private long after(long nanos) {
    return now + Math.max(nanos, now % JUMP / 8);
  }
}
