package io.bchan.explorer.internal.guest;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Stands in for LockSupport. */
@SuppressWarnings("unused") // A blocker only informs thread dumps.
public final class ModelLockSupport {
  private ModelLockSupport() {}

  public static void park() {
    Vm.park(Vm.UNTIMED);
  }

  public static void park(@Nullable Object blocker) {
    park();
  }

  public static void parkNanos(long nanos) {
    if (nanos > 0) {
      Vm.park(nanos);
    }
  }

  public static void parkNanos(@Nullable Object blocker, long nanos) {
    parkNanos(nanos);
  }

  public static void parkUntil(long deadline) {
    // Even one that is overdue uses up the permit.
    Vm.park(TimeUnit.MILLISECONDS.toNanos(Math.max(0, deadline - System.currentTimeMillis())));
  }

  public static void parkUntil(@Nullable Object blocker, long deadline) {
    parkUntil(deadline);
  }

  static long getThreadId(ModelThread thread) {
    return thread.index + 1L;
  }

  public static void setCurrentBlocker(@Nullable Object blocker) {}

  public static void unpark(@Nullable ModelThread thread) {
    if (thread != null) {
      Vm.unpark(thread);
    }
  }
}
