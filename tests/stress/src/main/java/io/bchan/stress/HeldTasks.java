package io.bchan.stress;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * An executor that keeps its tasks until an actor runs them. One that ran them in place would not
 * do, because a channel then uses the common pool instead.
 */
final class HeldTasks implements Executor {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  void runAll() {
    for (Runnable task; (task = tasks.poll()) != null; ) {
      task.run();
    }
  }

  /** Runs tasks, which a channel's timer may still submit. It hangs if a wake-up has been lost. */
  void runUntilDone(Future<?> future) {
    for (runAll(); !future.isDone(); runAll()) {
      LockSupport.parkNanos(50_000);
    }
  }
}
