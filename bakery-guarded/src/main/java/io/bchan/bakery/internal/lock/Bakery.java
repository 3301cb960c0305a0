package io.bchan.bakery.internal.lock;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import org.jspecify.annotations.Nullable;

/** Lamport's bakery algorithm among numbered participants. Subclasses say which thread is which. */
public abstract class Bakery {
  /*
   * This is the atomic bakery algorithm (Lamport, 1974; TLA+ Hyperbook, 7.8.3). Only the thread
   * that is participant i writes flag[i] and num[i].
   *
   *   participant    0      1      2      3
   *   flag          down   down    up    down     2 is picking a ticket, which will be 4 or more
   *   num            0      2      0      3       1 holds the lock, and 3 is next
   *
   *   e1  raise flag[i]                     w1  for each other j, wait until flag[j] is down
   *   e2  read every other num              w2  then until num[j] is 0 or comes after num[i]
   *   e3  set num[i] above them all         cs  the critical section
   *   e4  lower flag[i]                     exit  set num[i] to 0
   *
   * The steps e1 to e4 are the doorway. A thread that is through it enters before any that has yet
   * to begin it. Taking the lock has its linearization point at the last read of w2, and giving it
   * up has its own at exit.
   *
   * The stores e1 and e3 must take effect before the loads that follow them, which release and
   * acquire do not promise. So both fields are volatile.
   *
   * It departs from the book in these ways:
   *
   * 1. The steps e2 and w1 visit only the participants that are present. One that joins after e2
   *    looked had no ticket then, and one that joins after w1 looked will take a later ticket.
   * 2. A waiter may withdraw, by going to exit without entering. One that does so again and again
   *    could have its flag up whenever i looks. So a flag is a count, which is odd when it is up,
   *    and w1 also ends when it changes, since any later doorway sees i's ticket.
   * 3. A waiter at w2 may park, and whoever exits signals the lowest ticket. Of those that exit at
   *    once, the last to clear its ticket sees the others gone, and so signals the right one. A
   *    waiter at w1 cannot count on a signal, but doorways are short, so it checks again.
   * 4. A thread that is back at once after handing the lock over may pause before its doorway: see
   *    ConvoyBackoff. It has no ticket meanwhile.
   * 5. A thread that signals a condition goes through the doorway for the thread that it signals,
   *    which is not using its participant then.
   * 6. The call to leave can overflow the stack. Its caller then stores ABANDONED in its num, which
   *    is an exit too, and the signal falls to the waiters. Each signals the lowest ticket before
   *    it parks, and its first park is timed, in case it came while the holder was failing.
   */

  /** Far longer than it takes to unwind a stack overflow. */
  private static final long FIRST_PARK_NANOS = 20_000_000;

  final WaitPolicy policy;
  private final Holder holder = new Holder();
  private final ConvoyBackoff backoff = new ConvoyBackoff();

  Bakery(WaitStrategy strategy) {
    policy = new WaitPolicy(strategy);
  }

  /** Returns the record of which thread holds the lock. */
  public final Holder holder() {
    return holder;
  }

  /** Returns a bit for each participant that may have its flag up or hold a ticket. */
  abstract long present();

  /** Returns a participant that is or was present. */
  abstract Participant participant(int i);

  /** The step exit. Returns a bit for each other participant that is present after it. */
  abstract long exit(Participant participant);

  /**
   * Gives up the lock, or a ticket. If this throws, the caller must store {@link
   * Participant#ABANDONED} with no further call.
   */
  public final void leave(Participant participant) {
    long others = exit(participant);
    try {
      handOver(others);
    } catch (VirtualMachineError e) {
      // The participant is no longer ours to abandon. The next thread to park signals the others.
    }
  }

  /** Signals the lowest ticket among {@code others}, after an exit. */
  void handOver(long others) {
    Participant next = others == 0 ? null : lowest(others);
    if (next != null) {
      backoff.handedOver(next.wake());
    }
  }

  /** Takes a ticket: e1 to e4. If this throws, the participant has left. */
  final void doorway(Participant self) {
    long raised = self.flag + 1;
    // If e2 could overtake this store, j might pass w1 and w2 while i picks a lower ticket.
    self.flag = raised; // e1
    boolean picked = false;
    try {
      long max = 0;
      for (long others = othersThan(self); others != 0; others &= others - 1) {
        max = Math.max(max, first(others).num); // e2
      }
      // If w2 could overtake this store, i and j might each read the other's 0.
      self.num = Math.incrementExact(max); // e3
      picked = true;
    } finally {
      self.flag = raised + 1; // e4
      if (!picked) {
        leave(self);
      }
    }
    self.startChecking(othersThan(self));
  }

  /**
   * Waits until no ticket comes before this one: w1 and w2. However this ends without the lock, the
   * participant has left.
   *
   * @return the participant, or null if {@code nanos} passed first
   */
  final @Nullable Participant awaitTurn(Participant self, long nanos, boolean interruptible)
      throws InterruptedException {
    boolean entered = false;
    try {
      long start = Timeouts.startOf(nanos);
      // Being timed, the first wait also spares a ForkJoinPool a new thread for every short one.
      entered =
          self.await(Math.min(nanos, FIRST_PARK_NANOS), interruptible)
              || self.await(Timeouts.left(nanos, start), interruptible)
              || entersLate(self, interruptible);
      return entered ? self : null;
    } finally {
      if (!entered) {
        leave(self);
      }
    }
  }

  /** Gives a participant whose time is up a last chance, and returns whether its turn has come. */
  boolean entersLate(Participant self, boolean interruptible) throws InterruptedException {
    return false;
  }

  /** Pauses if this thread would only be going round with those that wait. */
  final void backOff() {
    backoff.beforeDoorway(this);
  }

  /** Returns about how many threads hold the lock or wait for it. */
  public int queueLength() {
    int length = 0;
    for (long rest = present(); rest != 0; rest &= rest - 1) {
      length += first(rest).num > 0 ? 1 : 0;
    }
    return length;
  }

  /** Makes up for an exit that could not signal anyone. */
  final void signalLowestUnless(Participant self) {
    Participant next = lowest(present());
    if (next != null && next != self) {
      next.wake();
    }
  }

  private @Nullable Participant lowest(long participants) {
    Participant lowest = null;
    long least = 0;
    for (; participants != 0; participants &= participants - 1) {
      Participant participant = first(participants);
      long ticket = participant.num;
      if (ticket > 0 && (lowest == null || ticket < least)) {
        lowest = participant;
        least = ticket;
      }
    }
    return lowest;
  }

  final long othersThan(Participant participant) {
    return present() & ~participant.bit();
  }

  final Participant first(long participants) {
    return participant(Long.numberOfTrailingZeros(participants));
  }
}
