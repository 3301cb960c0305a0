package io.bchan.benchmarks.race;

import java.io.IOException;
import java.util.Map;

/**
 * One contestant's queues, and the loops that drive them. Each contestant gets a copy of the class,
 * with its {@link Contestant} as a constant. The copy's one constructor takes a supplier of queues.
 *
 * <p>A loop does its work in stretches, each a call of its own, so that the compiler treats it as
 * an ordinary hot method, and does not have to replace it on the stack in every slice.
 */
public interface Lane {
  /** Short enough that the cores seldom move between one contestant's slice and another's. */
  int SHORT_MILLIS = 15;

  /** For work that needs the scheduler to go round several times. */
  int LONG_MILLIS = 45;

  int threads();

  /** Returns how long a slice has to be. */
  default int sliceMillis() {
    return threads() <= 8 ? SHORT_MILLIS : LONG_MILLIS;
  }

  /** Does one thread's part until the slice is over. Together they leave the queues empty. */
  void work(int thread, Slice slice, Tally tally) throws InterruptedException, IOException;

  /** Returns the figures of the slice that has just ended. */
  default Map<Metric, Double> figures(Totals totals) {
    return Map.of(Metric.RATE, totals.rate());
  }
}
