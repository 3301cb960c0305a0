package io.bchan.bakery.internal.lock;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Which thread holds a bakery, and how. The lock guards it. Waiters park on it, and from its
 * superclass the JVM learns the owner, for thread dumps and for finding deadlocks.
 */
@SuppressWarnings("serial") // Never serialised.
public final class Holder extends AbstractOwnableSynchronizer {
  private static final VarHandle ID = Handles.field(MethodHandles.lookup(), "id", long.class);

  /**
   * The owner's id, or 0. Other threads read it without the lock, but only to compare it with their
   * own or with 0, so opaque stores do. Volatile, so that a handler can clear it without a call.
   */
  private volatile long id;

  private @Nullable Entrance entrance;
  private @Nullable Participant participant;
  private long holds;

  Holder() {
    clear(); // See StackProbe.
  }

  /** Returns whether this thread is the holder. */
  public boolean isCurrentThread() {
    Thread self = Thread.currentThread();
    // A subclass of Thread may give any id.
    return id == idOf(self) && getExclusiveOwnerThread() == self;
  }

  /** Returns whether there is a holder. */
  public boolean isAnyThread() {
    return id != 0;
  }

  /** From any thread, and so perhaps out of date. */
  public @Nullable Thread owner() {
    return isAnyThread() ? getExclusiveOwnerThread() : null;
  }

  void requireCurrentThread() {
    if (!isCurrentThread()) {
      throw notHeld();
    }
  }

  /** Holds the lock once more if this thread has it already. */
  public boolean reenter() {
    boolean held = isCurrentThread();
    if (held) {
      holds++;
    }
    return held;
  }

  /** Takes the lock, as {@link Entrance#enter} does. */
  public boolean acquire(Entrance by, long nanos, boolean interruptible)
      throws InterruptedException {
    return acquire(by, null, nanos, interruptible, 1);
  }

  /** Takes the lock so many times over, by a reservation if there is one. */
  @SuppressWarnings("ReferenceEquality")
  private boolean acquire(
      Entrance by,
      Entrance.@Nullable Reservation reservation,
      long nanos,
      boolean interruptible,
      long times)
      throws InterruptedException {
    Participant taken =
        reservation == null
            ? by.enter(nanos, interruptible)
            : reservation.enter(nanos, interruptible);
    if (taken == null) {
      return false;
    }
    try {
      setCurrentThread();
    } catch (VirtualMachineError e) {
      taken.num = Participant.ABANDONED;
      throw e;
    }
    if (participant != taken) { // Nearly always the same, and a store pays the collector's barrier.
      participant = taken;
      entrance = by;
    }
    holds = times;
    return true;
  }

  /** The same, but ignores and keeps the interrupt flag. */
  public boolean acquireUninterruptibly(
      Entrance by, Entrance.@Nullable Reservation reservation, long nanos, long times) {
    try {
      return acquire(by, reservation, nanos, false, times);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  /** Gives up some holds, and with the last the lock. */
  public void release(long times) {
    Participant held = isCurrentThread() ? participant : null;
    if (held == null) {
      throw notHeld();
    }
    holds -= times;
    if (holds == 0) {
      try {
        clear();
        held.bakery.leave(held);
      } catch (VirtualMachineError e) {
        id = 0;
        held.num = Participant.ABANDONED;
      }
    }
  }

  /** Returns how many holds the holder has. */
  public long holds() {
    return holds;
  }

  Entrance entrance() {
    return Objects.requireNonNull(entrance);
  }

  private static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("this thread does not hold the lock");
  }

  /** Records that this thread has taken the lock. */
  public void setCurrentThread() {
    Thread self = Thread.currentThread();
    setExclusiveOwnerThread(self);
    ID.setOpaque(this, idOf(self));
  }

  /** Never 0. */
  private static long idOf(Thread thread) {
    return thread.getId() | Long.MIN_VALUE;
  }

  /** Records that the holder is about to give the lock up. */
  public void clear() {
    setExclusiveOwnerThread(null);
    ID.setOpaque(this, 0L);
  }
}
