package io.bchan.contracts.costs;

import java.lang.reflect.Array;

/**
 * Counts the steps of the {@link CountedQueues}, and lets other calls cut in between them. A step
 * is a call, a turn of a loop, or an array element that is allocated or copied. One thread at a
 * time may use it.
 */
public final class Meter {
  private static boolean counting;
  private static long steps;
  private static long most;
  private static int monitors;
  private static int period;
  private static int untilTraffic;
  private static Runnable traffic = () -> {};

  private Meter() {}

  /** Returns the steps that a call takes alone. */
  static long steps(Runnable call, long limit) {
    return steps(call, limit, Integer.MAX_VALUE, () -> {});
  }

  /**
   * Returns the steps that a call takes while {@code others}, which is not counted, runs once in so
   * many. A call that passes the limit is cut short, which leaves its queue unfit for use.
   */
  static long steps(Runnable call, long limit, int every, Runnable others) {
    steps = 0;
    monitors = 0;
    most = limit;
    period = every;
    untilTraffic = every;
    traffic = others;
    counting = true;
    try {
      call.run();
    } catch (OverLimit e) {
      // The count tells the caller.
    } finally {
      counting = false;
      traffic = () -> {};
    }
    return steps;
  }

  /** Returns whether the counted call is inside a synchronized block. */
  static boolean inMonitor() {
    return monitors > 0;
  }

  public static void step() {
    if (!counting) {
      return;
    }
    if (++steps > most) {
      counting = false;
      throw new OverLimit();
    }
    if (--untilTraffic == 0) {
      untilTraffic = period;
      counting = false;
      traffic.run();
      counting = true;
    }
  }

  public static void elements(int count) {
    steps += counting ? count : 0;
  }

  public static void copied(Object array) {
    elements(counting ? Array.getLength(array) : 0);
  }

  public static void monitorEntered() {
    monitors++;
  }

  public static void monitorLeft() {
    monitors--;
  }

  /** The clock stands still, so that a back-off takes the same steps on any machine. */
  public static long nanoTime() {
    return 1;
  }

  /** There is no other thread to spin for. */
  public static void onSpinWait() {}

  /** Stands in for the JDK's rule for growing a list, which its copy may not call. */
  public static int newLength(int length, int leastGrowth, int usualGrowth) {
    return length + Math.max(leastGrowth, usualGrowth);
  }

  private static final class OverLimit extends Error {
    private static final long serialVersionUID = 1;
  }
}
