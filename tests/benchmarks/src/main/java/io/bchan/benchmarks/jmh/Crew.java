package io.bchan.benchmarks.jmh;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Threads that each repeat a task, without a break, until they are interrupted. */
final class Crew {
  /** A short stretch of work. */
  interface Task {
    /** Returns how many operations to count: the messages received, and so 0 for a sender. */
    int run() throws InterruptedException;
  }

  /** Longs from one thread's count to the next: 256 bytes, beyond the prefetcher's pairs. */
  private static final int STRIDE = 32;

  private static final long PATIENCE_MILLIS = 10_000;

  private final List<Thread> threads = new ArrayList<>();
  private final CountDownLatch started = new CountDownLatch(1);
  private final AtomicLongArray counts;
  private volatile @Nullable Throwable failure;

  private Crew(int size) {
    counts = new AtomicLongArray((size + 2) * STRIDE);
  }

  /** Starts a thread for each task. */
  static Crew start(List<Task> tasks) {
    Crew crew = new Crew(tasks.size());
    for (Task task : tasks) {
      int number = crew.threads.size() + 1;
      Thread thread = new Thread(() -> crew.repeat(task, number * STRIDE), "crew-" + number);
      thread.setDaemon(true);
      crew.threads.add(thread);
      thread.start();
    }
    crew.started.countDown();
    return crew;
  }

  private void repeat(Task task, int cell) {
    try {
      started.await();
      long count = 0;
      while (!Thread.interrupted()) {
        count += task.run();
        // Opaque: the observer needs the count soon and whole, and reads nothing through it.
        counts.setOpaque(cell, count);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Returns the operations counted so far. */
  long count() {
    checkHealth();
    long sum = 0;
    for (int number = 1; number <= threads.size(); number++) {
      sum += counts.getOpaque(number * STRIDE);
    }
    return sum;
  }

  /** Returns the bytes that these threads have allocated so far. */
  long allocatedBytes() {
    long sum = 0;
    for (Thread thread : threads) {
      sum += threadBean().getThreadAllocatedBytes(thread.getId());
    }
    return sum;
  }

  static ThreadMXBean threadBean() {
    return (ThreadMXBean) ManagementFactory.getThreadMXBean();
  }

  /** Ends every thread, wherever it waits. Throws if one failed or will not end. */
  void stop() throws InterruptedException {
    threads.forEach(Thread::interrupt);
    for (Thread thread : threads) {
      thread.join(PATIENCE_MILLIS);
      if (thread.isAlive()) {
        throw new IllegalStateException(thread.getName() + " did not end when interrupted");
      }
    }
    checkHealth();
  }

  private void checkHealth() {
    Throwable cause = failure;
    if (cause != null) {
      throw new IllegalStateException("a benchmark thread failed: " + cause, cause);
    }
  }
}
