package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Threads that the program starts, alone or in pools. */
@SuppressWarnings({"FutureReturnValueIgnored", "WaitNotInLoop"})
class StartedThreadsTest {
  private static final Explorer BOUNDED = Explorer.create().bounded(1);

  static final class Box {
    final AtomicInteger count = new AtomicInteger();
    final CountDownLatch never = new CountDownLatch(1);
    int plain;
  }

  private static ThreadScenario<Box> one(Action<Box> body) {
    return Scenario.of(Box::new).thread("a", body);
  }

  private static Thread start(boolean daemon, Callable<?> body) {
    Thread thread =
        new Thread(
            () -> {
              try {
                body.call();
              } catch (Exception e) {
                throw new IllegalStateException(e);
              }
            });
    thread.setDaemon(daemon);
    thread.start();
    return thread;
  }

  private static Object waitForEver(Box box) throws InterruptedException {
    box.never.await();
    return box;
  }

  @TestFactory
  Stream<DynamicTest> aStartAndAJoinOrder() {
    return Stream.of(
        holds(
            "before the start and after the join",
            one(s -> {
                  s.plain++;
                  start(false, () -> s.plain++).join();
                  s.plain++;
                })
                .expect("three", s -> s.plain == 3)),
        fails(
            "between them",
            one(
                s -> {
                  Thread child = start(false, () -> s.plain++);
                  s.plain++;
                  child.join();
                }),
            Fault.RACE),
        fails(
            "a write that the parent never saw",
            one(s -> s.plain++).thread("b", s -> start(false, () -> s.plain)),
            Fault.RACE),
        fails(
            "a stale read by a late child",
            one(s -> {
                  s.count.setOpaque(1);
                  FLAG.setOpaque(true);
                })
                .thread(
                    "b",
                    s -> {
                      if (FLAG.getOpaque()) {
                        start(
                            false,
                            () -> {
                              assert s.count.getOpaque() == 1;
                              return s;
                            });
                      }
                    }),
            Fault.EXCEPTION),
        holds(
            "joining a scenario's thread",
            one(s -> s.plain++)
                .thread(
                    "b",
                    s -> {
                      ThreadScenario.threadAt(0).join();
                      s.plain++;
                    })),
        holds(
            "an interrupt",
            one(
                s -> {
                  Thread child =
                      new Thread(
                          () -> {
                            while (!Thread.interrupted()) {
                              LockSupport.park();
                            }
                          });
                  child.start();
                  child.interrupt();
                  child.join();
                  assert !child.isAlive();
                })),
        holds(
            "an inherited value",
            one(s -> {
                  ThreadLocal<String> local = new InheritableThreadLocal<>();
                  local.set("x");
                  start(false, () -> s.plain = local.get().length()).join();
                })
                .expect("it is seen", s -> s.plain == 1),
            BOUNDED));
  }

  private static final AtomicReference<Boolean> FLAG = new AtomicReference<>(false);

  @TestFactory
  Stream<DynamicTest> atTheEnd() {
    return Stream.of(
        holds("a daemon that waits", one(s -> start(true, () -> waitForEver(s)))),
        fails(
            "another thread that waits",
            one(s -> start(false, () -> waitForEver(s))),
            Fault.DEADLOCK),
        holds("a worker at its queue", one(s -> start(false, new LinkedBlockingQueue<>()::take))),
        holds(
            "an idle pool",
            one(s -> Executors.newSingleThreadExecutor().execute(() -> s.plain++))
                .expect("the task has run", s -> s.plain == 1),
            BOUNDED),
        fails(
            "a task that waits",
            one(s -> Executors.newSingleThreadExecutor().submit(() -> waitForEver(s))),
            BOUNDED,
            Fault.DEADLOCK),
        fails(
            "an expectation beside a spinning daemon",
            one(s ->
                    start(
                        true,
                        () -> {
                          while (s.count.get() == 0) {}
                          return s;
                        }))
                .expect("it is checked", s -> s.plain == 1),
            Fault.INVARIANT),
        holds(
            "an ending that uses the pool",
            Scenario.of(() -> Executors.newFixedThreadPool(1))
                .thread("a", pool -> pool.execute(() -> {}))
                .expect("it answers", pool -> pool.submit(() -> 7).get() == 7),
            BOUNDED),
        fails("an uncaught exception", one(s -> start(true, () -> 1 / s.plain)), Fault.EXCEPTION),
        holds(
            "one with a handler",
            one(s -> {
                  Thread child = new Thread(() -> s.count.set(1 / s.plain));
                  child.setUncaughtExceptionHandler((thread, thrown) -> s.plain++);
                  child.start();
                })
                .expect("it ran", s -> s.plain == 1)));
  }

