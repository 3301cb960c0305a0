package io.bchan.benchmarks.race;

import java.util.concurrent.locks.LockSupport;

/** What a thread does after a failed try. */
public enum Reaction {
  /** Tries again at once. */
  BARE,
  /** Tries again after {@link Thread#onSpinWait}. */
  SPIN,
  /** Tries again after {@link Thread#yield}. */
  YIELD,
  /** Tries again after the shortest park, which lets the other side get well ahead. */
  PARK;

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is one of the reactions being compared.
  void pause() {
    if (this == SPIN) {
      Thread.onSpinWait();
    } else if (this == YIELD) {
      Thread.yield();
    } else if (this == PARK) {
      LockSupport.parkNanos(1);
    }
  }
}
