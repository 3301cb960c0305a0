package io.bchan.buffer.internal.ring;

import java.lang.ref.WeakReference;

/** The time from one garbage collection to the next. All rings share it. */
final class GcEpoch {
  /**
   * About how many slots all rings together may give up in one epoch: far fewer than fill a young
   * generation. Otherwise replacing them would cause the next collection, and so on for ever.
   */
  static final int BUDGET = 1 << 19;

  /**
   * The part that is only for dropping, so that busy rings cannot keep a large one from shrinking.
   */
  static final int RESERVE = BUDGET / 4;

  /** Volatile: publishes the epoch whole. If two threads each begin one, either will do. */
  private static volatile GcEpoch current = new GcEpoch();

  /** Nothing else refers to its object, so the next collection clears it. */
  final WeakReference<Object> canary = new WeakReference<>(new Object());

  /** Volatile: any ring's sender may write it, and a torn value would end the epoch. */
  volatile long heapUsed;

  /** Volatile, as every ring's sender writes it. Updates may be lost, as it steers only speed. */
  private volatile int budget = BUDGET;

  /** Allocates only if there has been a collection since the last call. */
  static GcEpoch now() {
    GcEpoch epoch = current;
    if (epoch.isOver()) {
      epoch = new GcEpoch();
      current = epoch;
    }
    return epoch;
  }

  boolean isOver() {
    return canary.refersTo(null); // Not get, which may keep the object alive.
  }

  /** Returns whether an array of this length may be given up, and if so counts it. */
  boolean allows(int slots, boolean dropped) {
    int left = budget - slots;
    boolean allowed = left >= (dropped ? 0 : RESERVE);
    if (allowed) {
      budget = left;
    }
    return allowed;
  }

  /**
   * Ends the epoch if the heap has shrunk since the last call. A collection that runs out of
   * survivor space may promote the canary, and no young collection clears it after that.
   * Generational ZGC clears no weak reference in a young collection at all.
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
