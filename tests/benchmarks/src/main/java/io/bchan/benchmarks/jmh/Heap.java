package io.bchan.benchmarks.jmh;

import java.lang.ref.WeakReference;

/**
 * Gives a short fork the heap of a program that has been running for a while. The first use of a
 * page costs a fault, which would slow whatever allocates to a fraction of its steady speed.
 */
final class Heap {
  /** G1 grows the heap after four collections in quick succession. */
  private static final int LEAST_COLLECTIONS = 5;

  private static final int MOST_COLLECTIONS = 12;

  /** Keeps the compiler from removing the allocations. */
  static volatile byte[] garbage = new byte[0];

  private Heap() {}

  /** Moves what is live to the old generation, then uses the young one until it stops growing. */
  static void settle() {
    System.gc();
    long previous = 0;
    for (int collections = 1; collections <= MOST_COLLECTIONS; collections++) {
      long size = fillYoungGeneration();
      if (collections >= LEAST_COLLECTIONS && size < previous * 1.1) {
        return;
      }
      previous = size;
    }
  }

  /**
   * Allocates until the next collection, which is enough for light allocators. Returns the bytes.
   */
  static long fillYoungGeneration() {
    var witness = new WeakReference<>(new Object());
    long limit = Runtime.getRuntime().totalMemory();
    long bytes = 0;
    while (!witness.refersTo(null) && bytes < limit) {
      garbage = new byte[4096];
      bytes += garbage.length;
    }
    return bytes;
  }
}
