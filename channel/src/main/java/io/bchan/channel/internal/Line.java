package io.bchan.channel.internal;

import io.bchan.channel.Receiver;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Any number of threads that wait on one side of a channel, with no lock. */
public abstract class Line {
  /*
   * Each waiter has a Seat, in a list that ringers scan. A seat goes round these states, and each
   * round has a new number, so a late ringer's compare-and-set changes nothing:
   *
   *   ASLEEP  The thread has asked to be woken, and then looks once more before it parks.
   *   CALLED  A ringer has chosen it. Until it is WOKEN every ringer unparks it, as that one may stop.
   *   WOKEN   It will try. If it has been overtaken, it sleeps again with its old ticket.
   *
   * A ringer calls the lowest ticket, if the channel has more to give than there are threads on their
   * way. A thread that leaves rings too, so whatever it has not used is passed on. That allows a limit
   * on the threads that are on their way: more would only crowd the cores. A thread that stops on
   * its way still counts, so the limit is two: the rest go on, short of what was meant for that one.
   * A thread may need several messages. It is passed over while there are fewer, and then counts for
   * that many.
   *
   * A change only reads the stamp, unless that is set. A thread stores a new stamp after it falls
   * ASLEEP or leaves, and then looks at the channel; a ringer changes the channel and then reads the
   * stamp. All of these are volatile, so one sees the other. A ringer that finds nobody asleep, or
   * the limit reached, clears the stamp that it read before its scan, and so never a later one.
   */

  /**
   * So many seats are kept for reuse. A thread that finds them all taken makes one for its wait.
   */
  public static final int KEPT_SEATS = 256;

  /**
   * A ringer scans every kept seat, and more would cost several times a virtual thread's wake-up.
   */
  private static final int KEPT_FOR_VIRTUAL_THREADS = 32;

  private static final int MOST_WOKEN = 2;

  private static final VarHandle STAMP = Handles.field(MethodHandles.lookup(), "stamp", long.class);
  private static final VarHandle ROUNDS =
      Handles.field(MethodHandles.lookup(), "rounds", long.class);
  private static final VarHandle FIRST = Handles.field(MethodHandles.lookup(), "first", Seat.class);

  static {
    // See DeepestCall: links all that follows a change.
    Line line =
        new Line(WaitPolicy.NO_SPIN, 0) {
          @Override
          protected boolean canGoOn(int count) {
            return true;
          }
        };
    Seat seat = line.claim(1);
    line.claim(1);
    seat.patience();
    line.ring();
    line.ring();
  }

  /** A try form that returns how many messages it has moved. */
  public interface Attempt<C, A> {
    /** Makes the call. */
    int make(C channel, A argument, int offset, int length);
  }

  private final WaitPolicy policy;
  private final int keptSeats;

  /** Not 0 if a change may have to wake a thread. Volatile: both halves of the handshake. */
  volatile long stamp;

  @SuppressWarnings("unused") // Through ROUNDS.
  private long rounds;

  /** Volatile: as a seat's next. */
  private volatile @Nullable Seat first;

  /** A seat from which the links lead to the last. Volatile: publishes it. */
  private volatile @Nullable Seat recent;

  /** For subclasses. */
  protected Line(WaitPolicy policy, int keptSeats) {
    this.policy = policy;
    this.keptSeats = keptSeats;
  }

  /**
   * Returns whether the channel has so many messages, or places, for this side; or has ended. It
   * may err only towards true.
   */
  protected abstract boolean canGoOn(int count);

  /** Returns a new watch on this line. */
  public final Watch watch() {
    return new SeatWatch(this);
  }

  /**
   * Repeats an attempt that has failed, each time that the channel has {@code need} to give, until
   * it moves something or the time is up.
   */
  public final <C, A> int await(
      long nanos, int need, C channel, A argument, int offset, int length, Attempt<C, A> attempt)
      throws InterruptedException {
    if (nanos <= 0) {
      return 0;
    }
    long start = Waiter.startOf(nanos);
    Seat seat = claim(need);
    try {
      int count = 0;
      while (count == 0 && seat.awaitTurn(nanos, start)) {
        count = attempt.make(channel, argument, offset, length);
      }
      return count;
    } finally {
      // With no call until the seat is free, and no error after a message has moved.
      long round = seat.round;
      seat.round = 0;
      seat.state = Seat.FREE;
      if (round != 0) {
        stamp = 2 * round + 1;
      }
      try {
        left(seat, round);
      } catch (VirtualMachineError e) {
        // The next call rings again.
      }
    }
  }

  /** As {@link #await}, for one message. */
  public final <T> @Nullable T awaitMessage(long nanos, Receiver<T> from)
      throws InterruptedException {
    if (nanos <= 0) {
      return null;
    }
    long start = Waiter.startOf(nanos);
    Seat seat = claim(1);
    try {
      T message = null;
      while (message == null && seat.awaitTurn(nanos, start)) {
        message = from.tryReceive();
      }
      return message;
    } finally {
      // As in await, and not shared with it, as that would be a call.
      long round = seat.round;
      seat.round = 0;
      seat.state = Seat.FREE;
      if (round != 0) {
        stamp = 2 * round + 1;
      }
      try {
        left(seat, round);
      } catch (VirtualMachineError e) {
        // As in await.
      }
    }
  }

