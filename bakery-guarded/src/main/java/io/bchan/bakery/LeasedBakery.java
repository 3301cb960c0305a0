package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.LockWait;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bakery for any number of threads: each leases a seat for one turn. */
final class LeasedBakery extends Bakery implements Entrance {
  /*
   * One word holds a bit for each leased seat, and one that says that the lobby is in use. A lease
   * lasts from before the doorway until after the exit, so a thread that is gone holds nothing.
   * Seats are made on first need.
   *
   * A thread that finds nobody present would take ticket 1 and wait for nobody. So seat 0 comes with
   * that ticket, and is leased only when the whole word is 0: the lease is then all of the doorway.
   * Of the threads that race for a free lock, one therefore always gets it without waiting.
   *
   * A thread that gets no seat queues in the Lobby, and while anyone is there, so does every
   * newcomer: nobody starves for a seat. The first in the lobby stays until it has its ticket, so
   * the order of arrival carries over into the bakery.
   */

  /** Beside seat 0. */
  static final int SEATS = 32;

  private static final long LOBBY = 1L << (SEATS + 1);
  private static final int LEASE_ATTEMPTS = 16;

  /** The word's index. The unused cells around it keep other objects off its cache line. */
  private static final int WORD = 7;

  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] cells = new long[2 * WORD + 1];
  private final long leasable;
  private final Seat lone = new Seat(this, 0);
  private final Lobby lobby = new Lobby(this);

  /** Volatile: a longer copy is published before any of its new seats is leased. */
  private volatile Seat[] seats = {lone};

  LeasedBakery(int seats, WaitStrategy strategy) {
    super(strategy);
    leasable = ((1L << seats) - 1) << 1;
    lone.num = 1;
    add(0); // See DeepestCall.
  }

  @Override
  long present() {
    return word() & ~LOBBY;
  }

  @Override
  Seat seat(int i) {
    return seats[i];
  }

  @Override
  int lineLength() {
    return super.lineLength() + lobby.size();
  }

  /** Takes the lock if nobody holds it or is in line for it. */
  @Nullable Seat enterIfFree() {
    return word() == 0 && swap(0, 1) ? lone : null;
  }

  @Override
  public @Nullable Seat enter(long nanos, boolean interruptible) throws InterruptedException {
    Seat seat = enterIfFree();
    return seat != null ? seat : queue(nanos, interruptible, null);
  }

  /** Takes the lock, unless {@code wait} gives up first. */
  @Nullable Seat enter(LockWait wait) {
    try {
      return queue(0, false, wait);
    } catch (InterruptedException e) {
      throw new AssertionError("a select's wait keeps the interrupt flag", e);
    }
  }

  /** One long method on purpose: see {@link GuardedChannel}. */
  private @Nullable Seat queue(long nanos, boolean interruptible, @Nullable LockWait wait)
      throws InterruptedException {
    DeepestCall.make();
    reclaimSeats();
    if (lobby.isDeserted() && (word() & LOBBY) != 0) {
      lobby.tidy(null);
    }
    if (nanos == Waiter.FOREVER) {
      standAside();
    }
    Seat seat = enterIfFree();
    if (seat != null) {
      return seat;
    }
    if (nanos <= 0 && wait == null) {
      // Else tries alone would never make up for a failed wake-up.
      wakeLowestUnless(lone);
      lobby.wakeFirst();
      return null;
    }
    long start = Waiter.startOf(nanos);
    Lobby.Guest guest = null;
    boolean entered = false;
    try {
      try {
        seat = tryLease(false);
        if (seat == null) {
          guest = lobby.newGuest();
          lobby.join(guest);
          while (seat == null
              && (wait == null
                  ? guest.await(policy, Waiter.left(nanos, start), interruptible)
                  : wait.at(guest, policy))) {
            seat = tryLease(true);
          }
        }
        if (seat == null) {
          return null;
        }
        doorway(seat);
      } finally {
        if (guest != null) {
          guest.gone = true;
          lobby.tidy(guest);
        }
      }
      entered =
          wait == null
              ? awaitTurn(seat, Waiter.left(nanos, start), interruptible)
              : seat.begin(othersThan(seat)) || wait.at(seat, policy);
      return entered ? seat : null;
    } finally {
      if (!entered && seat != null) {
        try {
          leave(seat);
        } catch (VirtualMachineError e) {
          seat.num = Seat.ABANDONED;
        }
      }
    }
  }

  @Override
  void leave(Seat seat) {
    if (seat != lone) {
      seat.num = 0;
    }
    // A waiter reads this word after registering to park and before reading tickets. So either it
    // sees the ticket gone, or it registered before this and is woken below.
    long rest = add(-seat.bit());
    if (rest != 0) {
      try {
        handOver(rest & ~LOBBY);
        if ((rest & LOBBY) != 0) {
          lobby.wakeFirst();
        }
      } catch (VirtualMachineError e) {
        // The seat is no longer ours to abandon. The next thread to park, or to be refused, wakes
        // the others.
      }
    }
  }

  /** Finishes leaving for the threads that could not. */
  private void reclaimSeats() {
    for (long rest = present(); rest != 0; rest &= rest - 1) {
      Seat seat = first(rest);
      if (seat.num == Seat.ABANDONED) {
        reclaim(seat);
      }
    }
  }

  /** The monitor lets only one thread do it. */
  private synchronized void reclaim(Seat seat) {
    if (seat.num == Seat.ABANDONED) {
      seat.num = seat == lone ? 1 : 0;
      try {
        leave(seat);
      } catch (VirtualMachineError e) {
        seat.num = Seat.ABANDONED;
        throw e;
      }
    }
  }

  /** Leases the lowest free seat after seat 0, or returns null. */
  private @Nullable Seat tryLease(boolean firstInLobby) {
    for (int attempt = 0; attempt < LEASE_ATTEMPTS; attempt++) {
      long word = word();
      long free = ~word & leasable;
      if (free == 0 || ((word & LOBBY) != 0 && !firstInLobby)) {
        break;
      }
      int i = Long.numberOfTrailingZeros(free);
      Seat seat = i < seats.length ? seat(i) : newSeat(i);
      if (swap(word, word | seat.bit())) {
        return seat;
      }
    }
    return null;
  }

  private synchronized Seat newSeat(int i) {
    if (i == seats.length) {
      Seat[] more = Arrays.copyOf(seats, i + 1);
      more[i] = new Seat(this, i);
      seats = more;
    }
    return seat(i);
  }

  boolean hasVacancy() {
    return (~word() & leasable) != 0;
  }

  /** Says whether newcomers must go through the lobby. Called inside the lobby's monitor. */
  void setLobbyInUse(boolean inUse) {
    if (inUse != ((word() & LOBBY) != 0)) {
      add(inUse ? LOBBY : -LOBBY);
    }
  }

  /** Volatile: the load of each store-then-load step. */
  private long word() {
    return (long) CELL.getVolatile(cells, WORD);
  }

  /**
   * Atomic, so that a seat has one writer; volatile, so that a scan which misses this participant
   * has its ticket seen by it.
   */
  private boolean swap(long expected, long word) {
    return CELL.compareAndSet(cells, WORD, expected, word);
  }

  /** Returns the word's new value. Atomic, as other threads change its other bits. */
  private long add(long change) {
    return (long) CELL.getAndAdd(cells, WORD, change) + change;
  }
}
