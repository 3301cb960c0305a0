package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Time never runs backwards from one thread to the next. */
class ClockTest {
  private static final Explorer ANY_TIME = Explorer.create().bounded(1);

  static final class Box {
    final AtomicLong stamp = new AtomicLong(System.nanoTime());
    final CountDownLatch begun = new CountDownLatch(1);
    final CountDownLatch slept = new CountDownLatch(1);
  }

  private static ThreadScenario<Box> one(Action<Box> body) {
    return Scenario.of(Box::new).thread("first", body);
  }

  private static void stampAfterABusyWhile(Box box) {
    for (int i = 0; i < 5; i++) {
      box.stamp.set(System.nanoTime());
    }
  }

  private static void checkStampIsPast(Box box) {
    long stamp = box.stamp.get();
    assert System.nanoTime() - stamp >= 0;
  }

  private static void joinAThreadThatStamps(Box box) throws InterruptedException {
    Thread child = new Thread(() -> stampAfterABusyWhile(box));
    child.start();
    child.join();
    checkStampIsPast(box);
  }

  private static void awaitADelayedTask(Box box) throws Exception {
    Executors.newScheduledThreadPool(1).schedule(() -> 1, 1, TimeUnit.SECONDS).get();
    assert System.nanoTime() - box.stamp.get() >= TimeUnit.SECONDS.toNanos(1);
  }

  private static void timeTheOther(Box box) throws InterruptedException {
    long start = System.nanoTime();
    box.begun.countDown();
    box.slept.await();
    assert System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(100);
  }

  private static void sleep(Box box) throws InterruptedException {
    box.begun.await();
    Thread.sleep(100);
    box.slept.countDown();
  }

  private static void sleepAfterAChild(AtomicLong stamp) throws InterruptedException {
    Thread child = new Thread(() -> stamp.set(System.nanoTime()));
    child.start();
    child.join();
    Thread.sleep(100);
    assert System.nanoTime() - stamp.get() >= TimeUnit.MILLISECONDS.toNanos(100);
  }

  private static boolean overrunsASecond() {
    long start = System.nanoTime();
    return System.nanoTime() - start > TimeUnit.SECONDS.toNanos(1);
  }

  @TestFactory
  Stream<DynamicTest> oneThreadAfterAnotherMayMissADeadline() {
    Scenario scenario =
        Scenario.of(() -> new ArrayBlockingQueue<Boolean>(1))
            .thread("first", late -> late.add(overrunsASecond()))
            .thread(
                "second",
                late -> {
                  assert !(late.take() && overrunsASecond());
                });
    return Stream.of(fails("twice", scenario, ANY_TIME.bounded(2), Fault.EXCEPTION));
  }

  @TestFactory
  Stream<DynamicTest> aReadingIsNoEarlierThanAnyBeforeIt() {
    return Stream.of(ANY_TIME, ANY_TIME.timeoutsLast())
        .flatMap(
            explorer ->
                Stream.of(
                    holds("after a join", one(ClockTest::joinAThreadThatStamps), explorer),
                    holds("after a delayed task", one(ClockTest::awaitADelayedTask), explorer),
                    holds(
                        "after another's sleep",
                        one(ClockTest::timeTheOther).thread("second", ClockTest::sleep),
                        explorer),
                    holds(
                        "after a sleep that follows another's first reading",
                        Scenario.of(AtomicLong::new).thread("first", ClockTest::sleepAfterAChild),
                        explorer),
                    holds(
                        "after another's stamp",
                        one(ClockTest::stampAfterABusyWhile)
                            .thread("second", ClockTest::checkStampIsPast),
                        explorer)));
  }

  @TestFactory
  Stream<DynamicTest> aStampMayBeLaterThanAReadingBeforeIt() {
    Action<Box> readsTheClockFirst =
        box -> {
          long now = System.nanoTime();
          assert now - box.stamp.get() >= 0;
        };
    Scenario scenario = one(ClockTest::stampAfterABusyWhile).thread("second", readsTheClockFirst);
    return Stream.of(fails("in the wrong order", scenario, ANY_TIME.bounded(2), Fault.EXCEPTION));
  }
}
