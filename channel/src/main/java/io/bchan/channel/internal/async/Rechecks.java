package io.bchan.channel.internal.async;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The timer that stands in for a thread's timed park. Its one thread ends when it has no work. */
final class Rechecks {
  private static final long IDLE_SECONDS = 2;
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, Rechecks::newThread);

  static {
    TIMER.setRemoveOnCancelPolicy(true);
    TIMER.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private Rechecks() {}

  /** It inherits no thread-local values and no class loader from the caller that needs it first. */
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "bchan-rechecks", 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  static Future<?> schedule(Continuation waiter, long nanos) {
    return TIMER.schedule(waiter, nanos, TimeUnit.NANOSECONDS);
  }
}
