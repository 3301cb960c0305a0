package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;

/** A message of about 100 bytes: 104 with its header, where references are compressed. */
final class Parcel extends Message {
  /** Each takes five cycles and needs the one before, which makes about 100 ns at 3 GHz. */
  private static final int WORK_STEPS = 64;

  private final long a, b, c, d, e, f, g, h, i, j;

  Parcel(long value, long filling) {
    super(value);
    a = b = c = d = e = f = g = h = i = j = filling;
  }

  /** Reads all of the parcel. */
  long contents() {
    return a + b + c + d + e + f + g + h + i + j;
  }

  /** The work for one message. Pass in the last result, so that two cannot overlap. */
  static long work(long seed) {
    long x = seed | 1;
    for (int step = 0; step < WORK_STEPS; step++) {
      x = (x ^ (x >>> 29)) * 0x9E3779B97F4A7C15L;
    }
    return x;
  }
}
