package io.bchan.bakery.internal.lock;

import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitNode;
import io.bchan.channel.internal.waiting.WaitPolicy;

/**
 * One of the processes of a {@link Bakery}: its flag and ticket, and its progress through w1 and
 * w2.
 */
public final class Participant extends WaitNode {
  /** In place of a ticket: none, and its thread could not finish leaving. */
  public static final long ABANDONED = -1;

  /** A running thread is through its doorway within this many looks. */
  private static final int DOORWAY_LOOKS = 16;

  private static final long FIRST_RECHECK_NANOS = 50_000;
  private static final long LAST_RECHECK_NANOS = 100_000_000;

  /** Odd while the ticket is being picked. Volatile: see {@link Bakery}. */
  volatile long flag;

  /** The ticket, if it is above 0. Volatile: also publishes the critical section at exit. */
  public volatile long num;

  final Bakery bakery;
  private final int index;

  // The rest belong to the thread that is this participant.
  private long unchecked;
  private boolean atW2;

  /** At w1, the odd count at which the flag was first found up; otherwise 0. */
  private long raised;

  private long recheckNanos;

  Participant(Bakery bakery, int index) {
    this.bakery = bakery;
    this.index = index;
  }

  long bit() {
    return 1L << index;
  }

  /** Starts w1 and w2 against these participants. */
  void startChecking(long others) {
    unchecked = others;
    atW2 = false;
    raised = 0;
    recheckNanos = FIRST_RECHECK_NANOS;
  }

  /** Returns whether the last look ended at a lower ticket, and not at a raised flag. */
  boolean isBehindATicket() {
    return atW2;
  }

  @Override
  public boolean isReady() {
    // Reading who is present also orders the loads below after any exit that missed our parking.
    long present = bakery.present();
    for (; unchecked != 0; unchecked &= unchecked - 1) {
      Participant other = bakery.first(unchecked);
      if ((present & other.bit()) != 0 && ((!atW2 && isChoosing(other)) || comesFirst(other))) {
        return false;
      }
      atW2 = false;
      raised = 0;
    }
    return true;
  }

  /** w1. */
  private boolean isChoosing(Participant other) {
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
  private boolean comesFirst(Participant other) {
    long theirs = other.num;
    long mine = num;
    return theirs > 0 && (theirs < mine || (theirs == mine && other.index < index));
  }

  @Override
  public WaitPolicy policy() {
    return bakery.policy;
  }

  @Override
  public long register(Runnable target) {
    super.register(target);
    // A signal is certain only behind a ticket that was still there after registering.
    if (isReady()) {
      return 0;
    }
    bakery.signalLowestUnless(this);
    if (atW2) {
      return Timeouts.FOREVER;
    }
    long nanos = recheckNanos;
    recheckNanos = Math.min(2 * nanos, LAST_RECHECK_NANOS);
    return nanos;
  }

  @Override
  protected Object blocker() {
    return bakery.holder();
  }
}
