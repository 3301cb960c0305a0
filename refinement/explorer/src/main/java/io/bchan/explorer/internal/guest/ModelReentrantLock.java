package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Stands in for ReentrantLock, on a private monitor, with a small share of the real one's states. A
 * call of a method that this lacks brings in the real class instead.
 *
 * <p>Any waiter may go next. Fairness shows only after a signal, or to a timed tryLock: otherwise
 * no thread can tell that another is in line already.
 */
@SuppressWarnings("serial") // Never serialised.
public class ModelReentrantLock implements Lock, Serializable {
  private final Object sync = new Object();
  private final boolean fair;

  public ModelReentrantLock() {
    this(false);
  }

  public ModelReentrantLock(boolean fair) {
    this.fair = fair;
  }

  /** Returns whether a timed attempt fails, as a fair one may while another is in line. */
  static boolean isOutranked(boolean fair) throws InterruptedException {
    if (fair) {
      Vm.ignoreFairness();
      Waits.throwIfInterrupted();
    }
    return fair && Vm.runsLate();
  }

  @Override
  public void lock() {
    Vm.lockOrGiveUp(sync, Vm.UNTIMED, false);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    acquire(Vm.UNTIMED);
  }

  @Override
  public boolean tryLock() {
    return Vm.tryLock(sync);
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    return !isOutranked(fair) && acquire(Math.max(0, unit.toNanos(timeout)));
  }

  private boolean acquire(long nanos) throws InterruptedException {
    Waits.throwIfInterrupted();
    int reason = Vm.lockOrGiveUp(sync, nanos, true);
    if (reason == Monitors.INTERRUPTED) {
      Waits.throwIfInterrupted();
    }
    return reason == Monitors.SIGNALLED;
  }

  @Override
  public void unlock() {
    Waits.held(sync);
    Vm.unlock(sync, 1);
  }

  @Override
  public Condition newCondition() {
    if (fair) {
      Vm.ignoreFairness();
    }
    return new ModelCondition(sync);
  }

  public int getHoldCount() {
    return Vm.depth(sync);
  }

  public boolean isHeldByCurrentThread() {
    return Vm.depth(sync) > 0;
  }

  @Override
  public String toString() {
    Vm.useRealLocks();
    return "";
  }

  public final boolean isFair() {
    return fair;
  }

  static final class ModelCondition implements Condition {
    private static final long LONG_OVERDUE = 1L << 40;

    private final Object sync;

    ModelCondition(Object sync) {
      this.sync = sync;
    }

    private int pause(long nanos, boolean interruptible) {
      int reason = Waits.pause(sync, this, nanos, interruptible);
      Vm.insteadOfParking();
      return reason;
    }

    /** Returns false if the time ran out. */
    private boolean pause(long nanos) throws InterruptedException {
      Waits.throwIfInterrupted();
      int reason = pause(Math.max(0, nanos), true);
      if (reason == Monitors.INTERRUPTED) {
        Waits.throwIfInterrupted();
      }
      return reason != Monitors.TIMED_OUT;
    }

    @Override
    public void await() throws InterruptedException {
      pause(Vm.UNTIMED);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
      return pause(unit.toNanos(time));
    }

    @Override
    public void awaitUninterruptibly() {
      pause(Vm.UNTIMED, false);
    }

    /** The time may be up even after a signal, since the lock must be taken again. */
    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
      boolean inTime = pause(nanos) && nanos > 0 && (nanos >= Vm.FOR_EVER || !Vm.runsLate());
      if (nanos < Vm.FOR_EVER && Vm.guessesTheTime() && Vm.runsLate()) {
        return inTime ? 1 : -LONG_OVERDUE;
      }
      return inTime ? nanos : Vm.rarely() ? 0 : -1;
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // The interface asks for it.
    public boolean awaitUntil(Date deadline) throws InterruptedException {
      return pause(TimeUnit.MILLISECONDS.toNanos(deadline.getTime() - System.currentTimeMillis()));
    }

    @Override
    public void signal() {
      Waits.held(sync);
      Vm.signal(this, false, true);
    }

    @Override
    public void signalAll() {
      Waits.held(sync);
      Vm.signal(this, true, true);
    }
  }
}
