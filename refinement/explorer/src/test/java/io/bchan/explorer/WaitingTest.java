package io.bchan.explorer;

import static io.bchan.explorer.Case.either;
import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static io.bchan.explorer.ThreadScenario.threadAt;

import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The ways in which a real wait is less kind than it looks. */
@SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
class WaitingTest {
  static final class Shared {
    final ReentrantLock lock = new ReentrantLock();
    final Condition some = lock.newCondition();
    final Semaphore semaphore = new Semaphore(1);
    volatile boolean ready;
    int items;

    void put() {
      lock.lock();
      items++;
      some.signal();
      lock.unlock();
    }

    void take() throws InterruptedException {
      lock.lock();
      while (items == 0) {
        some.await();
      }
      items--;
      lock.unlock();
    }

    /** Unless it looks again, it may use up a signal and leave the item. */
    boolean poll(boolean looksAgain) throws InterruptedException {
      lock.lock();
      boolean got = items > 0 || ((some.awaitNanos(1000) > 0 || looksAgain) && items > 0);
      items -= got ? 1 : 0;
      lock.unlock();
      return got;
    }
  }

  private interface Guard extends Serializable {
    void around(Shared shared, Action<Shared> body) throws Exception;
  }

  /** The waiter passes through a critical section between its check and its park. */
  private static Scenario parkingAfter(Guard guard) {
    return Scenario.of(Shared::new)
        .thread(
            "waiter",
            s -> {
              while (!s.ready) {
                guard.around(s, inside -> {});
                LockSupport.park();
              }
            })
        .thread(
            "waker",
            s ->
                guard.around(
                    s,
                    inside -> {
                      s.ready = true;
                      LockSupport.unpark(threadAt(0));
                    }));
  }

  @TestFactory
  Stream<DynamicTest> whateverParksUsesUpThePermit() {
    return Stream.of(
        holds(
            "a monitor",
            parkingAfter(
                (s, body) -> {
                  synchronized (s) {
                    body.run(s);
                  }
                })),
        fails(
            "a lock",
            parkingAfter(
                (s, body) -> {
                  s.lock.lock();
                  body.run(s);
                  s.lock.unlock();
                }),
            Fault.DEADLOCK),
        fails(
            "a semaphore",
            parkingAfter(
                (s, body) -> {
                  s.semaphore.acquire();
                  body.run(s);
                  s.semaphore.release();
                }),
            Fault.DEADLOCK));
  }

  @TestFactory
  Stream<DynamicTest> soDoesAWaitThatHasBeenEndedAlready() {
    return Stream.of(
        fails(
            "an unpark after the unlock",
            Scenario.of(Shared::new)
                .thread(
                    "waiter",
                    s -> {
                      while (!s.ready) {
                        s.put();
                        LockSupport.park();
                      }
                    })
                .thread(
                    "waker",
                    s -> {
                      s.put();
                      s.ready = true;
                      LockSupport.unpark(threadAt(0));
                    }),
            Fault.DEADLOCK));
  }

  @TestFactory
  Stream<DynamicTest> aWaiterForTwoPermitsHoldsUpOneForOne() {
    return Stream.of(
        fails(
            "a semaphore",
            Scenario.of(() -> new Semaphore(0))
                .thread("greedy", s -> s.acquire(2))
                .thread(
                    "modest",
                    s -> {
                      s.acquire();
                      s.release(2);
                    })
                .thread("giver", s -> s.release()),
            Fault.DEADLOCK));
  }

  static final class Turns {
    final ReentrantLock lock;
    final Condition called;
    boolean waiting;

    Turns(boolean fair) {
      lock = new ReentrantLock(fair);
      called = lock.newCondition();
    }

    void await() {
      lock.lock();
      waiting = true;
      called.awaitUninterruptibly();
      waiting = false;
      lock.unlock();
    }

    void signalAndComeBack() {
      for (boolean signalled = false; !signalled; ) {
        lock.lock();
        signalled = waiting;
        called.signal();
        lock.unlock();
      }
      lock.lock();
      assert !waiting;
      lock.unlock();
    }
  }

  @TestFactory
  Stream<DynamicTest> aFairLockLetsASignalledThreadInFirst() {
    return Stream.of(true, false)
        .map(
            fair -> {
              Scenario scenario =
                  Scenario.of(() -> new Turns(fair))
                      .thread("waiter", Turns::await)
                      .thread("signaller", Turns::signalAndComeBack);
              return fair
                  ? holds("fair", scenario, Explorer.create().bounded(3))
                  : fails("unfair", scenario, Fault.EXCEPTION);
            });
  }

  @TestFactory
  Stream<DynamicTest> aSignalledWaitMayStillRunOut() {
    return Stream.of(true, false)
        .map(
            looksAgain ->
                either(
                    "looking again: " + looksAgain,
                    Scenario.of(Shared::new)
                        .thread(
                            "poller",
                            s -> {
                              if (s.poll(looksAgain)) {
                                s.put();
                              }
                            })
                        .thread("taker", Shared::take)
                        .thread("putter", Shared::put),
                    looksAgain,
                    Fault.DEADLOCK));
  }

  private static Scenario waitingOut(boolean readsTwice) {
    return Scenario.of(Shared::new)
        .thread(
            "waiter",
            s -> {
              long end = System.currentTimeMillis() + 10;
              synchronized (s) {
                for (long left; (left = end - System.currentTimeMillis()) > 0; ) {
                  s.wait(readsTwice ? end - System.currentTimeMillis() : left);
                }
              }
            });
  }

  @TestFactory
  Stream<DynamicTest> aDeadlineMayPassBetweenTwoReadings() {
    return Stream.of(
        holds("one reading", waitingOut(false)),
        fails("two readings", waitingOut(true), Fault.EXCEPTION, Fault.DEADLOCK));
  }

  private static Scenario spinningOnAPlainField(Action<Shared> lap) {
    return Scenario.of(Shared::new)
        .thread(
            "spinner",
            s -> {
              while (s.items == 0) {
                lap.run(s);
              }
            })
        .thread("setter", s -> s.items = 1);
  }

  @TestFactory
  Stream<DynamicTest> aPlainReadCannotBeHoistedOverAnAcquire() {
    Explorer lenient = Case.EXPLORER.acceptingRacesOn("items");
    return Stream.of(
        fails("nothing", spinningOnAPlainField(s -> {}), lenient, Fault.ENDLESS_SPIN),
        fails(
            "a release fence",
            spinningOnAPlainField(s -> VarHandle.releaseFence()),
            lenient,
            Fault.ENDLESS_SPIN),
        holds("an acquire fence", spinningOnAPlainField(s -> VarHandle.acquireFence()), lenient));
  }
}
