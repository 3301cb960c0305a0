package io.bchan.bakery.internal.lock;

import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitQueue;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way through the overflow queue and the doorway of a {@link LeasedBakery}, in steps
 * that do not wait. So a select can wait for other things meanwhile, and a condition's signaller
 * can take the first step for another thread.
 */
public final class LockRequest implements Entrance.Reservation {
  private final LeasedBakery bakery;

  /** At most one of these is not null: first the node, if there is need, and then the other. */
  private WaitQueue.@Nullable Node node;

  private @Nullable Participant participant;

  /** Makes a request that has not begun. It may be used again and again. */
  public LockRequest(LeasedBakery bakery) {
    this.bakery = bakery;
  }

  /** Returns what the request must wait for before it can advance, or null if it has not begun. */
  public @Nullable Waiter waiter() {
    return participant != null ? participant : node;
  }

  /** Begins the request, or takes a ticket if it has become able to. */
  void advance() {
    if (participant != null) {
      return;
    }
    if (node == null) {
      bakery.prepareToQueue();
    }
    if (node == null || node.isReady()) {
      participant = bakery.tryTakeTicket(node != null);
    }
    if (participant != null) {
      leaveOverflow();
    } else if (node == null) {
      node = bakery.overflow.join(1);
    }
  }

  /** Advances, and if that gives it the lock, ends the request and returns the participant. */
  public @Nullable Participant poll() {
    advance();
    Participant self = participant;
    if (self == null || !self.isReady()) {
      return null;
    }
    self.unregister();
    participant = null;
    return self;
  }

  @Override
  public @Nullable Participant enter(long nanos, boolean interruptible)
      throws InterruptedException {
    try {
      long start = Timeouts.startOf(nanos);
      for (advance(); participant == null; advance()) {
        if (!Objects.requireNonNull(node).await(Timeouts.left(nanos, start), interruptible)) {
          return null;
        }
      }
      Participant self = participant;
      participant = null;
      return bakery.awaitTurn(self, Timeouts.left(nanos, start), interruptible);
    } finally {
      withdraw();
    }
  }

  /** Ends the request without the lock, if it has begun. */
  public void withdraw() {
    leaveOverflow();
    Participant self = participant;
    if (self != null) {
      participant = null;
      self.unregister();
      bakery.leave(self);
    }
  }

  private void leaveOverflow() {
    WaitQueue.Node joined = node;
    if (joined != null) {
      node = null;
      joined.unregister();
      bakery.overflow.leave(joined);
    }
  }
}
