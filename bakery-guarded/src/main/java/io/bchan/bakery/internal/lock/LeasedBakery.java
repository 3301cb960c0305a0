package io.bchan.bakery.internal.lock;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.Timeouts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bakery for any number of threads, each of which leases a participant for one turn. */
public final class LeasedBakery extends Bakery implements Entrance {
  /*
   * One word holds a bit for each leased participant. A lease lasts from before the doorway until
   * after the exit, so a thread that is gone holds nothing. Participants are made on first need.
   *
   * A thread that finds nobody present would take ticket 1 and wait for nobody. So participant 0
   * comes with that ticket, and is leased only when the whole word is 0. The lease is then all of
   * the doorway. Of the threads that race for a free lock, one therefore always gets it without
   * waiting.
   *
   * A thread that gets no participant waits in the OverflowQueue, and while anyone is there, so
   * does every newcomer. The first in that queue stays until it has its ticket, so the order of
   * arrival carries over into the bakery, and nobody starves.
   */

  /** Beside participant 0. */
  private static final int PARTICIPANTS = 32;

  private static final int LEASE_ATTEMPTS = 16;

  /** The word's index. The header and the unused cells keep other objects off its cache line. */
  private static final int WORD = 5;

  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private static final SlowPath<LeasedBakery, @Nullable Participant, InterruptedException> QUEUE =
      (bakery, interruptible, nanos) -> bakery.enterSlow(nanos, Boolean.TRUE.equals(interruptible));

  private final long[] cells = new long[WORD + 8];
  private final long leasable;
  private final Participant lone = new Participant(this, 0);
  final OverflowQueue overflow = new OverflowQueue(this);

  /** Volatile: a longer copy is published before any of its new participants is leased. */
  private volatile Participant[] participants = {lone};

  /** Makes a lock whose threads wait in the given way. */
  public LeasedBakery(WaitStrategy strategy) {
    this(PARTICIPANTS, strategy);
  }

  LeasedBakery(int participants, WaitStrategy strategy) {
    super(strategy);
    leasable = ((1L << participants) - 1) << 1;
    lone.num = 1;
    add(0); // See StackProbe.
  }

  /** Volatile: the load of each store-then-load step. */
  @Override
  long present() {
    return (long) CELL.getVolatile(cells, WORD);
  }

  @Override
  Participant participant(int i) {
    return participants[i];
  }

  @Override
  public int queueLength() {
    return super.queueLength() + overflow.size();
  }

  /** Takes the lock if nobody holds it or waits for it. */
  public @Nullable Participant enterIfFree() {
    return present() == 0 && overflow.first() == null && cas(0, 1) ? lone : null;
  }

  @Override
  public @Nullable Participant enter(long nanos, boolean interruptible)
      throws InterruptedException {
    Participant self = enterIfFree();
    return self != null ? self : SlowPath.call(QUEUE, this, interruptible, nanos);
  }

  private @Nullable Participant enterSlow(long nanos, boolean interruptible)
      throws InterruptedException {
    prepareToQueue();
    if (nanos == Timeouts.FOREVER) {
      backOff();
    }
    Participant self = enterIfFree();
    if (self != null) {
      return self;
    }
    if (nanos <= 0) {
      // Else tries alone would never make up for a failed wake-up.
      signalLowestUnless(lone);
      overflow.signal();
      return null;
    }
    self = tryTakeTicket(false);
    return self != null
        ? awaitTurn(self, nanos, interruptible)
        : new LockRequest(this).enter(nanos, interruptible);
  }

  @Override
  public Reservation reserve() {
    LockRequest request = new LockRequest(this);
    request.advance();
    return request;
  }

  /** Makes sure that this thread will be able to leave, and leaves for those that could not. */
  void prepareToQueue() {
    StackProbe.checkDeeper();
    for (long rest = present(); rest != 0; rest &= rest - 1) {
      Participant other = first(rest);
      if (other.num == Participant.ABANDONED) {
        reclaim(other);
      }
    }
  }

  /** The monitor lets only one thread do it. */
  private synchronized void reclaim(Participant abandoned) {
    if (abandoned.num == Participant.ABANDONED) {
      abandoned.num = abandoned == lone ? 1 : 0;
      leave(abandoned);
    }
  }

  /** Leases the lowest free participant after 0 and goes through the doorway, or returns null. */
  @Nullable Participant tryTakeTicket(boolean firstInOverflow) {
    for (int attempt = 0; attempt < LEASE_ATTEMPTS; attempt++) {
      long word = present();
      long free = ~word & leasable;
      if (free == 0 || (!firstInOverflow && overflow.first() != null)) {
        break;
      }
      int i = Long.numberOfTrailingZeros(free);
      Participant self = i < participants.length ? participant(i) : newParticipant(i);
      if (cas(word, word | self.bit())) {
        doorway(self);
        return self;
      }
    }
    return null;
  }

  private synchronized Participant newParticipant(int i) {
    if (i == participants.length) {
      Participant[] more = Arrays.copyOf(participants, i + 1);
      more[i] = new Participant(this, i);
      participants = more;
    }
    return participant(i);
  }

  boolean hasVacancy() {
    return (~present() & leasable) != 0;
  }

  @Override
  long exit(Participant participant) {
    if (participant != lone) {
      participant.num = 0;
    }
    // A waiter reads this word after it registers and before it reads tickets. So either it sees
    // the ticket gone, or it registered before this and is signalled.
    return add(-participant.bit());
  }

  @Override
  void handOver(long others) {
    super.handOver(others);
    overflow.signal();
  }

  /**
   * Atomic, so that a participant has one writer; volatile, so that a scan which misses this
   * participant has its ticket seen by it.
   */
  private boolean cas(long expected, long word) {
    return CELL.compareAndSet(cells, WORD, expected, word);
  }

  /** Returns the word's new value. Atomic, as other threads change its other bits. */
  private long add(long change) {
    return (long) CELL.getAndAdd(cells, WORD, change) + change;
  }
}
