package io.bchan.bakery;

import io.bchan.bakery.internal.lock.Bakery;
import io.bchan.bakery.internal.lock.BakeryCondition;
import io.bchan.bakery.internal.lock.Entrance;
import io.bchan.bakery.internal.lock.FixedBakery;
import io.bchan.bakery.internal.lock.Holder;
import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * A reentrant, first-come, first-served lock by Lamport's bakery algorithm: a thread takes a ticket
 * above all that it can see, and waits for the lower ones.
 *
 * <p>Any number of threads may use it, without registering. A thread that has its ticket enters
 * before any that calls later; no method barges, not even {@link #tryLock()}. A waiter that times
 * out, is interrupted or dies of an {@link Error} leaves the queue, and the rest keep their order.
 * Waiters spin briefly and then park. A thread that waits on a condition gets its new ticket as it
 * is signalled.
 *
 * <p><b>Stalls.</b> A thread that stalls while holding the lock stops everyone, as with any lock.
 * One that stalls while waiting stops those behind it once its turn comes, and one that stalls
 * while waking a waiter, as a refused {@code tryLock} may, delays that waiter. One that stalls in
 * the doorway, the few steps in which it picks its ticket, stops all who have not yet looked past
 * it, though the lock is free: they park and look again at growing intervals. Timeouts and
 * interrupts work throughout, except as {@link #participants} says.
 *
 * <p><b>Backing off.</b> A thread that calls {@code lock} straight after handing the lock to a
 * waiter, and finds it taken, pauses before it takes its ticket, so that the queue can empty. That
 * takes a few microseconds or, if the lock is going quickly from one parked thread to the next, as
 * long as that lasts, and 55 ms at most.
 *
 * <p><b>Errors.</b> A call to take the lock that overflows the stack, or finds the heap full,
 * leaves it neither held nor blocked. An {@code unlock} with too little stack left to wake the next
 * waiter still unlocks, and the next thread that wants the lock wakes it. Thread dumps name the
 * holder, and the JVM finds deadlocks.
 *
 * <p><b>Overflow.</b> Tickets are longs, and start again at 1 whenever nobody holds one. If that
 * did not happen for 2^63 turns, 292 years at one a nanosecond, arrivals would get an {@link
 * ArithmeticException} until it did. Exclusion would hold.
 */
public final class BakeryLock implements Lock {
  private final Entrance entrance;
  private final Bakery bakery;
  private final Holder holder;

  /** Makes a lock for any threads. Each leases a participant with a compare-and-set. */
  public BakeryLock() {
    this(new LeasedBakery(WaitStrategy.SPIN_THEN_PARK));
  }

  BakeryLock(LeasedBakery bakery) {
    this(bakery, bakery);
  }

  private BakeryLock(Entrance entrance, Bakery bakery) {
    this.entrance = entrance;
    this.bakery = bakery;
    holder = bakery.holder();
  }

  /**
   * Makes one lock for a fixed number of participants, who enter and leave by reads and writes
   * alone, and returns each participant's view of it. A view is for one thread at a time, and stays
   * with a thread that awaits a condition. A condition made by one view serves all. A {@code
   * tryLock} gives up only behind a ticket, so it waits for a participant that is picking one.
   *
   * @throws IllegalArgumentException unless {@code count} is from 1 to 64
   */
  public static List<Lock> participants(int count) {
    if (count < 1 || count > Long.SIZE) {
      throw new IllegalArgumentException("participants must be from 1 to 64, not " + count);
    }
    FixedBakery bakery = new FixedBakery(count);
    List<Lock> views = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      views.add(new BakeryLock(bakery.entrance(i), bakery));
    }
    return List.copyOf(views);
  }

  @Override
  public void lock() {
    if (!holder.reenter()) {
      holder.acquireUninterruptibly(entrance, null, Timeouts.FOREVER, 1);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    tryLock(Timeouts.FOREVER, TimeUnit.NANOSECONDS);
  }

  /** Takes the lock if this thread holds it, or if no other holds it or waits for it. */
  @Override
  public boolean tryLock() {
    return holder.reenter() || holder.acquireUninterruptibly(entrance, null, 0, 1);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Timeouts.checkInterrupt();
    return holder.reenter() || holder.acquire(entrance, nanos, true);
  }

  /**
   * Gives up one hold on the lock.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the lock
   */
  @Override
  public void unlock() {
    holder.release(1);
  }

  @Override
  public Condition newCondition() {
    return new BakeryCondition(holder);
  }

  /** Returns whether this thread holds the lock. */
  public boolean isHeldByCurrentThread() {
    return holder.isCurrentThread();
  }

  /** Returns how many holds this thread has, or {@link Integer#MAX_VALUE} if it has more. */
  public int getHoldCount() {
    return holder.isCurrentThread() ? (int) Math.min(holder.holds(), Integer.MAX_VALUE) : 0;
  }

  /** Returns whether any thread holds the lock. For monitoring: it may be out of date at once. */
  public boolean isLocked() {
    return holder.isAnyThread();
  }

  /** Returns whether {@link #getQueueLength} is above zero. */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  /**
   * Returns about how many threads wait for the lock, for monitoring. It leaves out one whose turn
   * has come, those that are backing off, and those that wait on a condition.
   */
  public int getQueueLength() {
    return Math.max(bakery.queueLength() - 1, 0);
  }

  /** Identifies the lock, and ends in {@code [Unlocked]} or {@code [Locked by thread NAME]}. */
  @Override
  public String toString() {
    Thread owner = holder.owner();
    return super.toString()
        + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
  }
}
