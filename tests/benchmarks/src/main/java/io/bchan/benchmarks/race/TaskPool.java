package io.bchan.benchmarks.race;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.LongAdder;

/** The executor of a {@link Pooling} lane, whose tasks only count themselves. */
final class TaskPool {
  private static final int WORKERS = 4;

  private final LongAdder ran = new LongAdder();
  private final BlockingQueue<Runnable> queue;
  private final ThreadPoolExecutor executor;

  @SuppressWarnings("unchecked") // The queue is new.
  TaskPool(Object subject) {
    queue = (BlockingQueue<Runnable>) subject;
    executor =
        new ThreadPoolExecutor(
            WORKERS,
            WORKERS,
            0,
            SECONDS,
            queue,
            task -> Crew.daemon(task, "pool"),
            (task, unused) -> uninterrupted(() -> queue.put(task)));
    executor.prestartAllCoreThreads();
  }

  void submit(int tasks) {
    for (int i = 0; i < tasks; i++) {
      executor.execute(ran::increment);
    }
  }

  /** Waits until every task has run, and returns how many have since the last call. */
  long finish() throws InterruptedException {
    var idle = new CountDownLatch(WORKERS);
    for (int i = 0; i < WORKERS; i++) {
      executor.execute(
          () -> {
            idle.countDown();
            uninterrupted(idle::await);
          });
    }
    idle.await();
    return ran.sumThenReset();
  }

  private interface Wait {
    void run() throws InterruptedException;
  }

  private static void uninterrupted(Wait wait) {
    try {
      wait.run();
    } catch (InterruptedException e) {
      throw new IllegalStateException("the race has been stopped", e);
    }
  }
}
