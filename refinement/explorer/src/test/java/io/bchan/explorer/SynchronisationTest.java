package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static io.bchan.explorer.ThreadScenario.threadAt;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.ReferenceQueue;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each thing that the explorer models, used rightly and wrongly; and what it refuses. */
@SuppressWarnings({
  "WaitNotInLoop",
  "LockNotBeforeTry",
  "ThreadLocalUsage",
  "NonAtomicVolatileUpdate"
})
class SynchronisationTest {
  static final class Shared {
    final ReentrantLock lock = new ReentrantLock();
    final Condition condition = lock.newCondition();
    final ThreadLocal<Integer> local = ThreadLocal.withInitial(() -> 0);
    final int[] array = new int[4];
    volatile boolean flag;
    volatile int count;
    int data;
  }

  private static ThreadScenario<Shared> one(Action<Shared> body) {
    return Scenario.of(Shared::new).thread("first", body);
  }

  private static ThreadScenario<Shared> two(Action<Shared> first, Action<Shared> second) {
    return one(first).thread("second", second);
  }

  private static Action<Shared> nested(boolean monitorFirst) {
    return s -> {
      synchronized (monitorFirst ? s : s.array) {
        synchronized (monitorFirst ? s.array : s) {
          s.data++;
        }
      }
    };
  }

  @TestFactory
  Stream<DynamicTest> fieldsArraysAndMonitors() {
    return Stream.of(
        fails(
            "volatile increments",
            two(s -> s.count++, s -> s.count++).expect("both count", s -> s.count == 2),
            Fault.INVARIANT),
        holds(
            "locks in one order",
            two(nested(true), nested(true)).expect("both count", s -> s.data == 2)),
        fails("locks in two orders", two(nested(true), nested(false)), Fault.DEADLOCK),
        holds(
            "disjoint fills",
            two(s -> Arrays.fill(s.array, 0, 2, 1), s -> Arrays.fill(s.array, 2, 4, 2))),
        fails(
            "a fill and a copy",
            two(
                s -> Arrays.fill(s.array, 0, 2, 1),
                s -> System.arraycopy(s.array, 1, s.array, 2, 2)),
            Fault.RACE),
        fails(
            "a fill and a clone",
            two(s -> Arrays.fill(s.array, 1), s -> s.data = s.array.clone().length),
            Fault.RACE),
        holds(
            "thread locals",
            two(s -> s.local.set(1), s -> s.data = s.local.get())
                .expect("each has its own", s -> s.data == 0)),
        fails("waiting without the monitor", one(s -> s.wait()), Fault.EXCEPTION),
        fails("unlocking without the lock", one(s -> s.lock.unlock()), Fault.EXCEPTION),
        fails(
            "an assertion",
            two(
                s -> s.flag = true,
                s -> {
                  assert !s.flag;
                }),
            Fault.EXCEPTION),
        fails(
            "an invariant broken only between two writes",
            one(s -> {
                  s.data = 1;
                  s.data = 0;
                })
                .invariant("data is 0", f -> f.getInt("data") == 0),
            Fault.INVARIANT));
  }

  private static Action<Shared> interrupted(Action<Shared> waits) {
    return s -> {
      try {
        while (!s.flag) {
          waits.run(s);
        }
      } catch (InterruptedException e) {
        s.data += Thread.currentThread().isInterrupted() ? 100 : 1;
      }
    };
  }

  private static DynamicTest interruptible(String name, Action<Shared> waits) {
    Action<Shared> interrupts =
        s -> {
          s.data = 1;
          threadAt(0).interrupt();
        };
    return holds(
        name,
        two(interrupted(waits), interrupts)
            .expect("it throws, with the flag clear", s -> s.data == 2));
  }

  @TestFactory
  Stream<DynamicTest> interrupts() {
    return Stream.of(
        interruptible(
            "wait",
            s -> {
              synchronized (s) {
                s.wait();
              }
            }),
        interruptible(
            "await",
            s -> {
              s.lock.lock();
              try {
                s.condition.await();
              } finally {
                s.lock.unlock();
              }
            }),
        interruptible("acquire", s -> new Semaphore(0).acquire()),
        interruptible("sleep", s -> Thread.sleep(Long.MAX_VALUE)),
        interruptible(
            "park",
            s -> {
              LockSupport.park();
              if (Thread.interrupted()) {
                throw new InterruptedException();
              }
            }),
        holds(
            "lockInterruptibly",
            Scenario.of(
                    () -> {
                      Shared s = new Shared();
                      s.lock.lock();
                      return s;
                    })
                .thread("first", interrupted(s -> s.lock.lockInterruptibly()))
                .thread("second", s -> threadAt(0).interrupt())
                .expect("it throws", s -> s.data == 1)),
        fails(
            "an uninterruptible await",
            two(
                s -> {
                  s.lock.lock();
                  s.condition.awaitUninterruptibly();
                },
                s -> threadAt(0).interrupt()),
            Fault.DEADLOCK));
  }

  private static Action<Shared> waitsFor(long nanos, boolean loops, boolean parks) {
    return s -> {
      long start = System.nanoTime();
      do {
        LockSupport.parkNanos(parks ? nanos - (System.nanoTime() - start) : 0);
      } while (loops && System.nanoTime() - start < nanos);
      s.flag = System.nanoTime() - start >= nanos;
    };
  }

