package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The JDK's own synchronisers, interpreted as they are. */
@SuppressWarnings("LockNotBeforeTry")
class JdkSynchronisersTest {
  static final class Handover<S> {
    final S synchroniser;
    int data;

    Handover(S synchroniser) {
      this.synchroniser = synchroniser;
    }
  }

  /**
   * A write is safe before the signal and in a race after it, and with no signal the wait is
   * endless.
   */
  private static <S> Stream<DynamicTest> handsOver(
      String name, Factory<S> factory, Action<S> signals, Action<S> waits) {
    ThreadScenario<Handover<S>> reader =
        Scenario.of(() -> new Handover<>(factory.create()))
            .thread(
                "reader",
                h -> {
                  waits.run(h.synchroniser);
                  assert h.data == 1;
                });
    return Stream.of(
        holds(
            name,
            reader.thread(
                "writer",
                h -> {
                  h.data = 1;
                  signals.run(h.synchroniser);
                }),
            Explorer.create().bounded(3)),
        fails(
            name + " signalled too soon",
            reader.thread(
                "writer",
                h -> {
                  signals.run(h.synchroniser);
                  h.data = 1;
                }),
            Fault.RACE,
            Fault.EXCEPTION),
        fails(name + " never signalled", reader, Fault.DEADLOCK));
  }

  @SuppressWarnings("serial") // Never serialised.
  static final class Gate extends AbstractQueuedSynchronizer {
    @Override
    protected int tryAcquireShared(int ignored) {
      return getState() - 1;
    }

    @Override
    protected boolean tryReleaseShared(int ignored) {
      setState(2);
      return true;
    }
  }

  @TestFactory
  Stream<DynamicTest> eachOrdersAWriteBeforeARead() {
    return Stream.of(
            handsOver(
                "CountDownLatch",
                () -> new CountDownLatch(1),
                CountDownLatch::countDown,
                CountDownLatch::await),
            handsOver("Semaphore", () -> new Semaphore(0), Semaphore::release, Semaphore::acquire),
            handsOver(
                "CyclicBarrier",
                () -> new CyclicBarrier(2),
                CyclicBarrier::await,
                CyclicBarrier::await),
            handsOver("Phaser", () -> new Phaser(2), Phaser::arrive, Phaser::arriveAndAwaitAdvance),
            handsOver(
                "SynchronousQueue",
                SynchronousQueue<String>::new,
                q -> q.put("go"),
                SynchronousQueue::take),
            handsOver(
                "LinkedTransferQueue",
                LinkedTransferQueue<String>::new,
                q -> q.transfer("go"),
                LinkedTransferQueue::take),
            handsOver(
                "CompletableFuture",
                CompletableFuture<String>::new,
                f -> f.complete("go"),
                CompletableFuture::get),
            handsOver(
                "FutureTask", () -> new FutureTask<>(() -> "go"), FutureTask::run, FutureTask::get),
            handsOver(
                "a user's own",
                Gate::new,
                gate -> gate.releaseShared(1),
                gate -> gate.acquireShared(1)))
        .flatMap(tests -> tests);
  }

  @TestFactory
  Stream<DynamicTest> locks() {
    Explorer bounded = Explorer.create().bounded(2);
    return Stream.of(
        holds("a fair ReentrantLock", Scenario.lock(() -> new ReentrantLock(true)), bounded),
        holds(
            "a write lock", Scenario.lock(() -> new ReentrantReadWriteLock().writeLock()), bounded),
        holds(
            "a stamped write lock", Scenario.lock(() -> new StampedLock().asWriteLock()), bounded),
        fails(
            "a read lock",
            Scenario.lock(() -> new ReentrantReadWriteLock().readLock()),
            Fault.MUTUAL_EXCLUSION,
            Fault.RACE),
        fails(
            "an upgrade",
            Scenario.of(ReentrantReadWriteLock::new)
                .thread(
                    "upgrader",
                    lock -> {
                      lock.readLock().lock();
                      lock.writeLock().lock();
                    }),
            Fault.DEADLOCK));
  }

  static final class Point {
    final StampedLock lock = new StampedLock();
    int x;
    int y;

    void move() {
      long stamp = lock.writeLock();
      x++;
      y++;
      lock.unlockWrite(stamp);
    }

    void look(boolean validates) {
      long stamp = lock.tryOptimisticRead();
      boolean level = x == y;
      assert level || (validates ? !lock.validate(stamp) : stamp == 0);
    }
  }

  @TestFactory
  Stream<DynamicTest> anOptimisticRead() {
    ThreadScenario<Point> moving = Scenario.of(Point::new).thread("mover", Point::move);
    Explorer lenient = Case.EXPLORER.acceptingRaces();
    return Stream.of(
        holds("validated", moving.thread("reader", point -> point.look(true)), lenient),
        fails(
            "not validated",
            moving.thread("reader", point -> point.look(false)),
            lenient,
            Fault.EXCEPTION));
  }
}
