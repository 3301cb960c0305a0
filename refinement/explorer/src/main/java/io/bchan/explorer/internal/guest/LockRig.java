package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Makes a survey's calls on a lock, and reports who holds it. */
@SuppressWarnings({"LockNotBeforeTry", "EnumOrdinal"}) // An exception ends the execution.
public final class LockRig extends OpRig {
  private final Lock lock;
  private final @Nullable Condition condition;
  private final boolean interrupts;

  /** These are guarded by the lock. */
  private boolean signalled;

  private boolean entered;
  private boolean kept;

  public LockRig(Object subject, boolean withCondition, boolean interrupts) {
    super(subject);
    this.interrupts = interrupts;
    lock = (Lock) subject;
    condition = withCondition ? conditionOf(lock) : null;
  }

  private static @Nullable Condition conditionOf(Lock lock) {
    try {
      return lock.newCondition();
    } catch (UnsupportedOperationException e) {
      return null; // The call that needs it throws, where a judge can hear.
    }
  }

  private Condition condition() {
    if (condition == null) {
      throw new UnsupportedOperationException("the lock has no conditions");
    }
    return condition;
  }

  /** Runs at the end. */
  public void check() {
    if (!kept) {
      lock.lock();
    }
    Drivers.expect(entered || interrupts, "one of the threads got the lock, which was free");
  }

  @Override
  void make(Op call, int argument) throws InterruptedException {
    Vm.report(Event.CALL, call.ordinal(), 0);
    int result = 0;
    try {
      if (call == Op.HOLD) {
        lock.lock();
        enter();
        kept = true;
        result = 1;
      } else if (call != Op.INTERRUPT && acquire(call)) {
        try {
          enter();
          hold(call);
          result = 1;
        } finally {
          Vm.report(Event.LEAVE, 0, 0);
          lock.unlock();
        }
      }
    } catch (InterruptedException e) {
      if (!interrupts) {
        throw e;
      }
      result = Op.INTERRUPTED;
    }
    Vm.report(Event.RETURN, call.ordinal(), result);
  }

  private boolean acquire(Op call) throws InterruptedException {
    switch (call) {
      case TRY_LOCK -> {
        return lock.tryLock();
      }
      case TIMED_TRY_LOCK -> {
        return lock.tryLock(1, TimeUnit.MICROSECONDS);
      }
      case LOCK_INTERRUPTIBLY -> lock.lockInterruptibly();
      default -> lock.lock();
    }
    return true;
  }

  private void enter() {
    Vm.report(Event.ENTER, 0, 0);
    entered = true;
  }

  private void hold(Op call) throws InterruptedException {
    switch (call) {
      case REENTER -> {
        lock.lock();
        lock.unlock();
      }
      case AWAIT -> {
        while (!signalled) {
          await(false);
        }
      }
      case TIMED_AWAIT -> await(true);
      case SIGNAL -> {
        signalled = true;
        condition().signal();
      }
      case SIGNAL_ALL -> {
        signalled = true;
        condition().signalAll();
      }
      default -> {}
    }
    Vm.dwell();
  }

  @SuppressWarnings("WaitNotInLoop") // Its caller has the loop.
  private void await(boolean timed) throws InterruptedException {
    Vm.report(Event.LEAVE, 0, 0);
    try {
      if (timed) {
        condition().await(1, TimeUnit.MICROSECONDS);
      } else {
        condition().await();
      }
    } finally {
      enter();
    }
  }
}
