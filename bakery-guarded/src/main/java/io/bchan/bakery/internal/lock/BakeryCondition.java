package io.bchan.bakery.internal.lock;

import io.bchan.bakery.BakeryLock;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.util.Date;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A condition of a {@link BakeryLock}. Signals go to the thread that has waited longest. */
public final class BakeryCondition implements Condition {
  private static final long RETRY_NANOS = 1_000_000;

  private final Holder holder;
  private final Sleepers sleepers = new Sleepers();

  /** Makes a condition of the lock that has this record of its holder. */
  public BakeryCondition(Holder holder) {
    this.holder = holder;
  }

  @Override
  public void await() throws InterruptedException {
    sleepUnlocked(Timeouts.FOREVER, true);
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
      sleepUnlocked(Timeouts.FOREVER, false);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  private boolean sleepUnlocked(long nanos, boolean interruptible) throws InterruptedException {
    if (interruptible) {
      Timeouts.checkInterrupt();
    }
    holder.requireCurrentThread();
    Entrance entrance = holder.entrance();
    long holds = holder.holds();
    Sleeper sleeper = (Sleeper) sleepers.join(1);
    sleeper.entrance = entrance;
    holder.release(holds);
    boolean interrupted = false;
    Entrance.Reservation reservation;
    try {
      sleeper.await(nanos, interruptible);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      reservation = sleepers.stopWaiting(sleeper);
      retake(entrance, reservation, holds);
    }
    boolean signalled = reservation != null;
    if (interrupted) {
      // A signal that crossed with the interrupt wins, or it would be lost to the other sleepers.
      Thread.currentThread().interrupt();
      if (!signalled) {
        Timeouts.checkInterrupt();
      }
    }
    return signalled;
  }

  /** The caller will unlock, so this outlasts a heap that is too full to queue in. */
  private void retake(Entrance entrance, Entrance.@Nullable Reservation reservation, long holds) {
    while (true) {
      try {
        holder.acquireUninterruptibly(entrance, reservation, Timeouts.FOREVER, holds);
        return;
      } catch (OutOfMemoryError e) {
        reservation = null;
        LockSupport.parkNanos(holder, RETRY_NANOS);
      }
    }
  }

  @Override
  public void signal() {
    signalOldest();
  }

  @Override
  public void signalAll() {
    while (signalOldest()) {}
  }

  private boolean signalOldest() {
    holder.requireCurrentThread();
    if (sleepers.first() == null) {
      return false;
    }
    StackProbe.checkDeeper();
    Sleeper sleeper = sleepers.transferOldest();
    if (sleeper != null) {
      sleeper.signal();
    }
    return sleeper != null;
  }

  /** The monitor settles the race between a signal and a sleeper that gives up. */
  private static final class Sleepers extends WaitQueue {
    Sleepers() {
      super(new WaitPolicy(WaitStrategy.SPIN_THEN_PARK));
    }

    /** A signal is for one sleeper, which never passes it on. */
    @Override
    public boolean test(int count) {
      return false;
    }

    @Override
    protected Node newNode() {
      return new Sleeper(this);
    }

    /** Moves the oldest sleeper to the lock's queue, so that no later arrival overtakes it. */
    synchronized @Nullable Sleeper transferOldest() {
      Sleeper sleeper = (Sleeper) first();
      if (sleeper != null) {
        Entrance.Reservation reservation = Objects.requireNonNull(sleeper.entrance).reserve();
        remove(sleeper);
        sleeper.reservation = reservation;
      }
      return sleeper;
    }

    /**
     * Returns the sleeper's reservation, or null if it has not been signalled and now cannot be.
     */
    Entrance.@Nullable Reservation stopWaiting(Sleeper sleeper) {
      if (sleeper.reservation == null) {
        synchronized (this) {
          remove(sleeper);
        }
      }
      Entrance.Reservation reservation = sleeper.reservation;
      sleeper.reservation = null;
      sleeper.entrance = null;
      leave(sleeper);
      return reservation;
    }
  }

  private static final class Sleeper extends WaitQueue.Node {
    /** Written while the lock is held, as it is read. */
    @Nullable Entrance entrance;

    /** Volatile: the signaller's store in the handshake of Waiter. */
    volatile Entrance.@Nullable Reservation reservation;

    Sleeper(WaitQueue queue) {
      super(queue);
    }

    @Override
    public boolean isReady() {
      return reservation != null;
    }
  }
}
