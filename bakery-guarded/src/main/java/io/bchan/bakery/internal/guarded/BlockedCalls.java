package io.bchan.bakery.internal.guarded;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The calls that wait on one guarded side, oldest first, and its {@link SelectWaiters}. */
final class BlockedCalls<T> extends WaitQueue {
  /*
   *   head -> [done] <-> [done] <-> [waiting] <-> [waiting]
   *                                     ^
   *                                  unserved
   *
   * A call stays in the queue until its thread has seen the outcome, so the queue's own signals reach
   * all that are done, one after another. A thread that is slow to run would hold that up. So each
   * turn also wakes the first call that it served, and each call that leaves wakes the next.
   *
   * The other side nudges the first call that is not done. This object's monitor settles the race
   * between carrying a call out and its thread giving up.
   */

  final AbstractChannel<T> ring;
  final Direction direction;

  /** Changed inside the monitor. Volatile: a store before an attempt, and a load after a change. */
  private volatile @Nullable BlockedCall<T> unserved;

  /** Made on first need. Volatile: a nudge that could find a waiter there must find this. */
  private volatile @Nullable SelectWaiters selects;

  /** Waits for the other side are not like waits for the lock, so they have their own policy. */
  BlockedCalls(AbstractChannel<T> ring, Direction direction, WaitStrategy strategy) {
    super(new WaitPolicy(strategy));
    this.ring = ring;
    this.direction = direction;
  }

  @Override
  protected Node newNode() {
    return new BlockedCall<T>(this);
  }

  @Override
  public boolean test(int count) {
    return first() instanceof BlockedCall<?> call && call.done;
  }

  /** Returns whether the ring buffer has so many messages, or so much room; or has ended. */
  boolean ringHas(int count) {
    int has = direction == Direction.SEND ? ring.capacity() - ring.sizeInSlots() : ring.size();
    return has >= count || ring.isClosed();
  }

  /** Adds a call, in a turn at the lock. Its thread must {@link #release} it. */
  @SuppressWarnings("unchecked") // From newNode.
  synchronized BlockedCall<T> add(
      @Nullable T message, T @Nullable [] array, int offset, int count) {
    BlockedCall<T> call = (BlockedCall<T>) join(1);
    call.message = message;
    call.array = array;
    call.offset = offset;
    call.count = count;
    call.done = false;
    call.nudged = false;
    if (unserved == null) {
      unserved = call;
    }
    return call;
  }

  /** Returns the oldest call that is not done, or null. */
  @Nullable BlockedCall<T> unserved() {
    return unserved;
  }

  /**
   * Carries out the calls, oldest first, in a turn at the lock.
   *
   * @return whether none is left. If one is, the ring buffer was full, or empty, just now, and the
   *     caller must leave it alone
   */
  synchronized boolean serve() {
    StackProbe.check();
    for (BlockedCall<T> call; (call = unserved) != null; ) {
      BlockedCall<T> next = after(call);
      // Else we might miss a change to the ring buffer, while the other side misses this call.
      VarHandle.fullFence();
      if (!call.attempt(ring, direction)) {
        return false;
      }
      unserved = next;
      call.done = true;
    }
    return true;
  }

  @SuppressWarnings("unchecked") // From newNode.
  private @Nullable BlockedCall<T> after(BlockedCall<T> call) {
    return (BlockedCall<T>) call.next();
  }

  /** Returns whether the call has not been carried out, and if so makes sure that it never is. */
  boolean withdraw(BlockedCall<T> call) {
    if (call.done) {
      return false;
    }
    synchronized (this) {
      if (call.done) {
        return false;
      }
      if (unserved == call) {
        unserved = after(call);
      }
      remove(call);
    }
    // This call may have had a nudge that the next could use. The fence is as in serve.
    VarHandle.fullFence();
    if (ringHas(1)) {
      nudgeUnserved();
    }
    return true;
  }

  /** Ends a call that is done or withdrawn. */
  void release(BlockedCall<T> call) {
    call.message = null;
    call.array = null;
    call.failure = null;
    BlockedCall<T> next = after(call);
    leave(call);
    if (next != null) {
      next.signalIfDone();
    }
  }

  boolean hasParkedCall() {
    BlockedCall<T> first = unserved;
    return first != null && first.needsSignal();
  }

  SelectWaiters selects() {
    SelectWaiters made = selects;
    return made != null ? made : makeSelects();
  }

  private synchronized SelectWaiters makeSelects() {
    SelectWaiters made = selects;
    if (made == null) {
      made = new SelectWaiters(this);
      selects = made;
    }
    return made;
  }

  /** Called before a change that must be followed by {@link #nudge}: see {@link StackProbe}. */
  void prepareToNudge() {
    SelectWaiters waiters = selects;
    if (hasParkedCall() || (waiters != null && waiters.needsSignal())) {
      StackProbe.checkDeeper();
    }
  }

  /** Tells the oldest call that is not done, and the selects, that the ring buffer has changed. */
  void nudge() {
    // Else we might miss a thread that has begun to wait, while it misses the change.
    VarHandle.fullFence();
    nudgeUnserved();
    SelectWaiters waiters = selects;
    if (waiters != null) {
      waiters.signal();
    }
  }

  private void nudgeUnserved() {
    BlockedCall<T> first = unserved;
    if (first != null) {
      first.nudge();
    }
  }

  /**
   * As a nudge, but reaches every select, though a batch ahead of it may be waiting for the lock.
   */
  void announceCancel() {
    nudge();
    SelectWaiters waiters = selects;
    if (waiters != null) {
      waiters.signalAll();
    }
  }
}
