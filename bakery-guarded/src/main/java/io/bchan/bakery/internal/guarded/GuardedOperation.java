package io.bchan.bakery.internal.guarded;

import io.bchan.bakery.internal.lock.LockRequest;
import io.bchan.bakery.internal.lock.Participant;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * A select's or a future's send or receive on a guarded side, whose lock may be busy for a long
 * time.
 */
final class GuardedOperation<T> extends Waiter implements Operation {
  /*
   * A select that has nothing else to do queues for the lock, and parks until its turn comes or
   * another clause is ready. It cannot simply wait for the lock, whose holder may be waiting for
   * another of its channels.
   *
   * A select whose other clauses are always ready never parks, so this one would never get a lock
   * that is never free. There it waits for the lock briefly. If that fails, the next wait is twice
   * as long, and comes only after a rest, so that the other clauses get most of the time. A future
   * too waits only briefly, again and again, since a ticket that waited for its executor would hold
   * everyone up.
   */

  private static final int SHORTEST_WAIT_NANOS = 1_000_000;
  private static final int LONGEST_WAIT_NANOS = 16_000_000;
  private static final int WAITS_PER_REST = 4;

  private final GuardedSide<T> side;
  private final @Nullable T message;
  private final Waiter ring;

  /** These two are made when the lock is first found busy, to keep a pending future small. */
  private @Nullable LockRequest request;

  private @Nullable Waiter cancel;

  /** The last attempt did not get the lock, and would have had something to do there. */
  private boolean retry;

  private int waitNanos = SHORTEST_WAIT_NANOS;

  /** When the last brief wait failed. */
  private long failedAt;

  GuardedOperation(GuardedSide<T> side, @Nullable T message) {
    this.side = side;
    this.message = message;
    ring = new QueueWaiter(side.calls.selects());
  }

  @Override
  public @Nullable Object attempt(boolean mayQueue, int clauses) {
    retry = false;
    if (atLock() == null) {
      Object moved = side.oneInTurn(null, false, message);
      if (moved != GuardedSide.BUSY) {
        return moved;
      }
      if (!ring.isReady()) {
        return null;
      }
    }
    if (request == null) {
      request = new LockRequest(side.bakery);
    }
    Participant self = mayQueue ? request.poll() : enterSoon(request, clauses);
    retry = self == null;
    return retry ? null : side.oneInTurn(self, false, message);
  }

  private @Nullable Waiter atLock() {
    return request == null ? null : request.waiter();
  }

  private @Nullable Participant enterSoon(LockRequest request, int clauses) {
    if (waitNanos > SHORTEST_WAIT_NANOS
        && System.nanoTime() - failedAt < (long) WAITS_PER_REST * waitNanos * clauses) {
      return null;
    }
    try {
      Participant self = request.enter(waitNanos, true);
      if (self == null) {
        failedAt = System.nanoTime();
      }
      waitNanos = self == null ? Math.min(2 * waitNanos, LONGEST_WAIT_NANOS) : SHORTEST_WAIT_NANOS;
      return self;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // The select throws before it waits any more.
      return null;
    }
  }

  @Override
  public boolean isPending() {
    return retry;
  }

  @Override
  public Waiter waiter() {
    return this;
  }

  @Override
  public boolean isReady() {
    Waiter atLock = atLock();
    return atLock != null ? atLock.isReady() : retry || ring.isReady();
  }

  @Override
  public long register(Runnable target) {
    Waiter atLock = atLock();
    if (atLock == null) {
      return ring.register(target);
    }
    ring.unregister(); // It could not use a wake-up from there, and would keep it from others.
    if (cancel == null) {
      cancel = new QueueWaiter(side.channel.notices());
    }
    cancel.register(target);
    return atLock.register(target);
  }

  @Override
  public void unregister() {
    if (request != null) {
      request.withdraw();
    }
    ring.unregister();
    if (cancel != null) {
      cancel.unregister();
    }
  }

  @Override
  public WaitPolicy policy() {
    return ring.policy();
  }
}
