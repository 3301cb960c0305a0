package io.bchan.examples;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed set of workers behind an mpmc channel. A full backlog makes submitters wait, and a job
 * that fails stops the pool without losing the jobs that had not started.
 *
 * @param <J> the type of the jobs
 */
public final class WorkerPool<J> {
  private final Channel<J> jobs;
  private final List<Thread> workers = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> firstFailure = new AtomicReference<>();

  /**
   * Starts {@code threads} workers that pass jobs to {@code handler}; {@code backlog} more may
   * wait.
   */
  public WorkerPool(int threads, int backlog, Consumer<? super J> handler) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    jobs = LockFreeChannels.mpmc(backlog);
    for (int i = 0; i < threads; i++) {
      workers.add(new Thread(() -> work(handler), "worker-" + i));
    }
    workers.forEach(Thread::start);
  }

  private void work(Consumer<? super J> handler) {
    try {
      for (J job : jobs.untilClosed()) {
        handler.accept(job);
      }
    } catch (Throwable failure) {
      firstFailure.compareAndSet(null, failure);
      jobs.cancel(failure); // Releases the other workers, and any waiting submitters.
    }
  }

  /**
   * Hands over a job, waiting while the backlog is full.
   *
   * @throws ChannelClosedException if the pool has been shut down, or a job has failed
   */
  public void submit(J job) throws InterruptedException {
    jobs.send(job);
  }

  /**
   * Refuses new jobs, and waits until those accepted are done.
   *
   * @throws ExecutionException if a job failed. {@link #drain} then gives the jobs left over
   */
  public void shutdown() throws InterruptedException, ExecutionException {
    jobs.close();
    for (Thread worker : workers) {
      worker.join();
    }
    Throwable failure = firstFailure.get();
    if (failure != null) {
      throw new ExecutionException(failure);
    }
  }

  /** Takes back the jobs that no worker has started. */
  public List<J> drain() {
    List<J> unstarted = new ArrayList<>();
    jobs.asQueue().drainTo(unstarted);
    return unstarted;
  }

  /** Sums the squares of 1 to 1000 on four workers. */
  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    AtomicLong sum = new AtomicLong();
    WorkerPool<Long> pool = new WorkerPool<>(4, 16, n -> sum.addAndGet(n * n));
    try {
      for (long n = 1; n <= 1000; n++) {
        pool.submit(n);
      }
    } finally {
      pool.shutdown();
    }
    System.out.println(sum);
  }
}
