package io.bchan.bakery;

import io.bchan.channel.internal.LockWait;
import org.jspecify.annotations.Nullable;

/**
 * How the senders, or the receivers, get to be the ring's one sender or one receiver. A side knows
 * nothing of what they do there.
 */
abstract class Side<T> {
  /** Work on the ring that may run a user's code, which may call the channel. */
  interface Work {
    /** Is told what {@link Side#serve} returned. */
    int run(boolean served);
  }

  /** What {@link #enter} returns when it took no lock. */
  static final Seat NO_SEAT = new FixedBakery(1).seat(0);

  /** Those who wait on the other side. */
  final Blocked<T> opposite;

  Side(Blocked<T> opposite) {
    this.opposite = opposite;
  }

  /**
   * Begins a turn, and returns its seat; or null, if {@code nanos} pass first. Ignores and keeps
   * the interrupt flag.
   */
  abstract @Nullable Seat enter(long nanos);

  /** The same for a select, which says how long it waits. */
  @Nullable Seat enter(LockWait wait) {
    return enter(0);
  }

  /**
   * Carries out this side's blocked calls, in a turn.
   *
   * @return whether none is left. If one is, the ring was full, or empty, just now, and the caller
   *     must leave it alone
   */
  abstract boolean serve();

  /**
   * Ends a turn, and nudges the other side. If this throws, the caller must store {@link
   * Seat#ABANDONED} with no further call.
   */
  abstract void leave(Seat seat);

  /** Waits for a call to be carried out, and returns false if {@code nanos} passed first. */
  abstract boolean await(Request<T> request, long nanos) throws InterruptedException;

  /** Runs work in a turn of its own, and returns its result. */
  abstract int run(Work work);

  /** Returns where selects and lingering batches wait; null if on the ring itself. */
  abstract @Nullable Onlookers onlookers();
}
