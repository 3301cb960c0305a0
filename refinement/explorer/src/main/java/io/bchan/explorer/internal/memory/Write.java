package io.bchan.explorer.internal.memory;

import org.jspecify.annotations.Nullable;

/** One value in a location's history. Never changed. */
final class Write {
  static final int[] UNSEEN = {};

  final long value;

  /** The clock that an acquiring reader gains, if the write released anything. */
  final int @Nullable [] released;

  /** When each thread first wrote or read this, or 0 if it has not. */
  final int[] seen;

  /** Whether this came of a read-modify-write, so that nothing may be put just before it. */
  final boolean update;

  final int thread;

  /** The number of points that the execution had passed. It names the write in a replay token. */
  final int point;

  Write(long value, int @Nullable [] released, int[] seen, boolean update, int thread, int point) {
    this.value = value;
    this.released = released;
    this.seen = seen;
    this.update = update;
    this.thread = thread;
    this.point = point;
  }

  static Write initial(long value) {
    return new Write(value, null, UNSEEN, false, -1, 0);
  }

  boolean isSeenBy(int[] clock) {
    for (int t = 0; t < seen.length; t++) {
      if (seen[t] != 0 && seen[t] <= clock[t]) {
        return true;
      }
    }
    return false;
  }

  Write seenBy(int reader, int[] clock) {
    return new Write(
        value, released, Clocks.with(seen, reader, clock[reader]), update, thread, point);
  }

  /** Returns this write, standing also for the one before it, which is being forgotten. */
  Write absorbing(Write earlier) {
    int[] both = seen.clone();
    for (int t = 0; t < earlier.seen.length; t++) {
      if (earlier.seen[t] != 0 && (both[t] == 0 || earlier.seen[t] < both[t])) {
        both[t] = earlier.seen[t];
      }
    }
    return new Write(value, released, both, update && earlier.update, thread, point);
  }
}
