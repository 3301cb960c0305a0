package io.bchan.contracts.pipeline;

import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.buffer.Pipeline;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.fixtures.Race;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pipelines, case by case. */
@ExtendWith(Call.Cleanup.class)
class PipelineTest {
  private static final Duration HOUR = Duration.ofHours(1);

  private final Threads threads = new Threads();

  private static <T> List<T> results(Pipeline<T> pipeline) throws Exception {
    List<T> results = new ArrayList<>();
    pipeline.forEach(results::add);
    return results;
  }

  private static Throwable causeOfFailure(Pipeline<?> pipeline) {
    Throwable thrown = catchThrowable(() -> results(pipeline));
    assertThat(thrown).isInstanceOf(ExecutionException.class).hasNoSuppressedExceptions();
    return thrown.getCause();
  }

  private static void sleepUntilInterrupted() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  @Test
  void nothingRunsBeforeForEachWhoseSinkIsOnTheCaller() throws Exception {
    Pipeline<Integer> pipeline = Pipeline.of(List.of(1)).threads(threads).map(2, n -> n);
    assertThat(threads.made).isEmpty();
    List<Thread> sinks = new ArrayList<>();
    pipeline.forEach(n -> sinks.add(Thread.currentThread()));
    assertThat(sinks).containsExactly(Thread.currentThread());
    threads.assertAllEnded();
  }

  @Test
  void allTheWorkersWorkAtOnceWhateverTheCapacity() throws Exception {
    CyclicBarrier all = new CyclicBarrier(4);
    Pipeline.Step<Integer, Integer> meet =
        n -> {
          all.await();
          return n;
        };
    assertThat(results(Pipeline.of(numbers(0, 40)).capacity(1).map(4, meet)))
        .isEqualTo(numbers(0, 40));
  }

  @Test
  void theOthersGoOnPastALateMessageButOnlySoFar() {
    AtomicInteger begun = new AtomicInteger();
    CountDownLatch release = new CountDownLatch(1);
    Pipeline.Step<Integer, Integer> firstIsLate =
        n -> {
          begun.incrementAndGet();
          if (n == 0) {
            release.await();
          }
          return n;
        };
    Pipeline<Integer> pipeline =
        Pipeline.of(numbers(0, 1000)).map(2, firstIsLate).capacity(10).threads(threads);
    Call<List<Integer>> call = Call.start(() -> results(pipeline));
    eventually("ten have begun", () -> begun.get() >= 10);
    threads.awaitAllParked();
    assertThat(begun.get()).isLessThanOrEqualTo(11);
    release.countDown();
    assertThat(call.result()).isEqualTo(numbers(0, 1000));
  }

  @Test
  void aBatchLeavesWhenItIsFullOrTheStreamEnds() throws Exception {
    assertThat(results(Pipeline.of(numbers(0, 5)).batch(2, HOUR)))
        .containsExactly(List.of(0, 1), List.of(2, 3), List.of(4));
    assertThat(results(Pipeline.of(numbers(0, 3000)).capacity(3).batch(Integer.MAX_VALUE, HOUR)))
        .containsExactly(numbers(0, 3000));
    assertThat(results(Pipeline.of(List.of()).batch(1, HOUR))).isEmpty();
  }

  @Test
  void aBatchLeavesWhenItsFirstMessageHasLingered() throws Exception {
    Duration linger = Duration.ofMillis(20);
    Semaphore delivered = new Semaphore(0);
    Pipeline.Source<Integer> oneAtATime =
        out -> {
          for (int n = 0; n < 2; n++) {
            Thread.sleep(linger.toMillis() / 2);
            int message = n;
            assertTakesAtLeast(
                linger,
                () -> {
                  out.send(message);
                  delivered.acquire();
                });
          }
        };
    List<List<Integer>> batches = new ArrayList<>();
    Pipeline.from(oneAtATime)
        .batch(10, linger)
        .forEach(
            batch -> {
              batches.add(batch);
              delivered.release();
            });
    assertThat(batches).containsExactly(List.of(0), List.of(1));
  }

  @Test
  void aFailureInterruptsEveryStageAndLaterOnesAreSuppressed() {
    Exception first = new IOException("first");
    Exception later = new IOException("later");
    CountDownLatch inSink = new CountDownLatch(1);
    Pipeline.Source<Integer> source =
        out -> {
          out.sendSome(new Integer[] {0, 1}, 0, 2);
          try {
            sleepUntilInterrupted();
          } catch (InterruptedException e) {
            throw later;
          }
        };
    Pipeline.Step<Integer, Integer> step =
        n -> {
          if (n == 0) {
            return n;
          }
          inSink.await();
          throw first;
        };
    Pipeline.Sink<Integer> sink =
        n -> {
          inSink.countDown();
          sleepUntilInterrupted();
        };
    Throwable thrown =
        catchThrowable(() -> Pipeline.from(source).threads(threads).map(2, step).forEach(sink));
    assertThat(thrown).isInstanceOf(ExecutionException.class).cause().isSameAs(first);
    assertThat(thrown.getSuppressed()).containsExactly(later);
    assertThat(Thread.interrupted()).as("the interrupt that stopped the sink").isFalse();
    threads.assertAllEnded();
  }

  @Test
  void anInterruptAfterAFailureWaitsForTheThreadsAndKeepsItsFlag() {
    Semaphore mayEnd = new Semaphore(0);
    CountDownLatch stopped = new CountDownLatch(1);
    Pipeline.Source<Integer> stubborn =
        out -> {
          try {
            out.send(0);
            sleepUntilInterrupted();
          } finally {
            stopped.countDown();
            mayEnd.acquireUninterruptibly();
          }
        };
    Call<Boolean> call =
        Call.start(
            () -> {
              Pipeline<Integer> pipeline = Pipeline.from(stubborn).threads(threads);
              assertThatThrownBy(() -> pipeline.forEach(n -> List.of().get(n)))
                  .hasCauseInstanceOf(IndexOutOfBoundsException.class);
              return Thread.interrupted();
            });
    eventually("the source is stopped", () -> stopped.getCount() == 0);
    call.parked().interrupt();
    eventually("the interrupt is seen", () -> !call.thread().isInterrupted());
    call.parked();
    mayEnd.release();
    assertThat(call.result()).isTrue();
    threads.assertAllEnded();
  }

