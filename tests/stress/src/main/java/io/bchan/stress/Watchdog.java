package io.bchan.stress;

import java.time.Duration;
import java.util.List;

/**
 * Kills the forks of a process that have run too long. jcstress times out a test that hangs, but
 * not the trial run that it makes first; it counts a fork that dies as a failure of that test.
 */
final class Watchdog {
  private Watchdog() {}

  /** Watches until the parent ends. A fork gets from one to two times the patience. */
  static void watch(Process parent, Duration patience) {
    Thread thread = new Thread(() -> patrol(parent, patience), "watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  private static void patrol(Process parent, Duration patience) {
    try {
      while (parent.isAlive()) {
        List<ProcessHandle> forks = parent.descendants().toList();
        Thread.sleep(patience.toMillis());
        forks.forEach(ProcessHandle::destroyForcibly); // Does nothing to one that has ended.
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
