package io.bchan.bakery.internal.lock;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The bakery among a fixed set of participants, which the user hands out. */
public final class FixedBakery extends Bakery {
  private static final long DOORWAY_NANOS = 50_000;

  private final long everyone;
  private final Participant[] participants;

  /** Makes a lock for this many participants, from 1 to 64. */
  public FixedBakery(int count) {
    super(WaitStrategy.SPIN_THEN_PARK);
    everyone = -1L >>> (Long.SIZE - count);
    participants = new Participant[count];
    for (int i = 0; i < count; i++) {
      participants[i] = new Participant(this, i);
    }
  }

  @Override
  long present() {
    return everyone;
  }

  @Override
  public Participant participant(int i) {
    return participants[i];
  }

  /** Returns the way in for participant {@code i}. */
  public Entrance entrance(int i) {
    return new Entrance() {
      @Override
      public @Nullable Participant enter(long nanos, boolean interruptible)
          throws InterruptedException {
        Participant self = participants[i];
        if (self.num > 0) {
          throw new IllegalStateException(
              "two threads use participant " + i + " at once: give each its own");
        }
        StackProbe.check();
        if (nanos == Timeouts.FOREVER) {
          backOff();
        }
        doorway(self);
        return awaitTurn(self, nanos, interruptible);
      }

      @Override
      public Reservation reserve() {
        Participant self = participants[i];
        if (self.num > 0) { // Another thread is using the view, which enter will report.
          return this::enter;
        }
        Reservation reservation = (nanos, interruptible) -> awaitTurn(self, nanos, interruptible);
        doorway(self);
        return reservation;
      }
    };
  }

  /**
   * Reads and writes cannot settle a race at once. If a participant gave up at a raised flag, the
   * other might give up at its ticket, and a free lock would go to neither.
   */
  @Override
  boolean entersLate(Participant self, boolean interruptible) throws InterruptedException {
    boolean entered = false;
    while (!entered && !self.isBehindATicket()) {
      if (interruptible) {
        Timeouts.checkInterrupt();
      }
      LockSupport.parkNanos(holder(), DOORWAY_NANOS);
      entered = self.isReady();
    }
    return entered;
  }

  @Override
  long exit(Participant participant) {
    long others = othersThan(participant);
    // Volatile: else we might miss that a waiter has parked, while it misses that the ticket is
    // gone.
    participant.num = 0;
    return others;
  }
}
