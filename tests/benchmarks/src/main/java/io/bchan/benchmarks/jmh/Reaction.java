package io.bchan.benchmarks.jmh;

/** What a thread does about a full or an empty queue. */
public enum Reaction {
  /** Tries again at once. */
  BARE,
  /** Tries again after {@link Thread#onSpinWait}. */
  SPIN,
  /** Tries again after {@link Thread#yield}. */
  YIELD,
  /** Leaves the waiting to the subject's own put and take. */
  BLOCK;

  /** Follows a failed try. An interrupt is how a benchmark ends, so this looks for one. */
  void pause() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (this == SPIN) {
      Thread.onSpinWait();
    } else if (this == YIELD) {
      giveWay();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is one of the reactions being compared.
  private static void giveWay() {
    Thread.yield();
  }
}
