package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs batches of tasks on the calling thread and some helpers. Unlike an executor it allocates
 * nothing on a helper, so that running out of memory is always the caller's to report.
 */
final class Workers implements AutoCloseable {
  private record Batch(List<? extends Runnable> tasks, AtomicInteger next, AtomicInteger left) {}

  private static final int SPINS = 1 << 10;

  private final int threads;
  private final Thread caller = Thread.currentThread();
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  // Volatile, so that a helper sees the tasks, and all that the caller wrote before them.
  private volatile Batch batch = new Batch(List.of(), new AtomicInteger(), new AtomicInteger());
  private volatile boolean closed;

  Workers(int threads) {
    this.threads = threads;
  }

  /** Returns when every task has ended; what they wrote is then visible, by way of the count. */
  void runAll(List<? extends Runnable> tasks) {
    Batch mine = new Batch(tasks, new AtomicInteger(), new AtomicInteger(tasks.size()));
    batch = mine;
    for (int i = 0; i < Math.min(threads, tasks.size()) - 1; i++) {
      if (i == helpers.size()) {
        Thread helper = new Thread(this::help, "bchan-checker-" + (i + 1));
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      LockSupport.unpark(helpers.get(i));
    }
    work(mine);
    for (int spins = 0; mine.left().get() > 0; spins++) {
      pause(spins);
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw SpecException.blaming("The spec", thrown);
    }
  }

  private void help() {
    for (int spins = 0; !closed; spins++) {
      if (work(batch)) {
        spins = 0;
      }
      pause(spins);
    }
  }

  private boolean work(Batch current) {
    boolean worked = false;
    while (current.next().get() < current.tasks().size()) {
      int task = current.next().getAndIncrement();
      if (task < current.tasks().size()) {
        worked = true;
        try {
          current.tasks().get(task).run();
        } catch (Throwable e) {
          failure.set(e);
        }
        if (current.left().decrementAndGet() == 0) {
          LockSupport.unpark(caller);
        }
      }
    }
    return worked;
  }

  private static void pause(int spins) {
    if (spins >= 0 && spins < SPINS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }
}
