package io.bchan.benchmarks.race;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Critical sections completed. Each adds one to a shared counter, with no work in between. */
public final class Locking implements Lane {
  private static final int THREADS =
      Contestant.of(MethodHandles.lookup()).trial().number("threads");

  /** Every thread finishes its stretch after the slice is over, so a crowd has short ones. */
  private static final int STRETCH = Math.max(1, 64 / THREADS);

  /** The counter is in the middle of an array, and so shares no cache line with the lock. */
  private static final int COUNTER = 16;

  private final long[] guarded = new long[2 * COUNTER];
  private final Lock subject;

  Locking(Supplier<Object> locks) {
    subject = (Lock) locks.get();
  }

  @Override
  public int threads() {
    return THREADS;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    Lock lock = subject;
    long[] cells = guarded;
    do {
      enter(lock, cells);
      tally.completed(STRETCH);
    } while (!slice.isOver());
  }

  @Override
  public Map<Metric, Double> figures(Totals totals) {
    if (guarded[COUNTER] != totals.delivered()) {
      throw new IllegalStateException("two threads held the lock at once");
    }
    guarded[COUNTER] = 0;
    return Lane.super.figures(totals);
  }

  private static void enter(Lock lock, long[] cells) {
    for (int i = 0; i < STRETCH; i++) {
      lock.lock();
      try {
        cells[COUNTER]++;
      } finally {
        lock.unlock();
      }
    }
  }
}
