package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Waiter;
import org.jspecify.annotations.Nullable;

/** Lamport's bakery algorithm among numbered seats. Subclasses say who sits in them. */
abstract class Bakery {
  /*
   * The atomic bakery (TLA+ Hyperbook, 7.8.3). Participant i alone writes flag[i] and num[i], which
   * are fields of its Seat.
   *
   *   e1  raise flag[i]                     w1  for each other j, wait until flag[j] is down
   *   e2  read every other num              w2  then until num[j] is 0 or comes after num[i]
   *   e3  set num[i] above them all         cs
   *   e4  lower flag[i]                     exit  set num[i] to 0
   *
   * e1 and e3 are stores that must take effect before the loads that follow them, which release
   * and acquire do not promise. So both fields are volatile.
   *
   * Departures from the book:
   *
   * 1. e2 and w1 visit only the participants that are present. One that joins after e2 looked had
   *    no ticket then; one that joins after w1 looked will see this ticket and take a later one.
   * 2. Withdrawal. A waiter may go to exit without entering. To the others it is as if it had. One
   *    that withdraws again and again could have its flag up whenever i looks. So a flag is a
   *    count, odd when up, and w1 also ends when it changes: any later doorway sees i's ticket.
   * 3. Parking. A waiter at w2 may park, and whoever exits wakes the lowest ticket. Of those that
   *    exit at once, the last to clear its ticket sees the others gone, and so wakes the right
   *    one. A waiter at w1 cannot count on a wake-up: doorways are short, and it looks again.
   * 4. Standing aside. A thread that is back at once after handing the lock over may pause before
   *    its doorway: see Convoy. It has no ticket meanwhile.
   * 5. Errors. Any call can overflow the stack, and leave is a call. So whoever calls it catches
   *    that and stores ABANDONED in its num, which is an exit too. What is then left undone falls
   *    to the waiters. Each, before it parks, wakes the lowest ticket; and its first park is timed,
   *    in case it came while the holder was failing.
   */

  /** Far longer than it takes to unwind a stack overflow. */
  private static final long FIRST_PARK_NANOS = 20_000_000;

  final WaitPolicy policy;
  final Holder holder = new Holder();
  private final Convoy convoy = new Convoy();

  Bakery(WaitStrategy strategy) {
    policy = new WaitPolicy(strategy);
  }

  /** Returns a bit for each seat that may have its flag up or hold a ticket. */
  abstract long present();

  /** Returns a seat that is or was present. */
  abstract Seat seat(int i);

  /**
   * Gives up the lock, or a place in the line. If this throws, the caller must store {@link
   * Seat#ABANDONED} with no further call.
   */
  abstract void leave(Seat seat);

  /** Takes a ticket: e1 to e4. If this throws, the caller must still leave. */
  final void doorway(Seat seat) {
    long raised = seat.flag + 1;
    // If e2 could overtake this store, j might pass w1 and w2 while i picks a lower ticket.
    seat.flag = raised; // e1
    try {
      long max = 0;
      for (long others = othersThan(seat); others != 0; others &= others - 1) {
        max = Math.max(max, first(others).num); // e2
      }
      // If w2 could overtake this store, i and j might each read the other's 0.
      seat.num = Math.incrementExact(max); // e3
    } finally {
      seat.flag = raised + 1; // e4
    }
  }

  /**
   * Waits until no ticket comes before this one: w1 and w2. An uninterruptible wait keeps its place
   * and the interrupt flag.
   *
   * @return false if {@code nanos} passed first
   */
  final boolean awaitTurn(Seat seat, long nanos, boolean interruptible)
      throws InterruptedException {
    if (seat.begin(othersThan(seat))) {
      return true;
    }
    long start = Waiter.startOf(nanos);
    // Being timed, the first wait also spares a ForkJoinPool a new thread for every short one.
    return seat.await(policy, Math.min(nanos, FIRST_PARK_NANOS), interruptible)
        || seat.await(policy, Waiter.left(nanos, start), interruptible);
  }

  /** Pauses if this thread would only be going round with those in the line. */
  final void standAside() {
    convoy.standAside(this);
  }

  /** Returns about how many threads hold the lock or wait for it. */
  int lineLength() {
    int length = 0;
    for (long rest = present(); rest != 0; rest &= rest - 1) {
      length += first(rest).num > 0 ? 1 : 0;
    }
    return length;
  }

  /** Wakes the lowest ticket among {@code others}, after an exit. */
  final void handOver(long others) {
    Seat next = lowest(others);
    if (next != null) {
      convoy.handedOver(next.wake());
    }
  }

  /** Makes up for an exit that could not wake anyone. */
  final void wakeLowestUnless(Seat self) {
    Seat next = lowest(present());
    if (next != null && next != self) {
      next.wake();
    }
  }

  private @Nullable Seat lowest(long seats) {
    Seat lowest = null;
    long least = 0;
    for (; seats != 0; seats &= seats - 1) {
      Seat seat = first(seats);
      long ticket = seat.num;
      if (ticket > 0 && (lowest == null || ticket < least)) {
        lowest = seat;
        least = ticket;
      }
    }
    return lowest;
  }

  final long othersThan(Seat seat) {
    return present() & ~seat.bit();
  }

  final Seat first(long seats) {
    return seat(Long.numberOfTrailingZeros(seats));
  }
}
