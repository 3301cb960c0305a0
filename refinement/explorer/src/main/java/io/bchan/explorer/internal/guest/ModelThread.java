package io.bchan.explorer.internal.guest;

import java.util.concurrent.TimeUnit;

/** Stands in for Thread. Only the scenario makes threads, so there is no start and no join. */
public final class ModelThread {
  final int index;
  private final String name;
  private volatile boolean interrupted;

  private ModelThread(int index, String name) {
    this.index = index;
    this.name = name;
  }

  static ModelThread create(int index, String name) {
    return new ModelThread(index, name);
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (interrupted()) {
      throw new InterruptedException();
    }
  }

  public static ModelThread currentThread() {
    return Vm.currentThread();
  }

  @SuppressWarnings("NamedLikeContextualKeyword") // It is Thread's name for it.
  public static void yield() {}

  public static void onSpinWait() {}

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    long timeout = nanosOf(millis, nanos);
    throwIfInterrupted();
    Vm.sleep(timeout);
    throwIfInterrupted();
  }

  static long nanosOf(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos > 999_999) {
      throw new IllegalArgumentException("timeout value is negative, or out of range");
    }
    long whole = TimeUnit.MILLISECONDS.toNanos(millis);
    return Math.max(whole, whole + nanos);
  }

  public static boolean holdsLock(Object monitor) {
    return Vm.depth(monitor) > 0;
  }

  public static boolean interrupted() {
    ModelThread self = currentThread();
    boolean was = self.interrupted;
    if (was) {
      self.interrupted = false;
    }
    return was;
  }

  public void interrupt() {
    interrupted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  public ClassLoader getContextClassLoader() {
    return ClassLoader.getSystemClassLoader();
  }

  public boolean isDaemon() {
    return false;
  }

  public boolean isVirtual() {
    return false;
  }

  public int getPriority() {
    return Thread.NORM_PRIORITY;
  }

  public long getId() {
    Vm.givesAnId();
    return index + 1L;
  }

  public long threadId() {
    Vm.givesAnId();
    return index + 1L;
  }

  public String getName() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
