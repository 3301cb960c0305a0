package io.bchan.benchmarks.race;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * One turn of one lane, as its threads see it. A slice ends by the clock and not by a count, since
 * a fair queue can slow down a hundredfold from one slice to the next.
 */
public final class Slice {
  private static final int HASTE = 50;

  private final AtomicInteger absent;
  private final AtomicInteger finishedSenders = new AtomicInteger();
  private final boolean hurried;
  private volatile boolean over;

  Slice(int threads, boolean hurried) {
    this.absent = new AtomicInteger(threads);
    this.hurried = hurried;
  }

  /** Waits for the other threads while staying runnable, so that none gets a run on its own. */
  void arrive() {
    absent.decrementAndGet();
    while (absent.get() > 0) {
      Reaction.YIELD.pause();
    }
  }

  void end() {
    over = true;
  }

  boolean isOver() {
    return over;
  }

  /** Records that a sender has stopped, and returns how many have. */
  int finishSending() {
    return finishedSenders.incrementAndGet();
  }

  int finishedSenders() {
    return finishedSenders.get();
  }

  /** Shortens a wait early in the warm-up, so that rare calls are made enough to be compiled. */
  long scale(long nanos) {
    return hurried ? nanos / HASTE : nanos;
  }
}
