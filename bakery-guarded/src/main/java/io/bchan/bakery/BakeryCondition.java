package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Waiter;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** A condition of a {@link BakeryLock}. Signals go to the thread that has waited longest. */
final class BakeryCondition implements Condition {
  private static final long RETRY_NANOS = 1_000_000;

  private final Holder holder;

  /** Oldest first. The lock guards it. */
  private final Line<Sleeper> sleepers = new Line<>();

  private final WaitPolicy policy = new WaitPolicy(WaitStrategy.SPIN_THEN_PARK);

  BakeryCondition(Holder holder) {
    this.holder = holder;
  }

  @Override
  public void await() throws InterruptedException {
    sleepUnlocked(Waiter.FOREVER, true);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return sleepUnlocked(unit.toNanos(time), true);
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    sleepUnlocked(nanos, true);
    return nanos <= 0 ? nanos : nanos - (System.nanoTime() - start);
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // Condition's signature.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long until = deadline.getTime();
    boolean signalled;
    do { // Again if the wall clock was set back.
      long now = System.currentTimeMillis();
      signalled = await(until <= now ? 0 : until - now, TimeUnit.MILLISECONDS);
    } while (!signalled && System.currentTimeMillis() < until);
    return signalled;
  }

  @Override
  public void awaitUninterruptibly() {
    try {
      sleepUnlocked(Waiter.FOREVER, false);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  private boolean sleepUnlocked(long nanos, boolean interruptible) throws InterruptedException {
    if (interruptible) {
      Waiter.checkInterrupt();
    }
    holder.requireCurrentThread();
    DeepestCall.make();
    Entrance entrance = holder.entrance();
    long holds = holder.holds();
    Sleeper sleeper = new Sleeper();
    sleepers.add(sleeper);
    boolean released = false;
    boolean interrupted = false;
    try {
      holder.release(holds);
      released = true;
      sleeper.await(policy, nanos, interruptible);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      sleeper.gone = true;
      if (released) {
        retake(entrance, holds);
      }
      sleepers.remove(sleeper);
    }
    if (interrupted) {
      // A signal that crossed with the interrupt wins, or it would be lost to the other sleepers.
      Thread.currentThread().interrupt();
      if (!sleeper.signalled) {
        Waiter.checkInterrupt();
      }
    }
    return sleeper.signalled;
  }

  /** The caller will unlock, so this outlasts a heap too full for a place in the line. */
  private void retake(Entrance entrance, long holds) {
    while (true) {
      try {
        holder.acquireUninterruptibly(entrance, true, holds);
        return;
      } catch (OutOfMemoryError e) {
        LockSupport.parkNanos(holder, RETRY_NANOS);
      }
    }
  }

  @Override
  public void signal() {
    signalUpTo(1);
  }

  @Override
  public void signalAll() {
    signalUpTo(Integer.MAX_VALUE);
  }

  private void signalUpTo(int most) {
    holder.requireCurrentThread();
    for (Sleeper sleeper; most > 0 && (sleeper = sleepers.first()) != null; ) {
      if (!sleeper.gone) {
        DeepestCall.make();
        most -= sleeper.signalled ? 0 : 1; // Signalled already, if waking it failed.
        sleeper.signalled = true;
        sleeper.wakeForGood();
      }
      sleepers.remove(sleeper);
    }
  }

  private static final class Sleeper extends Line.Member<Sleeper> {
    /** Volatile: the signaller's store in the handshake with parking. */
    volatile boolean signalled;

    @Override
    protected boolean ready() {
      return signalled;
    }
  }
}
