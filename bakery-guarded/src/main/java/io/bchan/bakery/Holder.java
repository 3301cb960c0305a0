package io.bchan.bakery;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Waiter;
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
final class Holder extends AbstractOwnableSynchronizer {
  private static final VarHandle ID = Handles.field(MethodHandles.lookup(), "id", long.class);

  /**
   * The owner's id, or 0. Other threads read it without the lock, but only to compare it with their
   * own or with 0, so opaque stores do. Volatile, so that a handler can clear it without a call.
   */
  volatile long id;

  private @Nullable Entrance entrance;
  private @Nullable Seat seat;
  private long holds;

  Holder() {
    clear(); // See DeepestCall.
  }

  boolean isCurrentThread() {
    Thread self = Thread.currentThread();
    // A subclass of Thread may give any id.
    return id == idOf(self) && getExclusiveOwnerThread() == self;
  }

  boolean isAnyThread() {
    return id != 0;
  }

  /** From any thread, and so perhaps out of date. */
  @Nullable Thread owner() {
    return isAnyThread() ? getExclusiveOwnerThread() : null;
  }

  void requireCurrentThread() {
    if (!isCurrentThread()) {
      throw notHeld();
    }
  }

  /** Holds the lock once more if this thread has it already. */
  boolean reenter() {
    boolean held = isCurrentThread();
    if (held) {
      holds++;
    }
    return held;
  }

  /** Takes the lock so many times over, as {@link Entrance#enter} does once. */
  @SuppressWarnings("ReferenceEquality")
  boolean acquire(Entrance by, long nanos, boolean interruptible, long times)
      throws InterruptedException {
    Seat taken = by.enter(nanos, interruptible);
    if (taken == null) {
      return false;
    }
    try {
      setCurrentThread();
    } catch (VirtualMachineError e) {
      taken.num = Seat.ABANDONED;
      throw e;
    }
    if (seat != taken) { // Nearly always the same, and a store pays the collector's barrier.
      seat = taken;
      entrance = by;
    }
    holds = times;
    return true;
  }

  /** Acquires at once or, if told to wait, in turn. Ignores and keeps the interrupt flag. */
  boolean acquireUninterruptibly(Entrance by, boolean wait, long times) {
    try {
      return acquire(by, wait ? Waiter.FOREVER : 0, false, times);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  /** Gives up some holds, and with the last the lock. */
  void release(long times) {
    Seat held = isCurrentThread() ? seat : null;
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
        held.num = Seat.ABANDONED;
      }
    }
  }

  long holds() {
    return holds;
  }

  Entrance entrance() {
    return Objects.requireNonNull(entrance);
  }

  private static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("this thread does not hold the lock");
  }

  void setCurrentThread() {
    Thread self = Thread.currentThread();
    setExclusiveOwnerThread(self);
    ID.setOpaque(this, idOf(self));
  }

  /** Never 0. */
  private static long idOf(Thread thread) {
    return thread.getId() | Long.MIN_VALUE;
  }

  void clear() {
    setExclusiveOwnerThread(null);
    ID.setOpaque(this, 0L);
  }
}
