package io.bchan.faults;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;

/** Locks for two threads, each with one fault. */
@SuppressWarnings("serial") // They are never serialized.
public final class PlantedLocks {
  private PlantedLocks() {}

  /** The other tools say who is calling. For verify, which wants a Lock, a thread's id does. */
  public abstract static class ForTwo extends ReentrantLock {
    private final AtomicInteger guarded = new AtomicInteger();

    abstract void enter(int me);

    abstract void leave(int me);

    /** Counts under the lock, in two steps. */
    final int increment(int me) {
      enter(me);
      int count = guarded.getPlain() + 1;
      guarded.setPlain(count);
      leave(me);
      return count;
    }

    @Override
    public final void lock() {
      enter((int) (Thread.currentThread().getId() % 2));
    }

    @Override
    public final void unlock() {
      leave((int) (Thread.currentThread().getId() % 2));
    }
  }

  /** Peterson's lock with release and acquire only. */
  public static final class WeakPeterson extends ForTwo {
    private static final int VICTIM = 2;
    private final AtomicIntegerArray cells = new AtomicIntegerArray(3);

    @Override
    void enter(int me) {
      cells.setRelease(me, 1);
      cells.setRelease(VICTIM, me);
      while (cells.getAcquire(1 - me) == 1 && cells.getAcquire(VICTIM) == me) {
        Thread.onSpinWait();
      }
    }

    @Override
    void leave(int me) {
      cells.setRelease(me, 0);
    }
  }

  /** The bakery without its choosing flags. */
  public static final class FlaglessBakery extends ForTwo {
    private final AtomicIntegerArray number = new AtomicIntegerArray(2);

    @Override
    void enter(int me) {
      int ticket = number.get(1 - me) + 1;
      number.set(me, ticket);
      for (int other; (other = number.get(1 - me)) != 0 && other - me < ticket; ) {
        Thread.onSpinWait();
      }
    }

    @Override
    void leave(int me) {
      number.set(me, 0);
    }
  }

  /** The bakery on volatile arrays, whose elements are plain. */
  @SuppressWarnings("VolatileArrayField") // That is the fault.
  public static final class PlainBakery extends ForTwo {
    private volatile boolean[] choosing = new boolean[2];
    private volatile int[] number = new int[2];

    @Override
    void enter(int me) {
      choosing[me] = true;
      number[me] = number[1 - me] + 1;
      choosing[me] = false;
      while (choosing[1 - me]) {
        Thread.onSpinWait();
      }
      for (int other; (other = number[1 - me]) != 0 && other - me < number[me]; ) {
        Thread.onSpinWait();
      }
    }

    @Override
    void leave(int me) {
      number[me] = 0;
    }
  }
}
