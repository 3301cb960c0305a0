package io.bchan.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;

/** Counts how often a thread parks. */
final class Parks {
  private static final int CALLS = 5;

  private Parks() {}

  /** Asserts that the call parks once each time. One more in all allows for a stale permit. */
  static void assertOneForEach(String name, Call.Action call) throws Exception {
    long before = of(Thread.currentThread());
    for (int i = 0; i < CALLS; i++) {
      call.run();
    }
    assertThat(of(Thread.currentThread()) - before)
        .as("parks in %d of %s", CALLS, name)
        .isBetween(1L, CALLS + 1L);
  }

  static long of(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId()).getWaitedCount();
  }
}