  final Seat claim(int need) {
    for (Seat seat = first; seat != null && seat.index < keptSeats; seat = seat.next) {
      if (seat.state == Seat.FREE && seat.change(Seat.FREE, Seat.AWAKE)) {
        if (seat.need != need) {
          seat.need = need;
        }
        return seat;
      }
    }
    while (true) {
      Seat last = recent;
      for (Seat next = last == null ? first : last; next != null; next = next.next) {
        last = next;
      }
      Seat seat = new Seat(this, last == null ? 0 : indexAfter(last), need);
      // Atomic, as relink is.
      if (last == null ? FIRST.compareAndSet(this, null, seat) : last.relink(null, seat)) {
        recent = seat;
        return seat;
      }
    }
  }

  /** No seat is kept after one that is not. */
  private int indexAfter(Seat last) {
    int index = last.index + 1;
    boolean kept = index < keptSeats && (index < KEPT_FOR_VIRTUAL_THREADS || !isVirtual());
    return kept ? index : keptSeats;
  }

  /** Java 17 has no Thread.isVirtual. */
  private static boolean isVirtual() {
    return Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread");
  }

  /** Passes on a wake-up that the thread may have had, and unlinks the seats that are done with. */
  final void left(Seat own, long round) {
    if (round != 0) {
      ring();
    }
    Seat before = own.index < keptSeats ? null : first;
    for (Seat seat; before != null && (seat = before.next) != null; ) {
      Seat after = seat.next;
      // Never the last, to which another may be joining.
      if (after == null
          || seat.index < keptSeats
          || seat.state != Seat.FREE
          || !before.relink(seat, after)) {
        before = seat;
      }
      if (seat == own) {
        return;
      }
    }
  }

  /** A crowd does not spin: the thread that it waits for most likely needs the same carrier. */
  final WaitPolicy policy() {
    Seat last = recent;
    boolean crowded = last != null && last.index == keptSeats && last.state != Seat.FREE;
    return crowded && policy.parks() ? WaitPolicy.NO_SPIN : policy;
  }

  /** Atomic, so that no two rounds have one number. */
  final long nextRound() {
    return (long) ROUNDS.getAndAdd(this, 1L) + 1;
  }

  /** Returns whether a change may have to wake a thread. */
  public final boolean isWanted() {
    return stamp != 0;
  }

  /** Called before a change that must be followed by {@link #ring}: see {@link DeepestCall}. */
  public final void prepareToRing() {
    if (stamp != 0) {
      DeepestCall.makeDeeper();
    }
  }

  /** Called after each change that may let a waiter go on, which must be a volatile write. */
  public final void ring() {
    if (stamp != 0) {
      wakeOldest();
    }
  }

  private void wakeOldest() {
    for (int calls = 0; calls < MOST_WOKEN; ) {
      long seen = stamp;
      if (seen == 0) {
        return;
      }
      Seat oldest = null;
      long oldestState = 0;
      long oldestTicket = Long.MAX_VALUE;
      int woken = 0;
      int promised = 0;
      int leastUnmet = Integer.MAX_VALUE;
      for (Seat seat = first; seat != null; seat = seat.next) {
        long state = seat.state;
        long kind = state % Seat.KINDS;
        if (kind == Seat.CALLED) { // Its caller may have stopped.
          seat.call(state);
        }
        if (kind > Seat.ASLEEP) {
          woken++;
          promised = seat.need; // Matters only if this is the one thread on its way.
        } else if (kind == Seat.ASLEEP) {
          int need = seat.need;
          if (need >= leastUnmet || (need > 1 && !canGoOn(need))) {
            leastUnmet = Math.min(leastUnmet, need);
            continue;
          }
          long ticket = seat.ticket;
          if (ticket < oldestTicket) {
            oldest = seat;
            oldestState = state;
            oldestTicket = ticket;
          }
          if (seat.index == keptSeats) { // The rest came later.
            break;
          }
        }
      }
      if (woken >= MOST_WOKEN || (oldest == null && leastUnmet == Integer.MAX_VALUE)) {
        // Fails, or is overwritten, if a seat has changed since it was looked at.
        STAMP.compareAndSet(this, seen, 0L);
        return;
      }
      if (oldest == null || !canGoOn(promised + oldest.need)) {
        return;
      }
      calls += oldest.call(oldestState) ? 1 : 0;
    }
  }

  /** Wakes every waiter. Call it once all can go on for good. */
  public final void wakeAll() {
    for (Seat seat = first; seat != null; seat = seat.next) {
      seat.wakeForGood();
    }
  }
}