  @TestFactory
  Stream<DynamicTest> parkingAndTime() {
    long hour = TimeUnit.HOURS.toNanos(1);
    return Stream.of(
        holds(
            "an unpark before or after the park",
            two(s -> LockSupport.park(), s -> LockSupport.unpark(threadAt(0)))),
        fails(
            "two unparks for two parks",
            two(
                s -> {
                  LockSupport.park();
                  LockSupport.park();
                },
                s -> {
                  LockSupport.unpark(threadAt(0));
                  LockSupport.unpark(threadAt(0));
                }),
            Fault.DEADLOCK),
        holds(
            "parking for an hour, in a loop",
            one(waitsFor(hour, true, true)).expect("it is not early", s -> s.flag)),
        holds(
            "spinning for an hour",
            one(waitsFor(hour, true, false)).expect("it is not early", s -> s.flag)),
        fails(
            "parking just once",
            one(waitsFor(hour, false, true)).expect("it is not early", s -> s.flag),
            Fault.INVARIANT),
        fails("the longest timeout", one(waitsFor(Long.MAX_VALUE, true, true)), Fault.DEADLOCK),
        holds(
            "a timed tryLock",
            two(
                s -> s.lock.lock(),
                s -> {
                  if (s.lock.tryLock(1, TimeUnit.DAYS)) {
                    s.lock.unlock();
                  }
                })),
        fails(
            "trusting a timed tryLock",
            two(
                s -> {
                  s.lock.lock();
                  s.lock.unlock();
                },
                s -> {
                  s.flag = s.lock.tryLock(1, TimeUnit.DAYS);
                  s.lock.unlock();
                }),
            Fault.EXCEPTION));
  }

  @SuppressWarnings("serial") // Never serialised.
  static final class Owned extends AbstractOwnableSynchronizer {
    void own() {
      setExclusiveOwnerThread(Thread.currentThread());
      assert getExclusiveOwnerThread() == Thread.currentThread();
    }
  }

  private static Scenario owners(Action<Owned> body) {
    return Scenario.of(Owned::new).thread("first", body).thread("second", body);
  }

  @TestFactory
  Stream<DynamicTest> theOwnerOfASynchroniserIsAPlainField() {
    return Stream.of(
        holds(
            "an owner set under a lock",
            owners(
                owned -> {
                  synchronized (owned) {
                    owned.own();
                  }
                })),
        fails("an owner set with no lock", owners(Owned::own), Fault.RACE));
  }

  static final class Blocker implements ForkJoinPool.ManagedBlocker {
    @Override
    public boolean block() {
      LockSupport.park();
      return true;
    }

    @Override
    public boolean isReleasable() {
      return false;
    }
  }

  @TestFactory
  Stream<DynamicTest> noThreadBelongsToAPool() {
    Action<Shared> blocks =
        s -> {
          ForkJoinPool.ManagedBlocker blocker = new Blocker();
          if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
            ForkJoinPool.managedBlock(blocker);
          } else {
            blocker.block();
          }
        };
    return Stream.of(
        holds("a blocker that is woken", two(blocks, s -> LockSupport.unpark(threadAt(0)))),
        fails("a blocker that is not", one(blocks), Fault.DEADLOCK));
  }

  /** Looks many times for each reading of the clock, and in the end parks. */
  private static void spinThenPark(Shared s) {
    long start = System.nanoTime();
    do {
      if (Thread.interrupted()) {
        return;
      }
      for (int look = 0; look < 32; look++) {
        if (s.flag) {
          return;
        }
      }
    } while (System.nanoTime() - start < 20_000);
    LockSupport.park();
  }

  @TestFactory
  Stream<DynamicTest> whatFollowsNestedSpinsIsReached() {
    Action<Shared> wakes =
        s -> {
          s.flag = true;
          LockSupport.unpark(threadAt(0));
        };
    return Stream.of(
        holds("a park that is ended", two(SynchronisationTest::spinThenPark, wakes)),
        fails(
            "a park that is not",
            two(SynchronisationTest::spinThenPark, s -> s.flag = true),
            Fault.DEADLOCK));
  }

  private static DynamicTest refused(String name, Action<Shared> body) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          Action<Shared> rarely =
              s -> {
                if (s.flag && !s.flag) {
                  body.run(s);
                }
              };
          Verdict verdict =
              Case.EXPLORER.explore(
                  two(
                      s -> {
                        s.flag = true;
                        s.flag = false;
                      },
                      rarely));
          assertThat(verdict.status()).isEqualTo(Verdict.Status.UNSUPPORTED);
          assertThat(verdict.summary())
              .contains(name, "is unsupported, at SynchronisationTest.java:");
        });
  }

  @TestFactory
  Stream<DynamicTest> whatIsNotModelledIsRefusedByNameEvenOnARarePath() {
    return Stream.of(
        refused("a fake one in memory", s -> new java.net.Socket().setKeepAlive(true)),
        refused("ReferenceQueue.remove", s -> new ReferenceQueue<>().remove()),
        refused("can only read files", s -> new java.io.File("no such file").delete()),
        refused("no process", s -> Runtime.getRuntime().halt(1)));
  }
}
