package io.bchan.buffer;

import java.lang.ref.WeakReference;

/** The time from one garbage collection to the next. All rings share it. */
final class Era {
  /**
   * How many slots all rings together may give up in one era: far fewer than fill a young
   * generation. Otherwise replacing them would cause the next collection, and so on for ever.
   */
  static final int BUDGET = 1 << 19;

  /** Volatile: publishes the era whole. If two threads each begin one, either will do. */
  private static volatile Era current = new Era();

  /** Nothing else refers to its object, so the next collection clears it. */
  final WeakReference<Object> canary = new WeakReference<>(new Object());

  /** Volatile: any ring's sender may write it, and a torn value would end the era. */
  private volatile long heapUsed;

  /** Volatile, as every ring's sender writes it. A lost update only stretches it by one array. */
  private volatile int budget = BUDGET;

  /** Allocates only if there has been a collection since the last call. */
  static Era now() {
    Era era = current;
    if (era.isOver()) {
      era = new Era();
      current = era;
    }
    return era;
  }

  boolean isOver() {
    return canary.get() == null;
  }

  /** Returns whether an array of this length may be given up, and if so counts it. */
  boolean allows(int slots) {
    int left = budget - slots;
    if (left >= 0) {
      budget = left;
    }
    return left >= 0;
  }

  /**
   * Ends the era if the heap has shrunk since the last call. A collection that runs out of survivor
   * space may promote the canary, and no young collection clears it after that.
   */
  void endIfTheHeapShrank() {
    long before = heapUsed;
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    heapUsed = used;
    if (used < before) {
      canary.clear();
    }
  }
}
