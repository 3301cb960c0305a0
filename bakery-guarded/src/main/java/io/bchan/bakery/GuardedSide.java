package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.LockWait;
import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A side for many threads, which take turns under a bakery lock. */
final class GuardedSide<T> extends Side<T> {
  /*
   * Every call takes the lock, serves the line of blocked calls, and only then tries the ring for
   * itself. If the line could not be emptied, the ring was full (or empty) just now, so a try form
   * or a removal finds nothing, and a waiting form joins the line. It then waits without the lock.
   *
   * Serving means carrying out the blocked calls, oldest first. So they keep their order, nobody
   * overtakes them, and no room or message is left standing for a thread that is off the processor.
   *
   * Waking is slow, and the woken thread may take the waker's core, so none of it is done under the
   * lock. The requests served in one turn form a chain: the server wakes the first once it has
   * unlocked, and each wakes the next.
   *
   * A waiter never looks at the slots, which belong to the lock's holder. The other side nudges the
   * first in line after each change, and that one then takes the lock and serves the line. A change
   * that missed the first, because it had not yet become so or was still marked as nudged, is seen
   * by the attempt that follows: each has a fence before it.
   *
   * A waiter that gives up takes the lock to withdraw, so its call either was carried out or never
   * will be. One that meets an Error may be unable to, and marks its request gone instead.
   */

  private final AbstractChannel<T> ring;
  private final LeasedBakery bakery;
  private final Blocked<T> line;

  /** Waits for the other side are not like waits for the lock, so they have their own history. */
  private final WaitPolicy policy;

  /**
   * The first of a chain of served requests, to be woken when the turn ends. Volatile: a wake-up
   * that fails is put back without the lock.
   */
  private volatile @Nullable Request<T> served;

  GuardedSide(AbstractChannel<T> ring, LeasedBakery bakery, Blocked<T> line, Blocked<T> opposite) {
    super(opposite);
    this.ring = ring;
    this.bakery = bakery;
    this.line = line;
    policy = new WaitPolicy(bakery.policy.strategy());
  }

  @Override
  @Nullable Seat enter(long nanos) {
    opposite.prepareToWake();
    Seat seat = enterAtOnce();
    try {
      return seat != null || nanos == 0 ? seat : bakery.enter(nanos, false);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  @Override
  @Nullable Seat enter(LockWait wait) {
    Seat seat = enter(0);
    return seat != null ? seat : bakery.enter(wait);
  }

  private @Nullable Seat enterAtOnce() {
    Seat seat = bakery.enterIfFree();
    return seat == null && bakery.holder.isCurrentThread() ? NO_SEAT : seat;
  }

  @Override
  void leave(Seat seat) {
    Request<T> chain = served;
    if (chain != null) {
      served = null;
    }
    boolean unlocked = false;
    try {
      if (seat != NO_SEAT) {
        bakery.leave(seat);
      }
      unlocked = true;
      if (chain != null) {
        chain.wakeForGood();
        chain = null;
      }
      opposite.nudge();
    } catch (VirtualMachineError e) {
      if (chain != null && served == null) {
        served = chain;
      }
      if (!unlocked) {
        throw e;
      }
    }
  }

  @Override
  boolean serve() {
    return line.first() == null || serveLine();
  }

  /** If this throws, the next turn goes on from where it was. */
  private boolean serveLine() {
    DeepestCall.make();
    wakeServed();
    Request<T> last = null;
    try {
      for (Request<T> first; (first = line.first()) != null; ) {
        // Else we might miss a change to the ring, while the other side misses this request.
        VarHandle.fullFence();
        if (!first.settle(ring)) {
          return false;
        }
        line.remove(first);
        first.leader = last;
        last = first;
      }
      return true;
    } finally {
      // Newest first, so that a thread which finds its request done can wake its follower.
      Request<T> follower = null;
      for (Request<T> request = last; request != null; request = last) {
        last = request.leader;
        request.leader = null;
        request.follower = follower;
        request.done = true;
        // After done: a thread that goes later than this wakes its follower itself.
        if (!request.gone) {
          follower = request;
        }
      }
      if (follower != null) {
        served = follower;
      }
    }
  }

  /** Wakes a chain without waiting for the end of the turn. */
  private void wakeServed() {
    Request<T> chain = served;
    if (chain != null) {
      chain.wakeForGood();
      served = null;
    }
  }

  /** One long method on purpose: see {@link GuardedChannel}. */
  @Override
  boolean await(Request<T> request, long nanos) throws InterruptedException {
    DeepestCall.make();
    long start = Waiter.startOf(nanos);
    request.reset();
    boolean joined = false;
    boolean withdrawing = false;
    InterruptedException interrupt = null;
    try {
      while (!request.done) {
        request.nudged = false;
        Seat seat = enterAtOnce();
        while (seat == null) {
          // Untimed, as contention alone must not fail a call.
          seat = bakery.enter(Waiter.FOREVER, !joined);
        }
        try {
          if (!joined) {
            line.add(request);
            joined = true;
          } else if (withdrawing) {
            if (interrupt == null) {
              serve(); // A timeout means that the ring is still full, or empty.
            }
            if (!request.settled) {
              line.remove(request);
            }
          }
          serve();
        } finally {
          try {
            leave(seat);
          } catch (VirtualMachineError e) {
            seat.num = Seat.ABANDONED;
          }
        }
        if (withdrawing) {
          break;
        }
        try {
          // Both are looked at here, since a nudge ends a wait before it would.
          long left = Waiter.left(nanos, start);
          if (!request.done) {
            Waiter.checkInterrupt();
            withdrawing = left <= 0 || !request.await(policy, left);
          }
        } catch (InterruptedException e) {
          interrupt = e;
          withdrawing = true;
        }
      }
      request.wakeFollower();
      if (interrupt != null && request.settled) {
        // A call that was carried out meanwhile cannot be undone: it returns, and keeps the flag.
        Thread.currentThread().interrupt();
      }
    } catch (Error | RuntimeException e) {
      synchronized (request) {
        request.gone = true;
      }
      try {
        request.wakeFollower();
        line.nudge(); // The next in line may now be the one to serve it.
      } catch (VirtualMachineError again) {
        // The other side's next call will.
      }
      if (!(request.settled && e instanceof VirtualMachineError)) {
        throw e;
      }
    }
    if (interrupt != null && !request.settled) {
      throw interrupt;
    }
    RuntimeException failure = request.failure;
    if (failure != null) {
      request.failure = null;
      failure.fillInStackTrace(); // It may have been thrown on the thread that served this one.
      throw failure;
    }
    return request.settled;
  }

  @Override
  Onlookers onlookers() {
    return line.onlookers(policy);
  }

  @Override
  int run(Work work) {
    DeepestCall.make();
    Holder holder = bakery.holder;
    Seat seat = null;
    while (seat == null) {
      seat = enter(Waiter.FOREVER);
    }
    try {
      // Only a user's code can call the channel again, so only here is the holder recorded.
      holder.setCurrentThread();
      boolean lineEmptied = serve();
      wakeServed(); // The work may take long.
      return work.run(lineEmptied);
    } finally {
      try {
        if (seat != NO_SEAT) {
          holder.id = 0;
          holder.clear();
        }
        leave(seat);
      } catch (VirtualMachineError e) {
        seat.num = Seat.ABANDONED;
      }
    }
  }
}