  @Test
  void aFailureDoesNotFlushAShortBatch() {
    Pipeline.Source<Integer> source =
        out -> {
          out.send(0);
          LockSupport.parkNanos(200_000);
          throw new IOException();
        };
    Race.repeat(
        () -> {
          List<Object> seen = new ArrayList<>();
          assertThatThrownBy(() -> Pipeline.from(source).batch(2, HOUR).forEach(seen::add))
              .hasCauseInstanceOf(IOException.class);
          assertThat(seen).isEmpty();
        });
  }

  @Test
  void aStepThatFillsTheHeapStopsThePipeline() throws Exception {
    assertThat(OwnJvm.run(List.of("-Xmx16m", "-XX:+UseSerialGC"), Hoarding.class))
        .isEqualTo("ended");
  }

  static final class Hoarding {
    private static Object[] hoard;

    private Hoarding() {}

    public static void main(String[] arguments) throws Exception {
      try {
        Pipeline.of(List.of(1, 2)).map(1, Hoarding::fillTheHeap).forEach(n -> {});
      } catch (ExecutionException | OutOfMemoryError e) {
        hoard = null;
        System.out.print("ended");
      }
    }

    private static int fillTheHeap(int message) throws InterruptedException {
      Thread.sleep(100); // The other threads wait by then, and so do not fail themselves.
      while (message > 0) {
        hoard = new Object[] {hoard};
      }
      return message;
    }
  }

  @Test
  void aSourceThatClosesAndThenFailsIsAFailure() {
    Exception failure = new IOException();
    Pipeline.Source<Integer> source =
        out -> {
          try (out) {
            throw failure;
          }
        };
    assertThat(causeOfFailure(Pipeline.from(source))).isSameAs(failure);
  }

  @Test
  void aNullIsAFailureThatSaysWhereItCameFrom() {
    assertThat(causeOfFailure(Pipeline.of(List.of(1)).map(1, n -> null)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("step");
    assertThat(causeOfFailure(Pipeline.of(Arrays.asList(1, null))))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("item");
  }

  @ParameterizedTest
  @ValueSource(strings = {"throws", "returns null", "cannot start"})
  void aFactoryThatFailsPartWayReadsNothingAndLeavesNoThread(String how) {
    ThreadFactory failing =
        task -> {
          if (threads.made.size() != 2) {
            return threads.newThread(task);
          } else if (how.equals("throws")) {
            throw new OutOfMemoryError("no more threads");
          } else if (how.equals("returns null")) {
            return null;
          }
          Thread used = threads.newThread(() -> {});
          used.start();
          return used;
        };
    Iterator<Integer> items = numbers(0, 5).iterator();
    assertThat(causeOfFailure(Pipeline.of(() -> items).threads(failing).map(4, n -> n)))
        .isInstanceOfAny(
            OutOfMemoryError.class, IllegalStateException.class, IllegalThreadStateException.class);
    assertThat(items.next()).isZero();
    threads.assertAllEnded();
  }

  @Test
  void anInterruptOnEntryStartsNothing() {
    Thread.currentThread().interrupt();
    assertInterrupted(() -> results(Pipeline.of(List.of(1)).threads(threads)));
    assertThat(threads.made).isEmpty();
  }

  @Test
  void aSourceRunsOnce() throws Exception {
    Pipeline<Integer> source = Pipeline.of(List.of(1));
    assertThat(results(source.map(1, n -> -n))).containsExactly(-1);
    assertThatIllegalStateException()
        .isThrownBy(() -> results(source))
        .withMessageContaining("run already");
  }

  @Test
  void badArgumentsFailAtOnce() {
    Pipeline<Integer> pipeline = Pipeline.of(List.of(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pipeline.map(0, n -> n))
        .withMessageContaining("workers must be at least 1, not 0");
    assertThatIllegalArgumentException().isThrownBy(() -> pipeline.capacity(0));
    assertThatIllegalArgumentException().isThrownBy(() -> pipeline.batch(0, HOUR));
    assertThatIllegalArgumentException().isThrownBy(() -> pipeline.batch(1, HOUR.negated()));
    assertThatNullPointerException().isThrownBy(() -> pipeline.forEach(null));
  }

  @Test
  void aBatchLeavesOnTimeThoughItsInputIsNeverEmpty() throws Exception {
    int capacity = 8;
    List<List<Integer>> batches = new ArrayList<>();
    Pipeline.of(numbers(0, 20_000))
        .capacity(capacity)
        .batch(Integer.MAX_VALUE, Duration.ZERO)
        .forEach(batches::add);
    assertThat(batches).allSatisfy(batch -> assertThat(batch.size()).isBetween(1, capacity + 1));
  }

  @Test
  void aSourceThatClosesItsSenderAndThenFailsHasNotEndedTheStream() {
    Exception failure = new IOException();
    Pipeline.Source<Integer> source =
        out -> {
          out.send(0);
          out.close();
          Thread.sleep(50);
          throw failure;
        };
    List<List<Integer>> batches = new ArrayList<>();
    assertThatThrownBy(
            () -> Pipeline.from(source).batch(2, Duration.ofHours(1)).forEach(batches::add))
        .hasCause(failure);
    assertThat(batches).isEmpty();
  }
}
