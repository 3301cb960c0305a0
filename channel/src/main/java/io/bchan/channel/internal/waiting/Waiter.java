package io.bchan.channel.internal.waiting;

import static io.bchan.channel.internal.waiting.Timeouts.FOREVER;

import io.bchan.channel.internal.SlowPath;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Something for which one thread at a time can wait. */
public abstract class Waiter implements IntPredicate, ForkJoinPool.ManagedBlocker {
  /*
   * Every wait in the library follows one protocol, which is that of crossbeam-channel: spin if
   * that has lately paid, register, check again, and park.
   *
   *   waiter      register             signaller   make the condition true
   *               full fence                       full fence
   *               check the condition              signal whoever is registered
   *               park
   *
   * Each side stores before it loads, so at least one of them sees the other, and no wake-up is
   * lost. A signal only says that it is worth checking again, so a late or a repeated one is
   * harmless. Where a signal is not certain to come, register limits the length of the park.
   */

  private static final SlowPath<Waiter, Boolean, InterruptedException> WAIT =
      (waiter, none, nanos) -> waiter.spinThenPark(nanos);

  /** For subclasses. */
  protected Waiter() {}

  /** Returns whether the wait is over. Only the waiting thread calls it. */
  public abstract boolean isReady();

  /**
   * Asks for one signal, which unparks {@code target} if it is a thread, and otherwise runs it. The
   * caller must then check {@link #isReady} again, after a full fence.
   *
   * <p>A callback runs on the signalling thread, inside some channel's call, so it must neither
   * block nor throw. It may run more than once, and also after {@link #unregister}.
   *
   * @return how long the caller may rely on the signal: {@link Timeouts#FOREVER} if it is certain
   */
  public abstract long register(Runnable target);

  /** Undoes {@link #register}, and does nothing if there is nothing to undo. */
  public abstract void unregister();

  /** Returns the policy that decides whether a wait spins or parks. */
  public abstract WaitPolicy policy();

  /** Returns what a thread dump says that the parked thread waits for. */
  protected Object blocker() {
    return this;
  }

  /** Waits until {@link #isReady} holds, and returns false if {@code nanos} pass first. */
  public final boolean await(long nanos) throws InterruptedException {
    return isReady() || SlowPath.call(WAIT, this, null, nanos);
  }

  private boolean spinThenPark(long nanos) throws InterruptedException {
    Timeouts.checkInterrupt();
    if (nanos <= 0) {
      return false;
    }
    long start = Timeouts.startOf(nanos);
    WaitPolicy policy = policy();
    boolean spins = policy.shouldSpin();
    return (spins && policy.spin(this, 1, nanos))
        || (policy.parks() && park(nanos, start, spins ? policy : null));
  }

  /** As {@link #await(long)}, but unless it is interruptible it ignores and keeps the flag. */
  public final boolean await(long nanos, boolean interruptible) throws InterruptedException {
    return interruptible ? await(nanos) : awaitUninterruptibly(nanos);
  }

  /** As {@link #await(long)}, but ignores and keeps the interrupt flag. */
  public final boolean awaitUninterruptibly(long nanos) {
    long start = Timeouts.startOf(nanos);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return await(Timeouts.left(nanos, start));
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

  /** Parks until ready. If a spin has just failed, its policy is told how much too short it was. */
  final boolean park(long nanos, long start, @Nullable WaitPolicy spun)
      throws InterruptedException {
    long parkedAt = spun == null ? 0 : System.nanoTime();
    boolean inPool = nanos == FOREVER && Thread.currentThread() instanceof ForkJoinWorkerThread;
    boolean ready = false;
    try {
      for (long left; !ready && (left = Timeouts.left(nanos, start)) > 0; ) {
        ready = inPool ? parkInPool() : parkOnce(left);
        if (!ready) {
          Timeouts.checkInterrupt();
          ready = isReady();
        }
      }
    } finally {
      unregister();
    }
    if (spun != null) {
      spun.failed(ready ? System.nanoTime() - parkedAt : FOREVER);
    }
    return ready;
  }

  /** Returns true if there was no need to park. */
  private boolean parkOnce(long left) {
    long nanos = Math.min(left, register(Thread.currentThread()));
    // Keeps the stores of register before the loads of isReady, which may be only acquires.
    VarHandle.fullFence();
    if (isReady()) {
      return true;
    }
    sleep(nanos);
    return false;
  }

  /** Sleeps until a signal or an interrupt, for at most that long. It may return for no reason. */
  protected void sleep(long nanos) {
    if (nanos == FOREVER) {
      LockSupport.park(blocker());
    } else {
      LockSupport.parkNanos(blocker(), nanos);
    }
  }

  /** Lets the pool start a spare thread, which may be the one that ends this wait. */
  private boolean parkInPool() {
    try {
      ForkJoinPool.managedBlock(this);
      return false;
    } catch (RejectedExecutionException | InterruptedException e) {
      return parkOnce(FOREVER); // The pool may not grow, or is stopping. Neither ends the wait.
    }
  }

  @Override
  public final boolean isReleasable() {
    return isReady();
  }

  @Override
  public final boolean block() {
    parkOnce(FOREVER);
    return true;
  }

  /** What {@link WaitPolicy#spin} asks. A waiter knows for itself how much it needs. */
  @Override
  public final boolean test(int need) {
    return isReady();
  }
}
