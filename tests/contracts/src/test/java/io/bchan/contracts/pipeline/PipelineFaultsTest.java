package io.bchan.contracts.pipeline;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.buffer.Pipeline;
import io.bchan.contracts.fixtures.Call;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Any stage fails, or is interrupted, at any message. */
class PipelineFaultsTest {
  private static final int MESSAGES = 60;

  enum Stage {
    SOURCE,
    FIRST_MAP,
    MAP_OF_BATCHES,
    SINK
  }

  enum Fault {
    NONE,
    EXCEPTION,
    ERROR,
    INTERRUPT_THE_STAGE,
    INTERRUPT_THE_CALLER
  }

  /** One fault, which strikes as one stage meets one message. */
  private static final class Trap {
    final Thread caller = Thread.currentThread();
    final Stage stage;
    final int message;
    final Fault fault;
    volatile Throwable thrown;

    Trap(Stage stage, int message, Fault fault) {
      this.stage = stage;
      this.message = message;
      this.fault = fault;
    }

    <T> T pass(Stage here, List<Integer> messages, T result) throws Exception {
      if (here != stage || !messages.contains(message) || fault == Fault.NONE) {
        return result;
      }
      try {
        if (fault == Fault.EXCEPTION) {
          throw new IOException();
        } else if (fault == Fault.ERROR) {
          throw new LinkageError();
        }
        (fault == Fault.INTERRUPT_THE_CALLER ? caller : Thread.currentThread()).interrupt();
        new CountDownLatch(1).await();
        throw new AssertionError("only an interrupt ends that wait");
      } catch (Exception | Error e) {
        thrown = e;
        throw e;
      }
    }

    boolean interruptsTheCaller() {
      return fault == Fault.INTERRUPT_THE_CALLER
          || (fault == Fault.INTERRUPT_THE_STAGE && stage == Stage.SINK);
    }
  }

  @Property(tries = 300, seed = "26")
  void theSinkGetsAPrefixTheFirstCauseIsReportedAndNoThreadIsLeft(
      @ForAll Stage stage,
      @ForAll @IntRange(max = MESSAGES - 1) int message,
      @ForAll Fault fault,
      @ForAll @IntRange(min = 1, max = 4) int workers,
      @ForAll @IntRange(min = 1, max = 8) int capacity,
      @ForAll @IntRange(min = 1, max = 5) int batch) {
    Call.run(() -> check(new Trap(stage, message, fault), workers, capacity, batch)).result();
  }

  private static void check(Trap trap, int workers, int capacity, int batch) {
    Threads threads = new Threads();
    Pipeline.Source<Integer> source =
        out -> {
          for (int n = 0; n < MESSAGES; n++) {
            out.send(trap.pass(Stage.SOURCE, List.of(n), n));
          }
        };
    Pipeline<List<Integer>> pipeline =
        Pipeline.from(source)
            .capacity(capacity)
            .threads(threads)
            .map(workers, n -> trap.pass(Stage.FIRST_MAP, List.of(n), n))
            .batch(batch, Duration.ofNanos(50_000))
            .map(workers, list -> trap.pass(Stage.MAP_OF_BATCHES, list, list));
    List<Integer> seen = new ArrayList<>();

    Throwable thrown =
        catchThrowable(
            () -> pipeline.forEach(list -> seen.addAll(trap.pass(Stage.SINK, list, list))));

    threads.assertAllEnded();
    assertThat(Thread.interrupted()).as("the caller's interrupt flag").isFalse();
    if (trap.fault == Fault.NONE) {
      assertThat(thrown).isNull();
      assertThat(seen).isEqualTo(numbers(0, MESSAGES));
      return;
    }
    assertThat(seen).isEqualTo(numbers(0, seen.size())).doesNotContain(trap.message);
    assertThat(thrown).hasNoSuppressedExceptions();
    if (trap.interruptsTheCaller()) {
      assertThat(thrown).isInstanceOf(InterruptedException.class);
    } else {
      assertThat(thrown).isInstanceOf(ExecutionException.class).cause().isSameAs(trap.thrown);
    }
  }
}
