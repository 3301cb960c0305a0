package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Stands in for ReentrantLock, on a private monitor. Any waiter may get the lock next, which takes
 * in every order that a fair lock could give.
 */
public class ModelReentrantLock implements Lock {
  private final Object sync = new Object();
  private final boolean fair;

  public ModelReentrantLock() {
    this(false);
  }

  public ModelReentrantLock(boolean fair) {
    this.fair = fair;
  }

  @Override
  public void lock() {
    Vm.lock(sync, 1);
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
    return acquire(Math.max(0, unit.toNanos(timeout)));
  }

  private boolean acquire(long nanos) throws InterruptedException {
    ModelThread.throwIfInterrupted();
    int reason = Vm.lockOrGiveUp(sync, nanos);
    if (reason == Monitors.INTERRUPTED) {
      ModelThread.throwIfInterrupted();
    }
    return reason == Monitors.SIGNALLED;
  }

  @Override
  public void unlock() {
    Replacements.held(sync);
    Vm.unlock(sync, 1);
  }

  @Override
  public Condition newCondition() {
    return new ModelCondition(sync);
  }

  public int getHoldCount() {
    return Vm.depth(sync);
  }

  public boolean isHeldByCurrentThread() {
    return getHoldCount() > 0;
  }

  public boolean isLocked() {
    return Vm.isLocked(sync);
  }

  public final boolean isFair() {
    return fair;
  }

  private static final class ModelCondition implements Condition {
    private final Object sync;

    ModelCondition(Object sync) {
      this.sync = sync;
    }

    @Override
    public void await() throws InterruptedException {
      Replacements.await(sync, this, Vm.UNTIMED);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
      return Replacements.await(sync, this, Math.max(0, unit.toNanos(time)));
    }

    @Override
    public void awaitUninterruptibly() {
      Replacements.pause(sync, this, Vm.UNTIMED, false);
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
      return Replacements.await(sync, this, Math.max(0, nanos)) ? nanos : 0;
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // The interface asks for it.
    public boolean awaitUntil(Date deadline) throws InterruptedException {
      long millis = Math.max(0, deadline.getTime() - System.currentTimeMillis());
      return Replacements.await(sync, this, TimeUnit.MILLISECONDS.toNanos(millis));
    }

    @Override
    public void signal() {
      Replacements.held(sync);
      Vm.signal(this, false, true);
    }

    @Override
    public void signalAll() {
      Replacements.held(sync);
      Vm.signal(this, true, true);
    }
  }
}
