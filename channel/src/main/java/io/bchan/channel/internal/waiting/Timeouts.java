package io.bchan.channel.internal.waiting;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Arithmetic on timeouts, which are in nanoseconds. */
public final class Timeouts {
  /** No timeout. That many nanoseconds are 292 years. */
  public static final long FOREVER = Long.MAX_VALUE;

  private Timeouts() {}

  /** Throws if the interrupt flag is set, and clears it. */
  public static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** Converts a timeout. It saturates, where {@link Duration#toNanos} would throw. */
  public static long nanos(Duration timeout) {
    return TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Returns the time to measure a timeout from, reading the clock only if there is a timeout. */
  public static long startOf(long nanos) {
    return nanos == FOREVER || nanos <= 0 ? 0 : System.nanoTime();
  }

  /** Returns what is left of a timeout that began at {@code start}. */
  public static long left(long nanos, long start) {
    return nanos == FOREVER || nanos <= 0 ? nanos : nanos - (System.nanoTime() - start);
  }
}
