package io.bchan.bakery.internal.lock;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.waiting.WaitPolicy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/** Breaks up a lock convoy, in which the same threads queue for a lock again and again. */
final class ConvoyBackoff {
  /*
   * If whoever leaves a first-come, first-served lock queues again at once, the queue never
   * empties. Every turn then moves the lock to another core or, with more threads than cores, costs
   * a wake-up (Blasgen, Gray, Mitoma and Price, "The convoy phenomenon", 1979). So a thread that is
   * back straight after handing the lock over, and finds it taken, backs off before it takes a
   * ticket. If it handed over to a running thread, it spins for a few microseconds. If the lock is
   * going quickly from one parked thread to the next, it parks while the queue empties. An unlock
   * is never held up.
   *
   * Both fields are opaque, and updates may be lost: they steer only speed.
   */

  private static final int SPINS = 128;

  /** Turns that come faster than this spend much of their time in waking up. */
  private static final long QUICK_TURN_NANOS = 250_000;

  private static final long NANOS_PER_WAITER = 50_000;
  private static final long LONGEST_FIRST_PARK_NANOS = 1_000_000;
  private static final long LONGEST_PARK_NANOS = 10_000_000;
  private static final int MOST_PARKS = 8;

  /** When this thread last woke the next in a convoy. Of a JDK type, so it pins no loader. */
  private static final ThreadLocal<long[]> OWN_WOKE = new ThreadLocal<>();

  private static final VarHandle GIVER = Handles.field(MethodHandles.lookup(), "giver", long.class);
  private static final VarHandle WOKE = Handles.field(MethodHandles.lookup(), "woke", long.class);

  /** The id of the thread that last handed over to a running one, or 0. */
  @SuppressWarnings("unused") // Through GIVER.
  private long giver;

  /** When the lock last went to a parked thread. */
  @SuppressWarnings("unused") // Through WOKE.
  private long woke;

  void handedOver(boolean toAParkedThread) {
    if (!toAParkedThread) {
      note(Thread.currentThread().getId());
      return;
    }
    long now = System.nanoTime();
    if (now - woke() < QUICK_TURN_NANOS) {
      long[] own = OWN_WOKE.get();
      if (own == null) {
        own = new long[1];
        OWN_WOKE.set(own);
      }
      own[0] = now;
    }
    WOKE.setOpaque(this, now);
  }

  void beforeDoorway(Bakery bakery) {
    if (isInAConvoy()) {
      parkWhileTheQueueMoves(bakery);
    } else if ((long) GIVER.getOpaque(this) == Thread.currentThread().getId()) {
      note(0);
      WaitPolicy.pause(SPINS);
    }
  }

  private boolean isInAConvoy() {
    long since = System.nanoTime() - QUICK_TURN_NANOS;
    long[] own = woke() - since > 0 ? OWN_WOKE.get() : null;
    return own != null && own[0] - since > 0;
  }

  /** Each park is twice the last, because waking to look slows the convoy. */
  private void parkWhileTheQueueMoves(Bakery bakery) {
    for (int parks = 0, queued;
        parks < MOST_PARKS && (queued = bakery.queueLength()) > 0;
        parks++) {
      long before = woke();
      long nanos = Math.min(NANOS_PER_WAITER * queued, LONGEST_FIRST_PARK_NANOS) << parks;
      LockSupport.parkNanos(bakery.holder(), Math.min(nanos, LONGEST_PARK_NANOS));
      if (woke() == before) {
        return;
      }
    }
  }

  private long woke() {
    return (long) WOKE.getOpaque(this);
  }

  private void note(long id) {
    GIVER.setOpaque(this, id);
  }
}
