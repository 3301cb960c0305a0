package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for Semaphore, as {@link ModelReentrantLock} does for its class. It lacks the waits for
 * several permits, since such a waiter holds up those behind it.
 */
public class ModelSemaphore {
  private final Object sync = new Object();
  private final boolean fair;

  /** Volatile, since a look that takes no permit must release nothing. */
  private volatile int permits;

  public ModelSemaphore(int permits) {
    this(permits, false);
  }

  public ModelSemaphore(int permits, boolean fair) {
    this.permits = permits;
    this.fair = fair;
  }

  public void acquire() throws InterruptedException {
    takeInterruptibly(Vm.UNTIMED);
  }

  public void acquireUninterruptibly() {
    take(Vm.UNTIMED, false);
  }

  public boolean tryAcquire() {
    return take(0, false);
  }

  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return !ModelReentrantLock.isOutranked(fair) && takeInterruptibly(unit.toNanos(timeout));
  }

  public void release() {
    add(1);
  }

  public void release(int count) {
    add(count);
  }

  public int availablePermits() {
    return permits;
  }

  private void add(int count) {
    synchronized (sync) {
      if (count < 0 || permits + count < permits) {
        Vm.useRealLocks();
      }
      permits += count;
      sync.notifyAll();
    }
  }

  private boolean takeInterruptibly(long nanos) throws InterruptedException {
    Waits.throwIfInterrupted();
    boolean taken = take(nanos, true);
    if (!taken) {
      Waits.throwIfInterrupted();
    }
    return taken;
  }

  private boolean take(long nanos, boolean interruptible) {
    Vm.insteadOfParking();
    if (nanos != Vm.UNTIMED && permits <= 0 && (nanos <= 0 || Vm.runsLate())) {
      return false;
    }
    synchronized (sync) {
      while (permits <= 0) {
        int reason =
            nanos <= 0 ? Monitors.TIMED_OUT : Waits.pause(sync, sync, nanos, interruptible);
        if (reason == Monitors.TIMED_OUT || reason == Monitors.INTERRUPTED) {
          return false;
        }
      }
      permits--;
      return true;
    }
  }
}
