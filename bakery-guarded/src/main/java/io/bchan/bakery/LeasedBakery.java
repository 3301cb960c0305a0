package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Waiter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The bakery for any number of threads: each leases a participant's slot for one turn. */
final class LeasedBakery extends Bakery implements Entrance {
  /*
   * One word holds a bit for each leased slot and, above those, the number of threads in the lobby.
   * A lease lasts from before the doorway until after the exit, so a thread that is gone holds
   * nothing, and a lone thread has nobody to scan. The lease only hands out cells; it is the
   * tickets that exclude.
   *
   * A thread that gets no slot queues in the lobby, and while anyone is there, so does every
   * newcomer: nobody starves for a slot. The first in the lobby stays until it has its ticket, so
   * the order of arrival carries over into the bakery.
   */

  static final int SLOTS = 32;

  private static final long ONE_IN_LOBBY = 1L << SLOTS;
  private static final int LEASE_ATTEMPTS = 16;

  private final long allSlots;
  private final ReentrantLock lobby = new ReentrantLock(true);
  private final Waiter vacancy = new Vacancy();

  LeasedBakery(int slots, WaitStrategy strategy) {
    super(slots, strategy);
    allSlots = (1L << slots) - 1;
  }

  @Override
  long present() {
    return load(SPARE) & (ONE_IN_LOBBY - 1);
  }

  @Override
  public int enter(long nanos, boolean interruptible) throws InterruptedException {
    if (load(SPARE) != 0) {
      if (nanos <= 0) {
        return NOBODY;
      }
      Headroom.forLock();
    }
    long start = Waiter.startOf(nanos);
    int i = tryLease(false);
    boolean entered = false;
    try {
      long ticket;
      if (i != NOBODY) {
        ticket = doorway(i);
      } else if (nanos > 0 && joinLobby(nanos, interruptible)) {
        try {
          i = awaitLease(nanos, start, interruptible);
          if (i == NOBODY) {
            return NOBODY;
          }
          ticket = doorway(i);
        } finally {
          lobby.unlock();
          add(-ONE_IN_LOBBY);
        }
      } else {
        return NOBODY;
      }
      entered = awaitTurn(i, ticket, Waiter.left(nanos, start), interruptible);
      return entered ? i : NOBODY;
    } finally {
      if (!entered && i != NOBODY) {
        leave(i);
      }
    }
  }

  @Override
  public boolean leave(int i) {
    clearTicket(i);
    // A waiter reads this word after registering to park and before reading tickets. So either it
    // sees the ticket gone, or it registered before this and is woken below.
    long rest = add(-(1L << i));
    if (rest >= ONE_IN_LOBBY) {
      vacancy.wake();
    }
    return rest != 0 && wakeNext(rest & allSlots);
  }

  /** Leases the lowest free slot, or returns NOBODY. */
  private int tryLease(boolean firstInLobby) {
    for (int attempt = 0; attempt < LEASE_ATTEMPTS; attempt++) {
      long word = load(SPARE);
      long free = ~word & allSlots;
      if (free == 0 || (word >= ONE_IN_LOBBY && !firstInLobby)) {
        break;
      }
      // Atomic, so that a slot has one writer; volatile, so that a scan which misses this
      // participant has its ticket seen by it.
      if (CELL.compareAndSet(cells, SPARE, word, word | Long.lowestOneBit(free))) {
        return Long.numberOfTrailingZeros(free);
      }
    }
    return NOBODY;
  }

  /** Waits to be first in the lobby. */
  private boolean joinLobby(long nanos, boolean interruptible) throws InterruptedException {
    add(ONE_IN_LOBBY);
    boolean first = false;
    try {
      if (!interruptible) {
        lobby.lock();
      } else if (nanos == Waiter.FOREVER) {
        lobby.lockInterruptibly();
      } else if (!lobby.tryLock(nanos, TimeUnit.NANOSECONDS)) {
        return false;
      }
      first = true;
      return true;
    } finally {
      if (!first) {
        add(-ONE_IN_LOBBY);
      }
    }
  }

  private int awaitLease(long nanos, long start, boolean interruptible)
      throws InterruptedException {
    int i;
    while ((i = tryLease(true)) == NOBODY) {
      if (!interruptible) {
        vacancy.awaitUninterruptibly(strategy);
      } else if (!vacancy.await(strategy, Waiter.left(nanos, start))) {
        break;
      }
    }
    return i;
  }

  /** Returns the word's new value. Atomic, as other threads change its other parts. */
  private long add(long change) {
    return (long) CELL.getAndAdd(cells, SPARE, change) + change;
  }

  private final class Vacancy extends Waiter {
    @Override
    protected boolean ready() {
      return present() != allSlots;
    }

    @Override
    protected boolean wakeIsCertain() {
      return true;
    }
  }
}
