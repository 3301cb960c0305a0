package io.bchan.checker;

import java.util.Locale;

/** Ends a search that has too many states, too little memory left, or an interrupted thread. */
final class Limits {
  /** Thrown inside the search. Its message names the limit and the remedy. */
  static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;

    Reached(String message) {
      super(message, null, false, false);
    }
  }

  private Limits() {}

  static Reached states(int limit) {
    return new Reached(
        String.format(
            Locale.ROOT,
            "it reached the limit of %,d states. Raise the limit, or use smaller parameters",
            limit));
  }

  static String memory() {
    return String.format(
        Locale.ROOT,
        "it reached the memory limit of %,d MB. Raise it with -Xmx, or use smaller parameters",
        Runtime.getRuntime().maxMemory() >> 20);
  }

  /** Stops while some heap is left: a nearly full one collects for minutes before it fails. */
  static void checkTimeToStop() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Reached("it was interrupted");
    }
    if (heapInUse() > 0.9) {
      System.gc();
      if (heapInUse() > 0.75) {
        throw new Reached(memory());
      }
    }
  }

  private static double heapInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
