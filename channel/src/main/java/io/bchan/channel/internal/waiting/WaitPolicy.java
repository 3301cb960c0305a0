package io.bchan.channel.internal.waiting;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.IntPredicate;

/** A {@link WaitStrategy}, and whether spinning has lately paid for the waiters that share it. */
public final class WaitPolicy {
  /*
   * A spin pays when the thread that it waits for is running and about to act. It is wasted when
   * messages are far apart, and does harm when that thread needs this very core. Neither can be
   * seen beforehand, so the recent past decides. A spin that fails adds two to a debt, and one that
   * pays takes one off. After a failure the next waits park at once: twice as many for every two of
   * debt. So where spinning never pays, one wait in 256 finds out whether it has begun to.
   *
   * A near miss, where the wait ends soon after the spin, may mean that both threads are on one
   * core while another is idle. The scheduler parts them only if it keeps finding both runnable, so
   * near misses are forgiven while there is credit: one for each spin that paid, up to 10 ms of
   * spinning. A long series of near misses without credit is granted that much again.
   *
   * The counts are opaque, and updates may be lost: they steer only speed.
   */

  /** About what it costs to park and be woken. */
  static final long SPIN_NANOS = 20_000;

  /** Most waits between running threads end within this many checks, and never read the clock. */
  private static final int CHECKS_PER_READING = 32;

  private static final long NEAR_MISS_NANOS = 250_000;
  private static final int MOST_DEBT = 16;
  private static final int MOST_CREDIT = 512;
  private static final int MISSES_PER_GRANT = 32;

  /** Lincheck, run on a user's code, takes a loop of 10 idle rounds for a lock. */
  private static final int SPINS_PER_LOOP = 8;

  /** With one processor, nothing that a spin waits for can happen while it lasts. */
  private static final boolean ONE_PROCESSOR = Runtime.getRuntime().availableProcessors() == 1;

  private static final VarHandle DEBT = Handles.field(MethodHandles.lookup(), "debt", short.class);
  private static final VarHandle SKIPS =
      Handles.field(MethodHandles.lookup(), "skips", short.class);
  private static final VarHandle CREDIT =
      Handles.field(MethodHandles.lookup(), "credit", short.class);

  /** Keeps no history, so all may share it. */
  public static final WaitPolicy NO_SPIN = new WaitPolicy(WaitStrategy.PARK);

  private final WaitStrategy strategy;

  @SuppressWarnings("unused") // Through DEBT.
  private short debt;

  @SuppressWarnings("unused") // Through SKIPS.
  private short skips;

  /** Below 0, counts the near misses since it ran out. */
  @SuppressWarnings("unused") // Through CREDIT.
  private short credit;

  /** Starts with no history. */
  public WaitPolicy(WaitStrategy strategy) {
    this.strategy = Objects.requireNonNull(strategy, "strategy");
  }

  /** Spins a number of times without looking at anything, to let another thread get ahead. */
  public static void pause(int spins) {
    for (int left = ONE_PROCESSOR ? 0 : spins; left > 0; left -= SPINS_PER_LOOP) {
      for (int i = Math.min(left, SPINS_PER_LOOP); i > 0; i--) {
        Thread.onSpinWait();
      }
    }
  }

  /** Returns the strategy. */
  public WaitStrategy strategy() {
    return strategy;
  }

  /** Returns whether a long wait ends up parked. */
  public boolean parks() {
    return strategy == WaitStrategy.SPIN_THEN_PARK || strategy == WaitStrategy.PARK;
  }

  /** Decides whether a wait spins. If it does so in vain and then parks, it must report that. */
  boolean shouldSpin() {
    if (!parks()) {
      return true;
    }
    if (strategy == WaitStrategy.PARK || ONE_PROCESSOR) {
      return false;
    }
    int left = get(SKIPS);
    set(SKIPS, Math.max(left - 1, 0));
    return left == 0;
  }

  /**
   * Spins until {@code ready} holds for {@code need}. It returns false when it is time to park or,
   * under a strategy that never parks, after {@code nanos}.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The user has asked for the yield.
  boolean spin(IntPredicate ready, int need, long nanos) throws InterruptedException {
    long limit = parks() ? Math.min(nanos, SPIN_NANOS) : nanos;
    int checks = CHECKS_PER_READING;
    if (!holdsWithin(checks, ready, need)) {
      long start = Timeouts.startOf(limit);
      do {
        Timeouts.checkInterrupt();
        if (Timeouts.left(limit, start) <= 0) {
          return false;
        }
        // No other strategy yields: that gives away a whole time slice, or a virtual thread's
        // carrier, and no wake-up can get it back.
        if (strategy == WaitStrategy.YIELD) {
          Thread.yield();
          checks = 1;
        }
      } while (!holdsWithin(checks, ready, need));
    }
    if (parks()) {
      paid();
    }
    return true;
  }

  private static boolean holdsWithin(int checks, IntPredicate ready, int need) {
    for (int check = 0; check < checks; check++) {
      Thread.onSpinWait();
      if (ready.test(need)) {
        return true;
      }
    }
    return false;
  }

  void paid() {
    set(DEBT, Math.max(get(DEBT) - 1, 0));
    set(CREDIT, Math.min(Math.max(get(CREDIT), 0) + 1, MOST_CREDIT));
  }

  /** Is told how long the wait went on after the spin. */
  void failed(long sleptNanos) {
    int credit = get(CREDIT);
    if (sleptNanos < NEAR_MISS_NANOS) {
      set(CREDIT, credit > -MISSES_PER_GRANT ? credit - 1 : MOST_CREDIT);
      if (credit > 0) {
        return;
      }
    }
    int debt = Math.min(get(DEBT) + 2, MOST_DEBT);
    set(DEBT, debt);
    set(SKIPS, (1 << (debt / 2)) - 1);
  }

  private int get(VarHandle count) {
    return (short) count.getOpaque(this);
  }

  private void set(VarHandle count, int value) {
    if (get(count) != value) { // A store would take this cache line from the other waiters.
      count.setOpaque(this, (short) value);
    }
  }
}
