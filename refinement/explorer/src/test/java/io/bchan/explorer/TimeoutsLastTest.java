package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Time passes only when nothing else can happen. */
@SuppressWarnings({"FutureReturnValueIgnored", "LockNotBeforeTry", "WaitNotInLoop"})
class TimeoutsLastTest {
  private static final Explorer LAST = Explorer.create().timeoutsLast().bounded(2);

  static final class Box {
    final CompletableFuture<String> future = new CompletableFuture<>();
    final Lock lock = new ReentrantLock();
    final Condition changed = lock.newCondition();
    final BlockingQueue<String> queue = new LinkedBlockingQueue<>();
    volatile boolean ready;
  }

  private static ThreadScenario<Box> two(Action<Box> first, Action<Box> second) {
    return Scenario.of(Box::new).thread("first", first).thread("second", second);
  }

  private static void spinFor(Box box, long nanos) {
    for (long start = System.nanoTime(); !box.ready && System.nanoTime() - start < nanos; ) {
      Thread.onSpinWait();
    }
  }

  @TestFactory
  Stream<DynamicTest> rightCodeHolds() {
    Scenario get = two(s -> s.future.get(30, TimeUnit.SECONDS), s -> s.future.complete(""));
    return Stream.of(
        holds("a generous timeout", get, LAST),
        fails("without the option", get, Fault.EXCEPTION),
        holds(
            "the shorter wait ends first",
            two(
                s -> s.future.get(30, TimeUnit.SECONDS),
                s -> {
                  Thread.sleep(20_000);
                  s.future.complete("");
                }),
            LAST),
        fails(
            "and the sum of several does not",
            two(
                s -> s.future.get(30, TimeUnit.SECONDS),
                s -> {
                  Thread.sleep(20_000);
                  Thread.sleep(20_000);
                  s.future.complete("");
                }),
            LAST,
            Fault.EXCEPTION),
        holds(
            "a pool's idle workers",
            two(
                s -> {
                  ExecutorService pool = Executors.newCachedThreadPool();
                  pool.execute(() -> {});
                  pool.execute(() -> {});
                },
                s -> {}),
            Explorer.create().timeoutsLast().bounded(1)),
        holds(
            "a poll that finds nothing",
            two(
                s -> {
                  assert s.queue.poll(1, TimeUnit.SECONDS) == null;
                },
                s -> s.ready = true),
            LAST),
        holds(
            "polling with sleeps",
            two(
                s -> {
                  while (!s.ready) {
                    Thread.sleep(1000);
                  }
                },
                s -> s.ready = true),
            LAST),
        holds(
            "polling with short parks",
            two(
                s -> {
                  while (!s.ready) {
                    LockSupport.parkNanos(1000);
                  }
                },
                s -> s.ready = true),
            LAST),
        holds(
            "a spin that waits for a sleeper",
            two(
                s -> {
                  while (!s.ready) {}
                },
                s -> {
                  Thread.sleep(1);
                  s.ready = true;
                }),
            LAST),
        holds(
            "a spin with a deadline",
            two(
                s -> {
                  spinFor(s, 30_000_000_000L);
                  assert s.ready;
                },
                s -> s.ready = true),
            LAST),
        holds(
            "a spin that only its deadline ends",
            two(s -> spinFor(s, 30_000_000_000L), s -> {}),
            LAST),
        holds(
            "tasks run in the order of their delays",
            two(
                s -> {
                  ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
                  timer.schedule(() -> s.future.complete("late"), 2, TimeUnit.SECONDS);
                  timer.schedule(() -> s.future.complete("early"), 1, TimeUnit.SECONDS);
                },
                s -> {
                  assert s.future.get(1, TimeUnit.MINUTES).equals("early");
                }),
            Explorer.create().timeoutsLast().bounded(1)));
  }

  private static void awaitReady(Box box, Lock lock, Condition changed)
      throws InterruptedException {
    lock.lock();
    for (long left = 1_000_000; !box.ready && left > 0; ) {
      left = changed.awaitNanos(left);
    }
    lock.unlock();
  }

  @TestFactory
  Stream<DynamicTest> aLostWakeUpIsReported() {
    Action<Box> sets = s -> s.ready = true;
    return Stream.of(
        fails(
            "on a monitor",
            two(
                s -> {
                  synchronized (s) {
                    while (!s.ready) {
                      s.wait(10);
                    }
                  }
                },
                sets),
            LAST,
            Fault.DEADLOCK),
        fails(
            "on a condition",
            two(s -> awaitReady(s, s.lock, s.changed), sets),
            LAST,
            Fault.DEADLOCK),
        fails(
            "on the JDK's own condition",
            two(
                s -> {
                  ((ReentrantLock) s.lock).hasQueuedThreads();
                  awaitReady(s, s.lock, s.changed);
                },
                sets),
            LAST,
            Fault.DEADLOCK),
        fails(
            "in a park",
            two(
                s -> {
                  while (!s.ready) {
                    LockSupport.parkNanos(1_000_000_000);
                  }
                },
                sets),
            LAST,
            Fault.DEADLOCK),
        fails(
            "and so is polling that never ends",
            two(
                s -> {
                  while (!s.ready) {
                    Thread.sleep(1);
                  }
                },
                s -> {}),
            LAST,
            Fault.ENDLESS_SPIN));
  }

  @Test
  void theVerdictNamesTheAssumption() {
    Verdict verdict = Explorer.create().timeoutsLast().explore(two(s -> Thread.sleep(1), s -> {}));
    assertThat(verdict.coverage()).isEqualTo(Verdict.Coverage.BOUNDED);
    assertThat(verdict.toString().replaceAll("\\s+", " "))
        .contains("only when no thread could run");
  }
}
