package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What runs instead of the JDK's ways to wait. A receiver becomes the first parameter. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Waits {
  private Waits() {}

  static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  static void waitUntimed(Object monitor) throws InterruptedException {
    waitNanos(monitor, 0, 0);
  }

  static void waitMillis(Object monitor, long millis) throws InterruptedException {
    waitNanos(monitor, millis, 0);
  }

  static void waitNanos(Object monitor, long millis, int nanos) throws InterruptedException {
    long timeout = nanosOf(millis, nanos);
    heldMonitor(monitor);
    throwIfInterrupted();
    int reason = pause(monitor, monitor, timeout == 0 ? Vm.UNTIMED : timeout, true);
    // HotSpot looks at the flag once it has the monitor again, unless the thread was notified.
    if (reason != Monitors.SIGNALLED) {
      throwIfInterrupted();
    }
  }

  static void notifyOne(Object monitor) {
    heldMonitor(monitor);
    Vm.signal(monitor, false, false);
  }

  static void notifyEvery(Object monitor) {
    heldMonitor(monitor);
    Vm.signal(monitor, true, false);
  }

  /** A modelled condition keeps its waiters in its monitor's wait set, unlike the real one. */
  private static void heldMonitor(Object monitor) {
    if (monitor instanceof ModelReentrantLock.ModelCondition) {
      Vm.useRealLocks();
    }
    held(monitor);
  }

  /** Waits on a set with the lock given up, and says why the wait ended. */
  static int pause(Object lock, Object set, long nanos, boolean interruptible) {
    int depth = held(lock);
    Vm.enlist(set);
    Vm.unlock(lock, depth);
    int reason = Vm.await(set, nanos, interruptible);
    Vm.lock(lock, depth);
    return reason;
  }

  static int held(Object lock) {
    int depth = Vm.depth(lock);
    if (depth == 0) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
    return depth;
  }

  /** Even a park that is overdue uses up the permit. */
  static void park(Object unsafe, boolean absolute, long time) {
    if (absolute) {
      Vm.park(TimeUnit.MILLISECONDS.toNanos(Math.max(0, time - System.currentTimeMillis())));
    } else {
      Vm.park(time == 0 ? Vm.UNTIMED : Math.max(0, time));
    }
  }

  static void unpark(Object unsafe, @Nullable Thread thread) {
    if (thread != null) {
      Vm.unpark(thread);
    }
  }

  static void sleepMillis(long millis) throws InterruptedException {
    sleepNanos(millis, 0);
  }

  static void sleepNanos(long millis, int nanos) throws InterruptedException {
    sleep(nanosOf(millis, nanos));
  }

  static void sleepFor(Duration duration) throws InterruptedException {
    sleep(Math.max(0, TimeUnit.NANOSECONDS.convert(duration)));
  }

  private static void sleep(long nanos) throws InterruptedException {
    throwIfInterrupted();
    Vm.sleep(nanos);
    throwIfInterrupted();
  }

  private static long nanosOf(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos > 999_999) {
      throw new IllegalArgumentException("timeout value is negative, or out of range");
    }
    long whole = TimeUnit.MILLISECONDS.toNanos(millis);
    return Math.max(whole, whole + nanos);
  }
}
