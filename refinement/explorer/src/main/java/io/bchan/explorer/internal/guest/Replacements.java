package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.time.Instant;
import java.util.concurrent.ForkJoinPool;

/** What runs instead of single methods of the JDK. A receiver becomes the first parameter. */
final class Replacements {
  private Replacements() {}

  static Object copy(Object original) throws CloneNotSupportedException {
    if (!(original instanceof Cloneable)) {
      throw new CloneNotSupportedException(original.getClass().getName());
    }
    Object copy = Vm.blank(original);
    for (int i = 0; i < Vm.length(original); i++) {
      Vm.store(copy, i, Vm.load(original, i));
    }
    return copy;
  }

  static void arraycopy(Object source, int from, Object target, int to, int length) {
    Class<?> given = source.getClass().getComponentType();
    Class<?> wanted = target.getClass().getComponentType();
    if (given == null
        || wanted == null
        || (given != wanted && (given.isPrimitive() || wanted.isPrimitive()))) {
      throw new ArrayStoreException("arraycopy: the types do not match");
    }
    if ((from | to | length) < 0
        || from > Vm.length(source) - length
        || to > Vm.length(target) - length) {
      throw new ArrayIndexOutOfBoundsException("arraycopy: the range is out of bounds");
    }
    boolean backwards = source == target && from < to;
    for (int n = 0; n < length; n++) {
      int i = backwards ? length - 1 - n : n;
      Vm.store(target, to + i, Vm.load(source, from + i));
    }
  }

  /** Says that no element has been compared, so that the caller compares them one by one. */
  @SuppressWarnings("unused") // The parameters are those of the method that this replaces.
  static int noVectors(Object a, long aOffset, Object b, long bOffset, int length, int scale) {
    return ~length;
  }

  static System.Logger logger(String name) {
    return new SilentLogger(name);
  }

  /** For a switch on patterns. */
  static boolean isNumber(Object value, int label) {
    return value instanceof Character letter
        ? letter == label
        : value instanceof Number number && number.intValue() == label;
  }

  static Instant now() {
    return Instant.ofEpochMilli(System.currentTimeMillis());
  }

  static double random() {
    return Vm.chooseEnd() == 0 ? 0 : 1 - 0x1p-53;
  }

  static void waitUntimed(Object monitor) throws InterruptedException {
    waitNanos(monitor, 0, 0);
  }

  static void waitMillis(Object monitor, long millis) throws InterruptedException {
    waitNanos(monitor, millis, 0);
  }

  static void waitNanos(Object monitor, long millis, int nanos) throws InterruptedException {
    long timeout = ModelThread.nanosOf(millis, nanos);
    heldMonitor(monitor);
    ModelThread.throwIfInterrupted();
    int reason = pause(monitor, monitor, timeout == 0 ? Vm.UNTIMED : timeout, true);
    // HotSpot looks at the flag once it has the monitor again, unless the thread was notified.
    if (reason != Monitors.SIGNALLED) {
      ModelThread.throwIfInterrupted();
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

  /**
   * A modelled condition keeps its waiters in its monitor's wait set, which the real one does not.
   */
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

  static Object intUpdater(Class<?> owner, String field) {
    return new Updaters.OfInt<>(Vm.handle(owner, field, int.class));
  }

  static Object longUpdater(Class<?> owner, String field) {
    return new Updaters.OfLong<>(Vm.handle(owner, field, long.class));
  }

  /** No thread belongs to a pool, so there is none to make up for this one. */
  static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
    boolean over = blocker.isReleasable();
    while (!over) {
      over = blocker.block() || blocker.isReleasable();
    }
  }

  static Object refUpdater(Class<?> owner, Class<?> type, String field) {
    return new Updaters.OfReference<>(Vm.handle(owner, field, type));
  }
}
