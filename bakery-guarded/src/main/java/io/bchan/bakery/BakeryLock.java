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
 * A fair, reentrant lock with conditions, for any number of threads. It uses Lamport's bakery
 * algorithm: each thread takes a numbered ticket, and waits for those with lower numbers.
 *
 * <pre>{@code
 * Lock lock = new BakeryLock();
 * lock.lock();
 * try {
 *   System.out.println("one thread at a time");
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 *
 * <p>Waiters spin briefly and then park. The monitoring methods answer as those of {@code
 * ReentrantLock} do. Thread dumps name the holder, and {@code ThreadMXBean.findDeadlockedThreads}
 * finds deadlocks.
 *
 * <h2>Fairness</h2>
 *
 * <p>A thread that has its ticket gets the lock before any thread that calls later. No method
 * barges, not even {@link #tryLock()}. A waiter that times out, is interrupted or dies of an {@link
 * Error} leaves the queue, and the rest keep their order. A thread that waits on a condition gets
 * its new ticket when it is signalled, so no later arrival overtakes it.
 *
 * <p>The order is that of the tickets, which is not always that of the calls. If the same threads
 * queued again and again, every turn would cost a wake-up. So a thread that calls {@code lock} or
 * {@code lockInterruptibly} straight after handing the lock over, and finds it taken, backs off
 * before it takes a ticket, and other threads may join the queue ahead of it. The back-off usually
 * lasts a few microseconds. If the lock is passing quickly from one parked thread to the next, it
 * lasts while the queue empties, up to some tens of milliseconds. {@link #unlock} never backs off.
 *
 * <h2>Stalled threads</h2>
 *
 * <p>A thread that stalls while it holds the lock stops everyone, as with any lock. One that stalls
 * while it waits stops those behind it once its turn comes. One that stalls while it wakes a
 * waiter, as a failed {@code tryLock} may do, delays that waiter. One that stalls in the few steps
 * in which it picks its ticket can hold up other waiters even though the lock is free; they park,
 * and check again at growing intervals. Timeouts and interrupts work throughout, except as {@link
 * #participants} says.
 *
 * <h2>Errors</h2>
 *
 * <p>If a call to take the lock overflows the stack or finds the heap full, the lock is left
 * neither held nor blocked. An {@code unlock} that has too little stack left to wake the next
 * waiter still unlocks, and the next thread that wants the lock wakes that waiter.
 *
 * <p>Tickets are of type {@code long}, and start again at 1 whenever nobody holds one. If that did
 * not happen for 2^63 turns, which is 292 years at one turn a nanosecond, arriving threads would
 * get an {@link ArithmeticException} until it did. Mutual exclusion would still hold.
 */
public final class BakeryLock implements Lock {
  private final Entrance entrance;
  private final Bakery bakery;
  private final Holder holder;

  /** Makes a lock that any thread may use, without registering first. */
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
   * Makes one lock for a fixed number of participants, and returns each participant's view of it.
   * This is the algorithm in its original form: participants enter and leave by reads and writes
   * alone, with no compare-and-set.
   *
   * <p>A view is for one thread at a time, and a thread that awaits a condition is still using its
   * view. A condition that one view made serves them all. A {@code tryLock} gives up only when it
   * finds a ticket ahead of its own, so it waits for any participant that is still picking one.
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
   * Returns an estimate of how many threads are waiting for the lock, for monitoring. It leaves out
   * a thread whose turn has come, those that are backing off, and those that wait on a condition.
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
