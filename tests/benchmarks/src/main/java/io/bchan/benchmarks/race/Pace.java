package io.bchan.benchmarks.race;

import java.util.concurrent.locks.LockSupport;

/** Which side of a flow, if either, sleeps between messages. */
public enum Pace {
  FLAT_OUT,
  /** The sender sends 1,000 messages a second, so the receiver waits for each. */
  SLOW_SENDER,
  /** The receiver sleeps for 100 us after each message, so the senders wait for room. */
  SLOW_RECEIVER;

  static final long SENDER_PERIOD_NANOS = 1_000_000;
  static final long RECEIVER_SLEEP_NANOS = 100_000;

  /** Sleeps until then, even if a queue has left this thread a permit. */
  static void sleepUntil(long nanoTime) throws InterruptedException {
    for (long left; (left = nanoTime - System.nanoTime()) > 0; ) {
      LockSupport.parkNanos(left);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }
}
