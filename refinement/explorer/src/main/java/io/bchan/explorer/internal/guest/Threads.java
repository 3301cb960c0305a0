package io.bchan.explorer.internal.guest;

/** The beginning and the end of a thread. The rest of Thread is the JDK's own. */
final class Threads {
  /** The values of a thread's status, as the JVM gives them. */
  private static final int RUNNABLE = 5;

  private static final int TERMINATED = 2;

  private static long lastId = 1;
  private static int numbers;

  private Threads() {}

  /** Makes one of the scenario's threads, which counts as started. */
  static Thread create(String name) {
    Thread thread = new Thread(name);
    Vm.setStatus(thread, RUNNABLE);
    Vm.setStatus(Thread.currentThread(), RUNNABLE);
    return thread;
  }

  static void start(Thread thread) {
    Vm.setStatus(thread, RUNNABLE);
    Vm.start(thread);
  }

  /** The outermost frame of a started thread. An exception is a fault unless it has a handler. */
  @SuppressWarnings("DoNotCall") // This is the thread itself.
  static void run(Thread thread) {
    Vm.begin();
    try {
      thread.run();
    } catch (Throwable thrown) {
      if (thrown instanceof AssertionError) {
        throw thrown;
      }
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    }
    end(thread);
  }

  /** Where the JDK would print the exception, it is a fault. */
  static void uncaught(ThreadGroup group, Thread thread, Throwable thrown) {
    Thread.UncaughtExceptionHandler next =
        group.getParent() != null ? group.getParent() : Thread.getDefaultUncaughtExceptionHandler();
    if (next == null) {
      Vm.uncaught(thrown);
    } else {
      next.uncaughtException(thread, thrown);
    }
  }

  /** This is what join waits for. */
  static void end(Thread thread) {
    synchronized (thread) {
      Vm.setStatus(thread, TERMINATED);
      thread.notifyAll();
    }
  }

  static boolean isAlive(Thread thread) {
    return Vm.status(thread) == RUNNABLE;
  }

  static synchronized long nextId() {
    return ++lastId;
  }

  static synchronized int nextNumber() {
    return numbers++;
  }
}
