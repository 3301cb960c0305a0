package io.bchan.explorer;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Runs a small program that always ends, the same in the explorer and on the real JVM. */
public final class Puppet {
  /** Each gives a digit. Neighbours act on each other. */
  public enum Move {
    WRITE_VOLATILE,
    READ_VOLATILE,
    WRITE_RELEASE,
    READ_ACQUIRE,
    WEAK_CAS,
    BOX_CAS,
    BOX_SET,
    SAME_STRING,
    ADD,
    SUM,
    WAIT,
    NOTIFY,
    INTERRUPT,
    INTERRUPTED,
    AWAIT_NANOS,
    SIGNAL,
    LOCK,
    TRY_LOCK,
    TIMED_LOCK,
    UNPARK,
    PARK,
    ELAPSED,
    RANDOM,
    COUNT_DOWN,
    AWAIT_LATCH,
    RELEASE,
    ACQUIRE,
    TRY_ACQUIRE,
    PERMITS
  }

  public final Thread[] threads;

  private final int[] digits;
  private final long[] began;
  private final AtomicIntegerArray cells = new AtomicIntegerArray(2);
  private final AtomicReference<Integer> box = new AtomicReference<>(127);
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition condition = lock.newCondition();
  private final LongAdder adder = new LongAdder();
  private final CountDownLatch latch = new CountDownLatch(1);
  private final Semaphore permits = new Semaphore(0);
  private int underLock;
  private int underMonitor;

  public Puppet(int count) {
    threads = new Thread[count];
    digits = new int[count];
    began = new long[count];
  }

  /** The model lacks this method, so the explorer turns to the JDK's own lock and semaphore. */
  public void insistOnTheRealLock() {
    boolean unused = lock.hasQueuedThreads();
  }

  public void make(int thread, Move move) {
    int digit;
    try {
      digit = digit(thread, move);
    } catch (InterruptedException e) {
      digit = 9;
    }
    digits[thread] = 10 * digits[thread] + digit;
  }

  public long outcome() {
    long outcome = 0;
    for (int each : digits) {
      outcome = 1000 * outcome + each;
    }
    return outcome;
  }

  @SuppressWarnings({"ReferenceEquality", "WaitNotInLoop", "LockNotBeforeTry"})
  private int digit(int me, Move move) throws InterruptedException {
    Thread other = threads[(me + 1) % threads.length];
    switch (move) {
      case WRITE_VOLATILE -> cells.set(me % 2, me + 1);
      case WRITE_RELEASE -> cells.setRelease(me % 2, me + 1);
      case BOX_SET -> box.set(128);
      case ADD -> adder.add(me + 1);
      case INTERRUPT -> other.interrupt();
      case UNPARK -> LockSupport.unpark(other);
      case PARK -> LockSupport.parkNanos(30_000);
      case COUNT_DOWN -> latch.countDown();
      case RELEASE -> permits.release();
      case WAIT, NOTIFY -> {
        synchronized (this) {
          if (move == Move.WAIT) {
            wait(1);
          } else {
            notify();
          }
          return ++underMonitor;
        }
      }
      case AWAIT_NANOS, SIGNAL, LOCK, TRY_LOCK, TIMED_LOCK -> {
        return locking(move);
      }
      default -> {
        return look(me, move);
      }
    }
    return 0;
  }

  @SuppressWarnings({"ReferenceEquality", "PrimitiveAtomicReference"})
  private int look(int me, Move move) throws InterruptedException {
    return switch (move) {
      case READ_VOLATILE -> cells.get(1 - me % 2);
      case READ_ACQUIRE -> cells.getAcquire(1 - me % 2);
      case WEAK_CAS -> bit(cells.weakCompareAndSetPlain(0, 0, 4));
      case BOX_CAS -> {
        int seen = box.get();
        yield bit(box.compareAndSet(seen, seen + 1));
      }
      case SAME_STRING -> {
        String made = "key" + me;
        yield bit(made == "key" + me)
            + 2 * bit(made.intern() == "key0")
            + 4 * bit(made.trim() == made);
      }
      case SUM -> (int) (adder.sum() % 9);
      case INTERRUPTED -> bit(Thread.interrupted());
      case ELAPSED -> {
        long now = System.nanoTime();
        began[me] = began[me] == 0 ? now : began[me];
        yield bit(now - began[me] > 20_000);
      }
      case RANDOM -> ThreadLocalRandom.current().nextInt(3);
      case AWAIT_LATCH -> bit(latch.await(30, MICROSECONDS));
      case TRY_ACQUIRE -> bit(permits.tryAcquire());
      case PERMITS -> permits.availablePermits();
      default -> bit(permits.tryAcquire(30, MICROSECONDS));
    };
  }

  @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
  private int locking(Move move) throws InterruptedException {
    if (move == Move.TRY_LOCK || move == Move.TIMED_LOCK) {
      if (!(move == Move.TRY_LOCK ? lock.tryLock() : lock.tryLock(30, MICROSECONDS))) {
        return 0;
      }
    } else {
      lock.lock();
    }
    try {
      if (move == Move.SIGNAL) {
        condition.signal();
      }
      boolean inTime = move == Move.AWAIT_NANOS && condition.awaitNanos(60_000) > 0;
      return 1 + underLock++ % 4 + 4 * bit(inTime);
    } finally {
      lock.unlock();
    }
  }

  private static int bit(boolean value) {
    return value ? 1 : 0;
  }
}
