package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Lamport's bakery algorithm among numbered participants. Subclasses say who takes part. */
abstract class Bakery {
  /*
   * The atomic bakery (TLA+ Hyperbook, 7.8.3). Participant i alone writes flag[i] and num[i].
   *
   *   e1  raise flag[i]                     w1  for each other j, wait until flag[j] is down
   *   e2  read every other num              w2  then until num[j] is 0 or comes after num[i]
   *   e3  set num[i] above them all         cs
   *   e4  lower flag[i]                     exit  set num[i] to 0
   *
   * e1 and e3 are stores that must take effect before the loads that follow them, which release
   * and acquire do not promise. So those stores, and all loads, are volatile.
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
   *    one. Nobody wakes a waiter at w1: doorways are short, and it looks again by itself.
   * 4. Standing aside. Whoever hands the lock to a waiter keeps away for a short time, after its
   *    exit. If it queued again at once, every turn would move the cells to another core, or, with
   *    more threads than cores, cost a context switch, and the line would never empty. It has no
   *    ticket meanwhile and has not asked for one, so the order of service is untouched.
   */

  /** In place of a participant's number: the lock was not taken. */
  static final int NOBODY = -1;

  /** Unused cells at each end of the array, which keep other objects off its cache lines. */
  private static final int MARGIN = 16;

  /** A cell for the subclass, on the cache line of the first participants. */
  static final int SPARE = MARGIN;

  static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  /** How often a caller that may not wait looks at a raised flag before it gives up. */
  private static final int DOORWAY_LOOKS = 256;

  /** Standing aside for a running waiter takes about as long as unparking one would. */
  private static final int ASIDE_SPINS = 128;

  /** Standing aside for others allows this long for each: about what a turn of theirs takes. */
  private static final int ASIDE_NANOS = 50_000;

  /** It also ends after this many yields in which the line did not move. */
  private static final int STILL_YIELDS = 32;

  final long[] cells;
  final WaitStrategy strategy;
  private final Turn[] turns;

  Bakery(int participants, WaitStrategy strategy) {
    this.strategy = strategy;
    cells = new long[flag(participants) + MARGIN];
    turns = new Turn[participants];
    for (int i = 0; i < participants; i++) {
      turns[i] = new Turn(i);
    }
  }

  /** Returns a bit for each participant that may have its flag up or hold a ticket. */
  abstract long present();

  /** Takes a ticket: e1 to e4. If this throws, the caller must still leave. */
  final long doorway(int i) {
    // Opaque: only i writes it, and a slot's lease orders one holder after another.
    long raised = (long) CELL.getOpaque(cells, flag(i)) | 1;
    try {
      // Volatile: if e2 could overtake this store, j might pass w1 and w2 while i picks a lower
      // ticket.
      CELL.setVolatile(cells, flag(i), raised); // e1
      long max = 0;
      for (long others = othersThan(i); others != 0; others &= others - 1) {
        max = Math.max(max, load(num(first(others)))); // e2
      }
      long ticket = Math.incrementExact(max);
      // Volatile: if w2 could overtake this store, i and j might each read the other's 0.
      CELL.setVolatile(cells, num(i), ticket); // e3
      return ticket;
    } finally {
      // Release: whoever sees the flag down sees the ticket. Seeing it late only delays them.
      CELL.setRelease(cells, flag(i), raised + 1); // e4
    }
  }

  /**
   * Waits until no ticket comes before this one: w1 and w2. An uninterruptible wait keeps its place
   * and the interrupt flag.
   *
   * @return false if {@code nanos} passed first
   */
  final boolean awaitTurn(int i, long ticket, long nanos, boolean interruptible)
      throws InterruptedException {
    long others = othersThan(i);
    if (others == 0) {
      return true;
    }
    Turn turn = turns[i];
    turn.begin(ticket, others);
    if (nanos <= 0) {
      return turn.readyPastDoorways();
    }
    if (interruptible) {
      return turn.await(strategy, nanos);
    }
    turn.awaitUninterruptibly(strategy);
    return true;
  }

