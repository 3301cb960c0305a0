package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Where a stand-in could be kinder, or harsher, than the JDK's class. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop", "ReturnValueIgnored", "UnnecessaryLambda"})
class ModelsTest {
  private static final Object MONITOR = new Object();

  static final class Shared {
    final ReentrantLock lock = new ReentrantLock();
    final Condition changed = lock.newCondition();
    final Semaphore semaphore = new Semaphore(0);
    final AtomicInteger flag = new AtomicInteger();
    final List<Integer> list = new ArrayList<>();
    final char[] letters = {'a'};
    int data;
  }

  static final class Late {
    static final boolean UNDER_THE_MONITOR = Thread.holdsLock(MONITOR);
    static final long START = System.nanoTime();

    private Late() {}
  }

  private static ThreadScenario<Shared> one(Action<Shared> body) {
    return Scenario.of(Shared::new).thread("first", body);
  }

  @TestFactory
  Stream<DynamicTest> makingTextReadsWhatItShows() {
    return Stream.of(
        fails(
            "new String",
            one(s -> s.data = new String(s.letters).length())
                .thread("second", s -> s.letters[0] = 'b'),
            Fault.RACE),
        fails(
            "format",
            one(s -> String.format("<%s>", s.list)).thread("second", s -> s.list.add(1)),
            Fault.RACE),
        fails(
            "println",
            one(s -> System.out.println(s.list)).thread("second", s -> s.list.add(1)),
            Fault.RACE),
        holds(
            "the text",
            one(
                s -> {
                  assert String.format("%s %d %s", TimeUnit.valueOf("DAYS"), 3, null)
                      .equals("DAYS 3 null");
                  assert String.join("+", List.of("a", "b")).equals("a+b");
                })));
  }

  @TestFactory
  Stream<DynamicTest> locksAndSemaphores() {
    return Stream.of(
        fails(
            "notify in place of signal",
            one(s -> {
                  s.lock.lock();
                  while (s.data == 0) {
                    s.changed.await();
                  }
                  s.lock.unlock();
                })
                .thread(
                    "second",
                    s -> {
                      s.lock.lock();
                      s.data = 1;
                      synchronized (s.changed) {
                        s.changed.notifyAll();
                      }
                      s.lock.unlock();
                    }),
            Fault.DEADLOCK),
        fails(
            "trusting how late awaitNanos is",
            one(
                s -> {
                  s.lock.lock();
                  assert s.changed.awaitNanos(1000) >= -1;
                }),
            Fault.EXCEPTION),
        fails(
            "publishing by a failed tryAcquire",
            one(s -> {
                  s.data = 1;
                  s.semaphore.tryAcquire();
                  s.flag.setOpaque(1);
                })
                .thread(
                    "second",
                    s -> {
                      if (s.flag.getOpaque() == 1 && s.semaphore.availablePermits() == 0) {
                        s.data++;
                      }
                    }),
            Fault.RACE),
        holds(
            "reading after isLocked",
            one(s -> {
                  s.lock.lock();
                  s.flag.set(1);
                  s.data = 1;
                  s.lock.unlock();
                })
                .thread(
                    "second",
                    s -> {
                      assert s.flag.get() == 0 || s.lock.isLocked() || s.data == 1;
                    })),
        fails(
            "an overdue parkUntil",
            one(
                s -> {
                  LockSupport.unpark(Thread.currentThread());
                  LockSupport.parkUntil(1);
                  LockSupport.park();
                }),
            Fault.DEADLOCK),
        fails(
            "an initialiser under a monitor",
            one(
                s -> {
                  synchronized (MONITOR) {
                    assert !Late.UNDER_THE_MONITOR;
                  }
                }),
            Fault.EXCEPTION));
  }

  @TestFactory
  Stream<DynamicTest> timePassesAfterTheSetUp() {
    ThreadScenario<Long> lease = Scenario.of(() -> System.nanoTime() + 1_000_000);
    return Stream.of(
        fails(
            "trusting a lease",
            lease.thread(
                "user",
                end -> {
                  assert System.nanoTime() < end;
                }),
            Fault.EXCEPTION),
        holds(
            "sleeping one out",
            lease.thread(
                "user",
                end -> {
                  Thread.sleep(2);
                  assert System.nanoTime() > end;
                })),
        fails(
            "trusting an initialiser's",
            one(
                s -> {
                  assert Late.START - System.nanoTime() > -1_000_000;
                }),
            Fault.EXCEPTION));
  }

  private static Runnable nothing() {
    return () -> {};
  }

  @TestFactory
  Stream<DynamicTest> lambdas() {
    Action<Shared> count =
        s -> {
          synchronized (nothing()) {
            s.data++;
          }
        };
    return Stream.of(
        holds("one that captures nothing, as a lock,", one(count).thread("second", count)),
        holds("a serialisable one", one(s -> s.list.sort(Comparator.comparingInt(i -> -i)))));
  }

  @TestFactory
  Stream<DynamicTest> aMapCountsUnderContention() {
    return Stream.of(
        holds(
            "two keys",
            Scenario.of(ConcurrentHashMap<Integer, Integer>::new)
                .thread("first", map -> map.put(1, 1))
                .thread("second", map -> map.put(2, 2))
                .expect("both are there", map -> map.size() == 2)));
  }

  private static DynamicTest names(String words, Scenario scenario) {
    return DynamicTest.dynamicTest(
        words,
        () -> {
          Verdict verdict = Explorer.create().explore(scenario).assertHolds();
          assertThat(verdict.coverage()).isEqualTo(Verdict.Coverage.BOUNDED);
          assertThat(verdict.toString()).contains(words);
        });
  }

  @TestFactory
  @SuppressWarnings("deprecation") // JDK 17 has no threadId.
  Stream<DynamicTest> aValueThatCouldBeAnyOtherIsNamed() {
    return Stream.of(
        names("Identity hash codes", one(s -> s.data = System.identityHashCode(s))),
        names("ids of threads", one(s -> s.data = (int) Thread.currentThread().getId())),
        names("clock", one(s -> s.data = new Random().nextInt())),
        names(
            "Spin loops",
            one(s -> {
                  for (String dots = ""; s.flag.get() == 0; dots += ".") {
                    s.data = dots.length();
                  }
                })
                .thread("second", s -> s.flag.set(1))));
  }
}
