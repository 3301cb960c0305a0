package io.bchan.channel.internal;

import io.bchan.channel.WaitStrategy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A place where one thread at a time waits until {@link #ready} holds. */
public abstract class Waiter {
  /*
   * The one wait protocol, for the ring, the lock and the guarded channels: spin, yield, register,
   * look again, park.
   *
   * The waiter writes sleeper and then looks at its condition; the waker makes the condition true
   * and then reads sleeper. One of them sees the other only if both keep that store before that
   * load. The waiter always does. Where the waker may not (the ring spares its sides that fence),
   * wakeIsCertain is false and the waiter also looks again at growing intervals. A wake-up can be
   * missed only just after registering, which is when the interval is shortest.
   */

  /** As a timeout: none. That many nanoseconds are 292 years. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** No loop of spins is longer: Lincheck, run on a user's code, takes 50 rounds for a hang. */
  private static final int SPINS = 48;

  /** Enough to outlast a wake-up, or two threads in a dialogue would park for every message. */
  private static final int YIELDS = 32;

  private static final long FIRST_RECHECK_NANOS = 100_000;
  private static final long LAST_RECHECK_NANOS = 1_000_000_000;

  private static final VarHandle SLEEPER =
      Handles.field(MethodHandles.lookup(), "sleeper", Thread.class);

  private static final VarHandle AWAY =
      Handles.field(MethodHandles.lookup(), "away", boolean.class);

  private volatile @Nullable Thread sleeper;

  /** Whether the waiter has stopped spinning. Opaque: only a hint, read by other threads. */
  @SuppressWarnings("unused") // Through AWAY.
  private boolean away;

  /** For subclasses. */
  protected Waiter() {}

  /** Returns whether the wait is over. Called only by the waiting thread. */
  protected abstract boolean ready();

  /** Returns whether whoever makes {@link #ready} true is certain to see a parked thread. */
  protected abstract boolean wakeIsCertain();

  /** Called before the waiter first registers to park, and after it has finished with parking. */
  protected void sleeping(boolean asleep) {}

  /** Spins a number of times without looking at anything. */
  public static void pause(int spins) {
    for (int left = spins; left > 0; left -= SPINS) {
      for (int i = Math.min(left, SPINS); i > 0; i--) {
        Thread.onSpinWait();
      }
    }
  }

  /** Throws if the interrupt flag is set, and clears it. */
  public static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /**
   * Waits until {@link #ready} holds.
   *
   * @return false if {@code nanos} passed first
   */
  public final boolean await(WaitStrategy strategy, long nanos) throws InterruptedException {
    long start = startOf(nanos);
    for (int spins = strategy == WaitStrategy.PARK ? 0 : SPINS; !ready(); ) {
      checkInterrupt();
      if (left(nanos, start) <= 0) {
        return false;
      }
      if (strategy != WaitStrategy.SPIN && spins-- == 0) {
        return awaitAway(strategy, nanos, start);
      }
      Thread.onSpinWait();
    }
    return true;
  }

  /** Waits until {@link #ready} holds, ignoring and keeping the interrupt flag. */
  public final void awaitUninterruptibly(WaitStrategy strategy) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          await(strategy, FOREVER);
          return;
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns whether the waiting thread has probably left its processor. */
  public final boolean isAway() {
    return (boolean) AWAY.getOpaque(this);
  }

  /** Unparks the waiting thread if it is parked. Call it after making {@link #ready} true. */
  public final void wake() {
    // Volatile: the waker's half of the store-then-load handshake.
    Thread thread = sleeper;
    // Clearing spares later calls the unpark. It is a compare-and-set so that a late waker cannot
    // erase the next thread to wait here.
    if (thread != null && SLEEPER.compareAndSet(this, thread, null)) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns the time to measure a timeout from, reading the clock only if there is a timeout. */
  public static long startOf(long nanos) {
    return nanos == FOREVER ? 0 : System.nanoTime();
  }

  /** Returns what is left of a timeout that began at {@code start}. */
  public static long left(long nanos, long start) {
    return nanos == FOREVER || nanos <= 0 ? nanos : nanos - (System.nanoTime() - start);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  private boolean awaitAway(WaitStrategy strategy, long nanos, long start)
      throws InterruptedException {
    AWAY.setOpaque(this, true);
    try {
      int yields = strategy == WaitStrategy.PARK ? 0 : YIELDS;
      while (strategy == WaitStrategy.YIELD || yields-- > 0) {
        Thread.yield();
        if (ready()) {
          return true;
        }
        checkInterrupt();
        if (left(nanos, start) <= 0) {
          return false;
        }
      }
      return sleep(nanos, start);
    } finally {
      AWAY.setOpaque(this, false);
    }
  }

  private boolean sleep(long nanos, long start) throws InterruptedException {
    long interval = FIRST_RECHECK_NANOS;
    sleeping(true);
    try {
      while (true) {
        if (sleeper == null) {
          // Volatile: the waiter's half of the handshake.
          sleeper = Thread.currentThread();
          // Keeps that store before the loads in ready, which may be only acquires.
          VarHandle.fullFence();
          interval = FIRST_RECHECK_NANOS;
        }
        if (ready()) {
          return true;
        }
        checkInterrupt();
        long left = left(nanos, start);
        if (left <= 0) {
          return false;
        }
        if (!wakeIsCertain()) {
          LockSupport.parkNanos(this, Math.min(left, interval));
          interval = Math.min(interval * 4, LAST_RECHECK_NANOS);
        } else if (nanos == FOREVER) {
          LockSupport.park(this);
        } else {
          LockSupport.parkNanos(this, left);
        }
      }
    } finally {
      sleeper = null;
      sleeping(false);
    }
  }
}
