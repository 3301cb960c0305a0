package io.bchan.bakery;

import io.bchan.channel.internal.Waiter;

/** A participant of a {@link Bakery}: its flag and ticket, and its progress through w1 and w2. */
final class Seat extends Waiter {
  /** In place of a ticket: none, and its thread could not finish leaving. */
  static final long ABANDONED = -1;

  /** A running thread is through its doorway within this many looks. */
  private static final int DOORWAY_LOOKS = 16;

  private static final long FIRST_RECHECK_NANOS = 50_000;
  private static final long LAST_RECHECK_NANOS = 100_000_000;

  /** Odd while the ticket is being picked. Volatile: see {@link Bakery}. */
  volatile long flag;

  /** The ticket, if it is above 0. Volatile: also publishes the critical section at exit. */
  volatile long num;

  final Bakery bakery;
  private final int index;

  // The rest belong to the thread in the seat.
  private long unchecked;
  private boolean atW2;

  /** At w1, the odd count at which the flag was first found up; otherwise 0. */
  private long raised;

  private long recheckNanos;

  Seat(Bakery bakery, int index) {
    this.bakery = bakery;
    this.index = index;
  }

  long bit() {
    return 1L << index;
  }

  /** Starts w1 and w2 against these seats, and returns whether that was all the waiting. */
  boolean begin(long others) {
    unchecked = others;
    atW2 = false;
    raised = 0;
    recheckNanos = FIRST_RECHECK_NANOS;
    return others == 0 || ready();
  }

  /** Returns whether the last look ended at a lower ticket, and not at a raised flag. */
  boolean isBehindATicket() {
    return atW2;
  }

  @Override
  protected boolean ready() {
    // Reading who is present also orders the loads below after any exit that missed our parking.
    long present = bakery.present();
    for (; unchecked != 0; unchecked &= unchecked - 1) {
      Seat other = bakery.first(unchecked);
      if ((present & other.bit()) != 0 && ((!atW2 && isChoosing(other)) || comesFirst(other))) {
        return false;
      }
      atW2 = false;
      raised = 0;
    }
    return true;
  }

  /** w1. */
  private boolean isChoosing(Seat other) {
    long seen = other.flag;
    if (raised == 0 && seen % 2 != 0) {
      raised = seen;
      for (int look = 0; look < DOORWAY_LOOKS && seen == raised; look++) {
        Thread.onSpinWait();
        seen = other.flag;
      }
    }
    atW2 = raised == 0 || seen != raised;
    return !atW2;
  }

  /** w2. */
  private boolean comesFirst(Seat other) {
    long theirs = other.num;
    long mine = num;
    return theirs > 0 && (theirs < mine || (theirs == mine && other.index < index));
  }

  @Override
  protected long patience() {
    bakery.wakeLowestUnless(this);
    if (atW2) {
      return FOREVER;
    }
    long nanos = recheckNanos;
    recheckNanos = Math.min(2 * nanos, LAST_RECHECK_NANOS);
    return nanos;
  }

  @Override
  protected Object blocker() {
    return bakery.holder;
  }
}
