package io.bchan.properties;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the bytes that the current thread allocates. */
final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocation() {}

  /** Asserts that repeating the action allocates less than a byte each time. */
  static void assertNone(int times, Call.Action action) throws Exception {
    assertAtMost(0, times, action);
  }

  /** Asserts that it allocates so many bytes each time, in whole bytes, or fewer. */
  static void assertAtMost(int bytes, int times, Call.Action action) throws Exception {
    assertThat(least(times, action))
        .as("bytes allocated by %d calls", times)
        .isLessThan((long) times * Math.max(bytes, 1));
  }

  /**
   * Returns the bytes that repeating the action allocates. The best of three rounds counts, as the
   * first also pays for linking and for each thread's own state.
   */
  static long least(int times, Call.Action action) throws Exception {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < times; i++) {
        action.run();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
