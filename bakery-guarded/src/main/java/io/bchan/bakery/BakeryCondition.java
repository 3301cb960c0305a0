package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Waiter;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of a {@link BakeryLock}. Signals go to the thread that has waited longest. */
final class BakeryCondition implements Condition {
  private final Holder holder;

  /** Oldest first. The lock guards it. */
  private final Set<Sleeper> sleepers = new LinkedHashSet<>();

  BakeryCondition(Holder holder) {
    this.holder = holder;
  }

  @Override
  public void await() throws InterruptedException {
    sleepUnlocked(Waiter.FOREVER);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return sleepUnlocked(unit.toNanos(time));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    sleepUnlocked(nanos);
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
    Sleeper sleeper = releaseLock();
    try {
      sleeper.awaitUninterruptibly(WaitStrategy.SPIN_THEN_PARK);
    } finally {
      retakeLock(sleeper);
    }
  }

  private boolean sleepUnlocked(long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    Sleeper sleeper = releaseLock();
    boolean interrupted = false;
    try {
      sleeper.await(WaitStrategy.SPIN_THEN_PARK, nanos);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      retakeLock(sleeper);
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

  private Sleeper releaseLock() {
    holder.requireCurrentThread();
    Sleeper sleeper = new Sleeper(holder.entrance(), holder.holds());
    sleepers.add(sleeper);
    holder.release(sleeper.holds);
    return sleeper;
  }

  private void retakeLock(Sleeper sleeper) {
    sleeper.leaving = true;
    holder.entered(sleeper.entrance, sleeper.entrance.enterUninterruptibly(true), sleeper.holds);
    sleepers.remove(sleeper);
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
    if (sleepers.isEmpty()) {
      return;
    }
    for (Iterator<Sleeper> oldest = sleepers.iterator(); most > 0 && oldest.hasNext(); ) {
      Sleeper sleeper = oldest.next();
      oldest.remove();
      if (!sleeper.leaving) {
        sleeper.signalled = true;
        sleeper.wake();
        most--;
      }
    }
  }

  private static final class Sleeper extends Waiter {
    final Entrance entrance;
    final long holds;

    /** Volatile: the signaller's store in the handshake with parking. */
    volatile boolean signalled;

    /** Volatile: set without the lock, so that a signal passes over a thread that gave up. */
    volatile boolean leaving;

    Sleeper(Entrance entrance, long holds) {
      this.entrance = entrance;
      this.holds = holds;
    }

    @Override
    protected boolean ready() {
      return signalled;
    }

    @Override
    protected boolean wakeIsCertain() {
      return true;
    }
  }
}
