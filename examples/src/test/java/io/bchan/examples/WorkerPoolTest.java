package io.bchan.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.ChannelClosedException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WorkerPoolTest {
  private final Semaphore gate = new Semaphore(0);
  private final Queue<Integer> done = new ConcurrentLinkedQueue<>();

  /** Submits on a new thread, and returns once that thread has had to wait. */
  private static FutureTask<Void> blockedSubmit(WorkerPool<Integer> pool, int job)
      throws InterruptedException {
    FutureTask<Void> submit =
        new FutureTask<>(
            () -> {
              pool.submit(job);
              return null;
            });
    Thread thread = new Thread(submit);
    thread.start();
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    assertThat(submit).isNotDone();
    return submit;
  }

  /**
   * Returns a pool whose one worker is held at the gate with job 0, and whose backlog is 1 and 2.
   */
  private WorkerPool<Integer> fullPool(Consumer<Integer> handler) throws InterruptedException {
    WorkerPool<Integer> pool =
        new WorkerPool<>(
            1,
            2,
            job -> {
              gate.acquireUninterruptibly();
              handler.accept(job);
            });
    for (int job = 0; job < 3; job++) {
      pool.submit(job);
    }
    return pool;
  }

  @Test
  void shutdownFinishesEveryAcceptedJobAndRefusesMore() throws Exception {
    WorkerPool<Integer> pool = new WorkerPool<>(4, 3, done::add);
    List<Integer> jobs = IntStream.range(0, 2000).boxed().toList();
    for (int job : jobs) {
      pool.submit(job);
    }
    pool.shutdown();
    assertThat(done.stream().sorted().toList()).isEqualTo(jobs);
    assertThatThrownBy(() -> pool.submit(0)).isInstanceOf(ChannelClosedException.class);
  }

  @Test
  void aFullBacklogHoldsSubmittersBack() throws Exception {
    WorkerPool<Integer> pool = fullPool(done::add);
    FutureTask<Void> submit = blockedSubmit(pool, 3);
    gate.release(4);
    submit.get();
    pool.shutdown();
    assertThat(done).containsExactly(0, 1, 2, 3);
  }

  @Test
  void aFailedJobReleasesSubmittersAndTheRestCanBeTakenBack() throws Exception {
    RuntimeException failure = new ArithmeticException();
    WorkerPool<Integer> pool =
        fullPool(
            job -> {
              throw failure;
            });
    FutureTask<Void> submit = blockedSubmit(pool, 3);
    gate.release();
    assertThatThrownBy(submit::get)
        .hasCauseInstanceOf(ChannelClosedException.class)
        .hasRootCause(failure);
    assertThatThrownBy(pool::shutdown).isInstanceOf(ExecutionException.class).hasCause(failure);
    assertThat(pool.drain()).containsExactly(1, 2);
  }

  @Test
  void aPoolNeedsAWorker() {
    assertThatIllegalArgumentException().isThrownBy(() -> new WorkerPool<Integer>(0, 1, done::add));
  }

  @Test
  void theMainMethodPrintsTheSum() throws Exception {
    PrintStream original = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      WorkerPool.main(new String[0]);
    } finally {
      System.setOut(original);
    }
    assertThat(out.toString(UTF_8).strip()).isEqualTo(Long.toString(1000L * 1001 * 2001 / 6));
  }
}
