package io.bchan.benchmarks.race;

/** What a thread does after a failed try. */
public enum Reaction {
  /** Tries again at once. */
  BARE,
  /** Tries again after {@link Thread#onSpinWait}. */
  SPIN,
  /** Tries again after {@link Thread#yield}. */
  YIELD;

  /** Also looks for an interrupt, which is how a thread learns that its partner has failed. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is one of the reactions being compared.
  void pause() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (this == SPIN) {
      Thread.onSpinWait();
    } else if (this == YIELD) {
      Thread.yield();
    }
  }
}
