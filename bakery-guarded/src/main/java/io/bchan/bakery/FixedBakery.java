package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.Waiter;
import org.jspecify.annotations.Nullable;

/** The bakery among a fixed set of participants, which the user hands out: no leases. */
final class FixedBakery extends Bakery {
  private static final long DOORWAY_NANOS = 50_000;

  private final long everyone;
  private final Seat[] seats;

  FixedBakery(int participants) {
    super(WaitStrategy.SPIN_THEN_PARK);
    everyone = -1L >>> (Long.SIZE - participants);
    seats = new Seat[participants];
    for (int i = 0; i < participants; i++) {
      seats[i] = new Seat(this, i);
    }
  }

  @Override
  long present() {
    return everyone;
  }

  @Override
  Seat seat(int i) {
    return seats[i];
  }

  Entrance entrance(int i) {
    return (nanos, interruptible) -> enter(i, nanos, interruptible);
  }

  private @Nullable Seat enter(int i, long nanos, boolean interruptible)
      throws InterruptedException {
    Seat seat = seats[i];
    if (seat.num > 0) {
      throw new IllegalStateException(
          "two threads use participant " + i + " at once: give each its own");
    }
    DeepestCall.make();
    if (nanos == Waiter.FOREVER) {
      standAside();
    }
    boolean entered = false;
    try {
      doorway(seat);
      entered = awaitTurn(seat, nanos, interruptible);
      // Reads and writes cannot settle a race at once. If this gave up at a raised flag, that
      // participant might give up at this ticket, and a free lock would go to neither.
      while (!entered && !seat.isBehindATicket()) {
        entered = seat.await(policy, DOORWAY_NANOS, interruptible);
      }
      return entered ? seat : null;
    } finally {
      if (!entered) {
        try {
          leave(seat);
        } catch (VirtualMachineError e) {
          seat.num = Seat.ABANDONED;
        }
      }
    }
  }

  @Override
  void leave(Seat seat) {
    // Volatile: else we might miss that a waiter has parked, while it misses that the ticket is
    // gone.
    seat.num = 0;
    try {
      handOver(othersThan(seat));
    } catch (VirtualMachineError e) {
      // The lock is no longer ours to abandon. The next thread to park wakes the others.
    }
  }
}
