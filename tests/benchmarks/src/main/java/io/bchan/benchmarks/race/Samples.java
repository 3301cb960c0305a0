package io.bchan.benchmarks.race;

import java.util.Arrays;
import java.util.Map;

/** The times of single calls in one slice. Each includes one reading of the clock. */
final class Samples {
  /** The latest this many are kept, which is all of a short slice's if each takes over 115 ns. */
  static final int KEPT = 1 << 17;

  private final long[] nanos = new long[KEPT];

  /** The caller does the counting, so that no field that another thread might read is written. */
  void set(long index, long time) {
    nanos[(int) index & (KEPT - 1)] = time;
  }

  /** Returns the median and the 99th percentile, by nearest rank, after this many calls. */
  Map<Metric, Double> percentiles(long calls) {
    int count = (int) Math.min(calls, KEPT);
    Arrays.sort(nanos, 0, count);
    return Map.of(Metric.P50, rank(50, count), Metric.P99, rank(99, count));
  }

  private double rank(int percent, int count) {
    return (double) nanos[(count * percent + 99) / 100 - 1];
  }
}
