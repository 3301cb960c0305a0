package io.bchan.channel.internal.waiting;

/**
 * Waits for a user's own channel, which signals nobody, by saying now and then that it is ready.
 */
public final class Polling extends Waiter {
  private static final long SHORTEST_NANOS = 50_000;
  private static final long LONGEST_NANOS = 10_000_000;

  /** A message is late by at most this fraction of the time waited for it. */
  private static final int POLLS_PER_WAIT = 8;

  private long start;
  private long due;

  /** Makes one that must be {@linkplain #start started}. */
  public Polling() {}

  /** Begins a wait. */
  public void start() {
    start = System.nanoTime();
    due = start + SHORTEST_NANOS;
  }

  /** Notes a poll. The interval to the next grows, and has a limit unless polls are costly. */
  public void polled(boolean costly) {
    long now = System.nanoTime();
    long interval = Math.max((now - start) / POLLS_PER_WAIT, SHORTEST_NANOS);
    due = now + (costly ? interval : Math.min(interval, LONGEST_NANOS));
  }

  @Override
  public boolean isReady() {
    return due - System.nanoTime() <= 0;
  }

  @Override
  public long register(Runnable target) {
    return Math.max(due - System.nanoTime(), 0);
  }

  @Override
  public void unregister() {}

  @Override
  public WaitPolicy policy() {
    return WaitPolicy.NO_SPIN;
  }
}
