package io.bchan.channel.internal;

import io.bchan.channel.WaitStrategy;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A place where one thread at a time waits until {@link #ready} holds. */
public abstract class Waiter implements ForkJoinPool.ManagedBlocker {
  /*
   * The one wait protocol, for every channel and the lock: spin if that has lately paid,
   * register, look again, park.
   *
   * The waiter writes sleeper and then looks at its condition; the waker makes the condition true
   * and then reads sleeper. One of them sees the other only if both keep that store before that
   * load. The waiter always does. Where the waker may not, patience limits each park.
   *
   * Only WaitStrategy.YIELD yields. A yield gives away a whole time slice, or a virtual thread's
   * carrier, and no wake-up can get it back.
   */

  /** As a timeout: none. That many nanoseconds are 292 years. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** Most waits between running threads end within this many looks, and never read the clock. */
  private static final int LOOKS_PER_READING = 32;

  static {
    // See DeepestCall.
    DeepestCall.make();
    LockSupport.unpark(null);
  }

  /** Written by the waiter alone. */
  private volatile @Nullable Thread sleeper;

  /** Someone has undertaken to unpark the sleeper, which spares later calls the unpark. */
  private volatile boolean woken;

  /** For subclasses. */
  protected Waiter() {}

  /** Returns whether the wait is over. Called only by the waiting thread. */
  protected abstract boolean ready();

  /**
   * Returns the longest that the coming park may last: {@link #FOREVER} if whoever makes {@link
   * #ready} true is certain to wake this thread. Called once before each park.
   */
  protected long patience() {
    return FOREVER;
  }

  /** Returns what a thread dump says that the parked thread waits for. */
  protected Object blocker() {
    return this;
  }

  /** Throws if the interrupt flag is set, and clears it. */
  public static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** Converts a timeout. Saturates, where {@link Duration#toNanos} would throw. */
  public static long nanos(Duration timeout) {
    return TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Returns the time to measure a timeout from, reading the clock only if there is a timeout. */
  public static long startOf(long nanos) {
    return nanos == FOREVER || nanos <= 0 ? 0 : System.nanoTime();
  }

  /** Returns what is left of a timeout that began at {@code start}. */
  public static long left(long nanos, long start) {
    return nanos == FOREVER || nanos <= 0 ? nanos : nanos - (System.nanoTime() - start);
  }

  /**
   * Waits until {@link #ready} holds.
   *
   * @return false if {@code nanos} passed first
   */
  public final boolean await(WaitPolicy policy, long nanos) throws InterruptedException {
    if (ready()) {
      return true;
    }
    checkInterrupt();
    if (nanos <= 0) {
      return false;
    }
    if (!policy.parks()) {
      return spin(nanos, policy.strategy() == WaitStrategy.YIELD);
    }
    long start = startOf(nanos);
    if (!policy.shouldSpin()) {
      return sleep(nanos, start);
    }
    if (spin(Math.min(nanos, WaitPolicy.SPIN_NANOS), false)) {
      policy.paid();
      return true;
    }
    long parkedAt = System.nanoTime();
    boolean over = sleep(nanos, start);
    policy.failed(over ? System.nanoTime() - parkedAt : FOREVER);
    return over;
  }

  /** As {@link #await(WaitPolicy, long)}, but may ignore and keep the interrupt flag. */
  public final boolean await(WaitPolicy policy, long nanos, boolean interruptible)
      throws InterruptedException {
    long start = startOf(nanos);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return await(policy, left(nanos, start));
        } catch (InterruptedException e) {
          if (interruptible) {
            throw e;
          }
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns whether a thread is parked here, or about to be, and has not been woken. */
  public final boolean isAsleep() {
    // Volatile: the waker's half of the store-then-load handshake.
    return sleeper != null && !woken;
  }

  /** Has wake-ups go to this thread, which parks in another waiter: see {@link Watch#enlist}. */
  final boolean enlist() {
    if (isAsleep()) {
      return false;
    }
    // As in sleep, where the fence and the look follow.
    sleeper = Thread.currentThread();
    woken = false;
    return true;
  }

  final void withdraw() {
    sleeper = null;
  }

  /** Called before a change that must be followed by {@link #wake}: see {@link DeepestCall}. */
  public final void prepareToWake() {
    if (isAsleep()) {
      DeepestCall.make();
    }
  }

  /**
   * Unparks the waiting thread if it is parked, and returns whether it was. Call it after making
   * {@link #ready} true. If it throws, the next call tries again.
   */
  public final boolean wake() {
    if (!isAsleep()) {
      return false;
    }
    // Before sleeper is read again: if this lands on a later sleeper, that one is unparked.
    woken = true;
    try {
      LockSupport.unpark(sleeper);
    } catch (VirtualMachineError e) {
      woken = false;
      throw e;
    }
    return true;
  }

  /**
   * Wakes a thread that no later call will look for, and so does not rely on another waker, whose
   * stack may be about to overflow.
   */
  public final void wakeForGood() {
    LockSupport.unpark(sleeper);
  }

  @SuppressWarnings("ThreadPriorityCheck") // The user has asked for the yield.
  private boolean spin(long nanos, boolean yielding) throws InterruptedException {
    if (looksReady()) {
      return true;
    }
    long start = startOf(nanos);
    do {
      checkInterrupt();
      if (yielding) {
        Thread.yield();
      }
      if (yielding ? ready() : looksReady()) {
        return true;
      }
    } while (left(nanos, start) > 0);
    return false;
  }

  private boolean looksReady() {
    for (int look = 0; look < LOOKS_PER_READING; look++) {
      Thread.onSpinWait();
      if (ready()) {
        return true;
      }
    }
    return false;
  }

  private boolean sleep(long nanos, long start) throws InterruptedException {
    Thread self = Thread.currentThread();
    try {
      while (true) {
        // Volatile: the waiter's half of the handshake.
        sleeper = self;
        woken = false;
        // Keeps those stores before the loads in ready, which may be only acquires.
        VarHandle.fullFence();
        if (ready()) {
          return true;
        }
        checkInterrupt();
        long left = left(nanos, start);
        if (left <= 0) {
          return false;
        }
        if (nanos == FOREVER && self instanceof ForkJoinWorkerThread) {
          parkInPool();
        } else {
          park(left);
        }
      }
    } finally {
      sleeper = null;
    }
  }

  /** Lets the pool start a spare thread, which may be the one that ends this wait. */
  private void parkInPool() {
    try {
      ForkJoinPool.managedBlock(this);
    } catch (RejectedExecutionException | InterruptedException e) {
      // The pool may not grow, or is stopping. Neither ends the wait.
      if (!isReleasable()) {
        block();
      }
    }
  }

  /** Starting a spare thread may park, and so use up the permit of a wake-up. */
  @Override
  public final boolean isReleasable() {
    return woken || ready() || Thread.currentThread().isInterrupted();
  }

  @Override
  public final boolean block() {
    park(FOREVER);
    return true;
  }

  private void park(long left) {
    long nanos = Math.min(left, patience());
    if (nanos == FOREVER) {
      LockSupport.park(blocker());
    } else {
      LockSupport.parkNanos(blocker(), nanos);
    }
  }
}
