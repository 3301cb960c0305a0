package io.bchan.properties;

import static java.util.concurrent.ForkJoinPool.defaultForkJoinWorkerThreadFactory;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.util.concurrent.ForkJoinPool;

/** A ForkJoinPool of one thread. It adds another only for a wait that it is told about. */
final class SmallPool implements AutoCloseable {
  private final ForkJoinPool pool;

  private SmallPool(ForkJoinPool pool) {
    this.pool = pool;
  }

  static SmallPool thatMayGrow() {
    return new SmallPool(new ForkJoinPool(1));
  }

  /** In this one, managedBlock throws RejectedExecutionException. */
  static SmallPool thatMayNotGrow() {
    return new SmallPool(
        new ForkJoinPool(
            1, defaultForkJoinWorkerThreadFactory, null, false, 1, 1, 1, null, 1, MINUTES));
  }

  Call<Void> run(Call.Action body) {
    return Call.runOn(pool, body);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
