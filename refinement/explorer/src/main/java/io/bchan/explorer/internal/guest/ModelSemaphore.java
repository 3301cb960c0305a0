package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.util.concurrent.TimeUnit;

/** Stands in for Semaphore, on a private monitor. Any waiter may get the next permit. */
public class ModelSemaphore {
  private final Object sync = new Object();
  private int permits;

  public ModelSemaphore(int permits) {
    this.permits = permits;
  }

  @SuppressWarnings("unused") // An unfair semaphore has every order that a fair one has.
  public ModelSemaphore(int permits, boolean fair) {
    this(permits);
  }

  public void acquire() throws InterruptedException {
    acquire(1);
  }

  public void acquire(int count) throws InterruptedException {
    takeInterruptibly(count, Vm.UNTIMED);
  }

  public void acquireUninterruptibly() {
    acquireUninterruptibly(1);
  }

  public void acquireUninterruptibly(int count) {
    take(count, Vm.UNTIMED, false);
  }

  public boolean tryAcquire() {
    return tryAcquire(1);
  }

  public boolean tryAcquire(int count) {
    return take(count, 0, false);
  }

  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return takeInterruptibly(1, unit.toNanos(timeout));
  }

  public void release() {
    release(1);
  }

  public void release(int count) {
    synchronized (sync) {
      permits += checked(count);
      sync.notifyAll();
    }
  }

  public int availablePermits() {
    synchronized (sync) {
      return permits;
    }
  }

  private boolean takeInterruptibly(int count, long nanos) throws InterruptedException {
    ModelThread.throwIfInterrupted();
    boolean taken = take(count, nanos, true);
    if (!taken) {
      ModelThread.throwIfInterrupted();
    }
    return taken;
  }

  private boolean take(int count, long nanos, boolean interruptible) {
    synchronized (sync) {
      while (permits < checked(count)) {
        int reason =
            nanos <= 0 ? Monitors.TIMED_OUT : Replacements.pause(sync, sync, nanos, interruptible);
        if (reason == Monitors.TIMED_OUT || reason == Monitors.INTERRUPTED) {
          return false;
        }
      }
      permits -= count;
      return true;
    }
  }

  private static int checked(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("a negative number of permits");
    }
    return count;
  }
}
