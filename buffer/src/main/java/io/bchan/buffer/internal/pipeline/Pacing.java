package io.bchan.buffer.internal.pipeline;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a busy stream from waking one thread for each message. A pipeline often has more threads
 * than cores, and a wake-up costs more than a short step. So a thread that must wait after a run of
 * messages first sleeps for a moment, and only then asks to be woken. A lone message is not
 * delayed.
 */
final class Pacing {
  private static final int SHORTEST_RUN = 4;
  private static final long SLEEP_NANOS = 20_000;

  private long run;

  /** Is told of each message, and of whether the thread is about to wait for it. */
  void before(boolean waiting) {
    if (waiting && run >= SHORTEST_RUN) {
      LockSupport.parkNanos(this, SLEEP_NANOS);
    }
    run = waiting ? 0 : run + 1;
  }
}
