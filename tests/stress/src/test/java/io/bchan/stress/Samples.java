package io.bchan.stress;

import static io.bchan.support.corpus.Order.ACQUIRE_RELEASE;
import static io.bchan.support.corpus.Order.VOLATILE;

import io.bchan.support.corpus.Guarded;
import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Rings;
import io.bchan.support.corpus.Waiting;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Right, faulty and awkward classes for {@code --class}, most as methods for {@code --factory}. */
@SuppressWarnings("serial")
final class Samples {
  private static final Lock SHARED = new ReentrantLock();

  private Samples() {}

  static Queue<Object> ring(int capacity) {
    return lamport(capacity, Rings.Slip.NONE);
  }

  static Queue<Object> publishesFirst(int capacity) {
    return lamport(capacity, Rings.Slip.PUBLISHES_FIRST);
  }

  static Queue<Object> freesFirst(int capacity) {
    return lamport(capacity, Rings.Slip.FREES_FIRST);
  }

  static Queue<Object> overfills(int capacity) {
    return lamport(capacity, Rings.Slip.OVERFILLS);
  }

  static Queue<Object> wastesASlot(int capacity) {
    return lamport(capacity, Rings.Slip.WASTES_A_SLOT);
  }

  static Queue<Object> neverAdvances(int capacity) {
    return lamport(capacity, Rings.Slip.NEVER_ADVANCES);
  }

  private static Queue<Object> lamport(int capacity, Rings.Slip slip) {
    return new Rings.Lamport<>(capacity, ACQUIRE_RELEASE, slip);
  }

  static Queue<Object> vyukov(int capacity) {
    return new Rings.Vyukov<>(capacity, Rings.Claim.CAS);
  }

  static Queue<Object> checksThenActs(int capacity) {
    return new Rings.Linked<>(capacity, true);
  }

  static Queue<Object> lastInFirstOut(int capacity) {
    return new Guarded.Locked<>(capacity, Guarded.Slip.LAST_IN_FIRST_OUT);
  }

  static Queue<Object> parksWithoutRecheck(int capacity) {
    return new Waiting<>(capacity, Waiting.Style.PARK_WITHOUT_RECHECK, 0);
  }

  static Supplier<Queue<Object>> supplied(int capacity) {
    return () -> ring(capacity);
  }

  static Lock peterson() {
    return new Locks.Peterson(VOLATILE, VOLATILE);
  }

  static Lock weakPeterson() {
    return new Locks.Peterson(ACQUIRE_RELEASE, ACQUIRE_RELEASE);
  }

  static Lock flaglessBakery() {
    return new Locks.Bakery(2, VOLATILE, false);
  }

  static Lock testThenSet() {
    return new Locks.TestAndSet(ACQUIRE_RELEASE, false);
  }

  static Lock reusesItsNode() {
    return new Locks.Clh(ACQUIRE_RELEASE, true);
  }

  static Lock nothing() {
    return null;
  }

  static Lock shared() {
    return SHARED;
  }

  static Lock exits() {
    System.exit(0);
    return null;
  }

  static Lock neverReturns() {
    new Semaphore(0).acquireUninterruptibly();
    return null;
  }

  static final class OfLongs extends ArrayBlockingQueue<Long> {
    OfLongs(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(Long message) {
      return message != null && super.offer(message);
    }
  }

  static final class OfStrings extends ArrayBlockingQueue<String> {
    OfStrings(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(String message) {
      return message != null && super.offer(message);
    }
  }

  /** Sleeps out its whole timeout, though a message has come. */
  static final class DeafPoll extends ArrayBlockingQueue<Object> {
    DeafPoll(int capacity) {
      super(capacity);
    }

    @Override
    public Object poll(long timeout, TimeUnit unit) throws InterruptedException {
      if (isEmpty()) {
        unit.sleep(timeout);
      }
      return poll();
    }
  }

  /** Is right, but starts a thread that would keep a JVM alive. */
  static final class Lingering extends ReentrantLock {
    static {
      new Thread(() -> new Semaphore(0).acquireUninterruptibly()).start();
    }
  }
}
