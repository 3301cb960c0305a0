package io.bchan.channel.internal;

/** Watches a user's own channel, which wakes nobody, by saying now and then that it is ready. */
final class Polling implements Watch {
  private static final long SHORTEST_NANOS = 50_000;
  private static final long LONGEST_NANOS = 10_000_000;

  private boolean enlisted;
  private long start;
  private long due;

  /** Returns the time to the next poll. A message is late by an eighth of the wait at most. */
  private static long intervalAfter(long waitedNanos) {
    return Math.min(Math.max(waitedNanos / 8, SHORTEST_NANOS), LONGEST_NANOS);
  }

  @Override
  public boolean isReady() {
    return enlisted && patience() == 0;
  }

  @Override
  public boolean mayTry() {
    if (enlisted) {
      long now = System.nanoTime();
      due = now + intervalAfter(now - start);
    }
    return true;
  }

  @Override
  public boolean enlist() {
    if (!enlisted) {
      start = System.nanoTime();
      due = start + SHORTEST_NANOS;
      enlisted = true;
    }
    return false;
  }

  @Override
  public long patience() {
    return Math.max(due - System.nanoTime(), 0);
  }

  @Override
  public void withdraw() {
    enlisted = false;
  }

  @Override
  public WaitPolicy policy() {
    return WaitPolicy.NO_SPIN;
  }
}