  /** The exit step. The caller must order it before {@link #wakeNext}. */
  final void clearTicket(int i) {
    // Release: publishes the critical section to whoever reads this 0 at w2.
    CELL.setRelease(cells, num(i), 0L);
  }

  /** Wakes the lowest ticket among {@code others}. Returns whether there is one. */
  final boolean wakeNext(long others) {
    int next = NOBODY;
    long lowest = 0;
    for (; others != 0; others &= others - 1) {
      long ticket = load(num(first(others)));
      if (ticket != 0 && (next == NOBODY || ticket < lowest)) {
        next = first(others);
        lowest = ticket;
      }
    }
    if (next == NOBODY) {
      return false;
    }
    turns[next].wake();
    return true;
  }

  /** Keeps out of the way, for a bounded time, so that the line can empty. Changes no state. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public final void standAside() {
    long away = away();
    if (away == 0) {
      Waiter.pause(ASIDE_SPINS);
      return;
    }
    long start = System.nanoTime();
    long waiters = Long.bitCount(away);
    // In a long line each turn is slower too, as those standing aside compete for the cores.
    long nanos = ASIDE_NANOS * (1 + waiters) * (1 + waiters / 6);
    int still = 0;
    do {
      Thread.yield();
      long before = away;
      away = away();
      still = away == before ? still + 1 : 0;
    } while (away != 0 && still < STILL_YIELDS && Waiter.left(nanos, start) > 0);
  }

  /** Returns a bit for each waiter that has left its processor. */
  private long away() {
    long away = 0;
    for (long rest = present(); rest != 0; rest &= rest - 1) {
      if (turns[first(rest)].isAway()) {
        away |= Long.lowestOneBit(rest);
      }
    }
    return away;
  }

  final boolean hasTicket(int i) {
    return load(num(i)) != 0;
  }

  final long othersThan(int i) {
    return present() & ~(1L << i);
  }

  /** Volatile: the load of each store-then-load step. */
  final long load(int cell) {
    return (long) CELL.getVolatile(cells, cell);
  }

  private static int flag(int i) {
    return SPARE + 1 + 2 * i;
  }

  private static int num(int i) {
    return flag(i) + 1;
  }

  private static int first(long participants) {
    return Long.numberOfTrailingZeros(participants);
  }

  /** One participant's progress through w1 and w2. */
  private final class Turn extends Waiter {
    private final int i;
    private long ticket;
    private long unchecked;
    private boolean atW2;

    /** At w1, the odd count at which the flag was first found up; otherwise 0. */
    private long raised;

    Turn(int i) {
      this.i = i;
    }

    void begin(long ticket, long others) {
      this.ticket = ticket;
      unchecked = others;
      atW2 = false;
      raised = 0;
    }

    @Override
    protected boolean ready() {
      // Reading who is present also orders the loads below after any exit that missed our parking.
      long present = present();
      for (; unchecked != 0; unchecked &= unchecked - 1) {
        int j = first(unchecked);
        if ((present & (1L << j)) != 0 && ((!atW2 && isChoosing(j)) || comesFirst(j))) {
          return false;
        }
        atW2 = false;
        raised = 0;
      }
      return true;
    }

    /** w1. */
    private boolean isChoosing(int j) {
      long flag = load(flag(j));
      if (raised == 0 && flag % 2 != 0) {
        raised = flag;
      }
      atW2 = raised == 0 || flag != raised;
      return !atW2;
    }

    /** w2. */
    private boolean comesFirst(int j) {
      long other = load(num(j));
      return other != 0 && (other < ticket || (other == ticket && j < i));
    }

    boolean readyPastDoorways() {
      for (int looks = 0; !ready(); looks++) {
        if (atW2 || looks == DOORWAY_LOOKS) {
          return false;
        }
        Thread.onSpinWait();
      }
      return true;
    }

    @Override
    protected boolean wakeIsCertain() {
      return atW2;
    }
  }
}
