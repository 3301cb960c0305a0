package io.bchan.benchmarks.race;

/** What a thread does after a failed try. */
public enum Reaction {
  /** Tries again at once. */
  BARE,
  /** Tries again after {@link Thread#onSpinWait}. */
  SPIN,
  /** Tries again after {@link Thread#yield}. */
  YIELD;

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is one of the reactions being compared.
  void pause() {
    if (this == SPIN) {
      Thread.onSpinWait();
    } else if (this == YIELD) {
      Thread.yield();
    }
  }
}
