package io.bchan.channel.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Where one thread of a {@link Line} waits. */
final class Seat extends Waiter {
  /** Nobody has the seat. One that is not kept stays so. */
  static final long FREE = 0;

  /** Its thread has not yet asked to be woken. */
  static final long AWAKE = 4;

  /** The other states are a round's number times KINDS, plus one of these. */
  static final int ASLEEP = 1;

  static final int CALLED = 2;
  static final int WOKEN = 3;
  static final int KINDS = 4;

  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", long.class);
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Seat.class);

  private final Line line;

  /** How many seats that are kept come before this one. */
  final short index;

  /** For how many messages, or places, its thread waits. Volatile: as the ticket. */
  volatile int need;

  /** Volatile: stored before the stamp and the last look, and loaded after a change. */
  volatile long state = AWAKE;

  /**
   * The number of the wait's first round. Volatile: a ringer may read it as the seat changes hands.
   */
  volatile long ticket;

  /** The number of the wait's latest round, or 0. For the seat's thread. */
  long round;

  /** Volatile: a ringer that has seen a seat's stamp must find the seat. */
  volatile @Nullable Seat next;

  Seat(Line line, int index, int need) {
    this.line = line;
    this.index = (short) index;
    this.need = need;
  }

  /** Atomic, so that a late thread changes nothing. */
  boolean change(long from, long to) {
    return STATE.compareAndSet(this, from, to);
  }

  /** Atomic, so that no seat drops out of the list. */
  boolean relink(@Nullable Seat from, Seat to) {
    return NEXT.compareAndSet(this, from, to);
  }

  /** Wakes the thread of a seat that was seen ASLEEP or CALLED, unless the seat has changed. */
  boolean call(long seen) {
    long called = seen - seen % KINDS + CALLED;
    if (seen != called && !change(seen, called)) {
      return false;
    }
    wakeForGood();
    change(called, called - CALLED + WOKEN);
    return true;
  }

  /** Waits until an attempt may succeed. Returns false if the time is up. */
  boolean awaitTurn(long nanos, long start) throws InterruptedException {
    checkInterrupt();
    long left = left(nanos, start);
    return left > 0 && await(line.policy(), left);
  }

  @Override
  protected boolean ready() {
    return line.canGoOn(need);
  }

  /**
   * Begins a round, if the thread has not asked to be woken or has been. Then it must look again.
   */
  @Override
  protected long patience() {
    if (state % KINDS == ASLEEP) {
      return FOREVER;
    }
    long number = line.nextRound();
    if (round == 0) {
      ticket = number;
    }
    round = number;
    state = number * KINDS + ASLEEP;
    line.stamp = 2 * number;
    if (need > 1) {
      line.ring(); // It may have been counted on for a message that is too little to wake it.
    }
    return 0;
  }

  @Override
  protected Object blocker() {
    return line;
  }
}