  @TestFactory
  Stream<DynamicTest> pools() {
    return Stream.of(
        holds(
            "a future orders",
            one(
                s -> {
                  ExecutorService pool = Executors.newCachedThreadPool();
                  pool.submit(() -> s.plain++).get();
                  s.plain++;
                  pool.shutdown();
                }),
            BOUNDED),
        fails(
            "two workers race",
            one(
                s -> {
                  ExecutorService pool = Executors.newFixedThreadPool(2);
                  pool.execute(() -> s.plain++);
                  pool.execute(() -> s.plain++);
                }),
            BOUNDED,
            Fault.RACE),
        holds(
            "async stages",
            one(s ->
                    s.plain =
                        CompletableFuture.supplyAsync(() -> ++s.plain)
                            .thenApplyAsync(n -> n + s.plain)
                            .join())
                .expect("two", s -> s.plain == 2),
            BOUNDED),
        holds(
            "a second submission",
            one(
                s -> {
                  CompletableFuture.supplyAsync(() -> 1);
                  s.plain = 2;
                  CompletableFuture.supplyAsync(() -> s.plain);
                }),
            BOUNDED),
        fails(
            "an assertion whose future nobody asks",
            one(
                s ->
                    Executors.newFixedThreadPool(1)
                        .submit(
                            () -> {
                              assert s.plain == 1;
                            })),
            BOUNDED,
            Fault.EXCEPTION),
        fails(
            "an exception that the common pool would print",
            one(s -> ForkJoinPool.commonPool().execute(() -> s.count.set(1 / s.plain))),
            BOUNDED,
            Fault.EXCEPTION),
        fails(
            "the common pool",
            one(
                s -> {
                  ForkJoinPool.commonPool().execute(() -> s.plain++);
                  s.plain++;
                }),
            BOUNDED,
            Fault.RACE),
        fails(
            "a delayed task",
            one(
                s -> {
                  Executors.newScheduledThreadPool(1).schedule(() -> s.plain++, 1, TimeUnit.HOURS);
                  s.plain++;
                }),
            BOUNDED,
            Fault.RACE),
        holds(
            "a periodic task",
            one(s ->
                    Executors.newScheduledThreadPool(1)
                        .scheduleWithFixedDelay(s.count::incrementAndGet, 1, 1, TimeUnit.SECONDS))
                .expect("it has run", s -> s.count.get() > 0),
            BOUNDED));
  }

  private static Box startedEarly(boolean waits) throws InterruptedException {
    Box box = new Box();
    Thread thread = start(false, () -> box.plain++);
    if (waits) {
      thread.join();
    }
    return box;
  }

  @TestFactory
  Stream<DynamicTest> aFactoryMayStartThreads() {
    return Stream.of(
        fails(
            "and leave them running",
            Scenario.of(() -> startedEarly(false)).thread("a", s -> s.plain++),
            Fault.RACE),
        holds(
            "and wait for them",
            Scenario.of(() -> startedEarly(true))
                .thread("a", s -> s.plain++)
                .expect("two", s -> s.plain == 2)),
        fails(
            "and still be judged at the end",
            Scenario.of(() -> startedEarly(true))
                .thread("a", s -> s.plain++)
                .expect("three", s -> s.plain == 3),
            Fault.INVARIANT));
  }

  @Test
  void aThreadThatIsLeftWaitingIsNamed() {
    Verdict verdict = Explorer.create().explore(one(s -> start(true, () -> waitForEver(s))));
    assertThat(verdict.toString().replaceAll("\\s+", " "))
        .contains("Bounded", "still waiting at the end");
  }

  @Test
  void aStartedThreadHasItsOwnColumn() {
    Verdict verdict =
        BOUNDED.explore(
            one(
                s -> {
                  new Thread(() -> s.plain++, "helper").start();
                  s.plain++;
                }));
    assertThat(verdict.toString()).containsPattern("\n +a +helper\n").contains("start helper");
  }

  @Test
  void thereIsNoVerdictPastTheLimitOfThreads() {
    Verdict verdict =
        BOUNDED.explore(one(s -> IntStream.range(0, 14).forEach(i -> start(true, () -> i))));
    assertThat(verdict.status()).isEqualTo(Verdict.Status.NO_VERDICT);
    assertThat(verdict.summary()).contains("more than 13 threads");
  }
}
