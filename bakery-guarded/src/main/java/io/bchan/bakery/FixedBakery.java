package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import java.lang.invoke.VarHandle;

/** The bakery among a fixed set of participants, which the user hands out: no leases. */
final class FixedBakery extends Bakery {
  private final long everyone;

  FixedBakery(int participants) {
    super(participants, WaitStrategy.SPIN_THEN_PARK);
    everyone = -1L >>> (Long.SIZE - participants);
  }

  @Override
  long present() {
    return everyone;
  }

  Entrance entrance(int i) {
    return new Entrance() {
      @Override
      public int enter(long nanos, boolean interruptible) throws InterruptedException {
        if (hasTicket(i)) {
          throw new IllegalStateException(
              "two threads use participant " + i + " at once: give each its own");
        }
        Headroom.forLock();
        boolean entered = false;
        try {
          entered = awaitTurn(i, doorway(i), nanos, interruptible);
          return entered ? i : NOBODY;
        } finally {
          if (!entered) {
            leave(i);
          }
        }
      }

      @Override
      public boolean leave(int participant) {
        clearTicket(participant);
        // Else we might miss that a waiter has parked, while it misses that the ticket is gone.
        VarHandle.fullFence();
        return wakeNext(othersThan(participant));
      }

      @Override
      public void standAside() {
        FixedBakery.this.standAside();
      }
    };
  }
}
