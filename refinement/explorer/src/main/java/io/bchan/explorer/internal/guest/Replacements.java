package io.bchan.explorer.internal.guest;

import io.bchan.explorer.internal.memory.Monitors;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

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

  static String stringOf(@Nullable Object value) {
    return value == null ? "null" : value.toString();
  }

  static double random() {
    return Vm.choose(2) == 0 ? 0 : 1 - 0x1p-53;
  }

  static Object privileged(Object action) throws Exception {
    return action instanceof PrivilegedAction<?> plain
        ? plain.run()
        : ((PrivilegedExceptionAction<?>) action).run();
  }

  static void waitUntimed(Object monitor) throws InterruptedException {
    waitNanos(monitor, 0, 0);
  }

  static void waitMillis(Object monitor, long millis) throws InterruptedException {
    waitNanos(monitor, millis, 0);
  }

  static void waitNanos(Object monitor, long millis, int nanos) throws InterruptedException {
    if (millis < 0 || nanos < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    long timeout = Math.max(TimeUnit.MILLISECONDS.toNanos(millis), 0);
    await(
        monitor,
        monitor,
        millis == 0 && nanos == 0 ? Vm.UNTIMED : Math.max(timeout, timeout + nanos));
  }

  static void notifyOne(Object monitor) {
    held(monitor);
    Vm.signal(monitor, false, false);
  }

  static void notifyEvery(Object monitor) {
    held(monitor);
    Vm.signal(monitor, true, false);
  }

  /** Waits on a set with the lock given up, and returns false if the time ran out. */
  static boolean await(Object lock, Object set, long nanos) throws InterruptedException {
    held(lock);
    ModelThread.throwIfInterrupted();
    int reason = pause(lock, set, nanos, true);
    if (reason == Monitors.INTERRUPTED) {
      ModelThread.throwIfInterrupted();
    }
    return reason != Monitors.TIMED_OUT;
  }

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
    return new Updaters.OfInt<>(Vm.handle(owner, field));
  }

  static Object longUpdater(Class<?> owner, String field) {
    return new Updaters.OfLong<>(Vm.handle(owner, field));
  }

  @SuppressWarnings("unused") // The parameters are those of the method that this replaces.
  static Object refUpdater(Class<?> owner, Class<?> type, String field) {
    return new Updaters.OfReference<>(Vm.handle(owner, field));
  }
}
