package io.bchan.bakery.internal.guarded;

import io.bchan.bakery.internal.lock.Bakery;
import io.bchan.bakery.internal.lock.FixedBakery;
import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.bakery.internal.lock.Participant;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Retries;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A side for many threads, which take turns under a bakery lock. */
final class GuardedSide<T> implements Side<T> {
  /*
   * Every call takes the lock, serves the blocked calls, and only then tries the ring buffer for
   * itself. If a blocked call is left, the ring buffer was full, or empty, just now. So a try form
   * finds nothing, and a waiting form joins the blocked calls and then waits without the lock.
   *
   * Serving means carrying the blocked calls out, oldest first, as in flat combining (Hendler,
   * Incze, Shavit and Tzafrir, 2010). So they keep their order, nobody overtakes them, and no room
   * or message is left standing for a thread that is off the processor. A call's linearization
   * point is that of its step on the ring buffer, whichever thread makes it.
   *
   * A waiter never looks at the slots, which belong to the lock's holder. The other side nudges the
   * oldest blocked call after each change, and that call's thread then takes a turn to serve. A
   * change that missed it, because it was not yet the oldest or was still marked as nudged, is seen
   * by the attempt that follows, since each has a fence before it.
   *
   * Waking is slow, and the woken thread may take the waker's core, so it is done after the unlock.
   */

  /** In place of a message: the lock was not free. */
  static final Object BUSY = new Object();

  /** What a sink gets for the lock, which its thread holds already. */
  private static final Participant REENTERED = new FixedBakery(1).participant(0);

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private static final SlowPath<GuardedSide<?>, @Nullable Object, InterruptedException> BLOCK =
      GuardedSide::blockOne;

  final LeasedBakery bakery;
  final BlockedCalls<T> calls;
  final AbstractChannel<T> channel;

  /** Null if the other side is for one thread, which the ring buffer signals by itself. */
  private final @Nullable BlockedCalls<T> opposite;

  /** The first call that this turn has tried to serve, or null. The lock guards it. */
  private @Nullable BlockedCall<T> firstServed;

  GuardedSide(
      AbstractChannel<T> channel,
      LeasedBakery bakery,
      BlockedCalls<T> calls,
      @Nullable BlockedCalls<T> opposite) {
    this.channel = channel;
    this.bakery = bakery;
    this.calls = calls;
    this.opposite = opposite;
  }

  @Override
  @SuppressWarnings("unchecked") // It waits, so it is never BUSY.
  public @Nullable T tryOne(@Nullable T message) {
    return (T) oneInTurn(null, true, message);
  }

  @Override
  @SuppressWarnings("unchecked") // What is not BUSY is a message.
  public @Nullable T awaitOne(@Nullable T message, long nanos) throws InterruptedException {
    Object moved = oneInTurn(null, false, message);
    return (T)
        (moved != null && moved != BUSY ? moved : SlowPath.call(BLOCK, this, message, nanos));
  }

  @SuppressWarnings("unchecked") // It came from awaitOne.
  private @Nullable T blockOne(@Nullable Object message, long nanos) throws InterruptedException {
    BlockedCall<T> call = block((T) message, null, 0, 0, nanos);
    T outcome = call.done ? call.message : null;
    calls.release(call);
    return outcome;
  }

  /** Tries in a turn, which the caller may have begun. Returns what has moved, null or BUSY. */
  @Nullable Object oneInTurn(@Nullable Participant entered, boolean wait, @Nullable T message) {
    Participant self = entered != null ? entered : enter(wait);
    if (self == null) {
      return BUSY;
    }
    try {
      return serve() ? calls.direction.tryOne(calls.ring, message) : null;
    } finally {
      try {
        leave(self);
      } catch (VirtualMachineError e) {
        self.num = Participant.ABANDONED;
      }
    }
  }

  @Override
  public int trySome(T[] array, int offset, int length) {
    return someInTurn(true, array, offset, length);
  }

  @Override
  public int awaitSome(T[] array, int offset, int length, int least, long nanos)
      throws InterruptedException {
    int moved = someInTurn(length == 0, array, offset, length);
    if (moved > 0 || length == 0) {
      return moved;
    }
    if (least > 1) {
      return Retries.some(
          calls.selects(), channel, calls.direction, array, offset, length, least, nanos);
    }
    BlockedCall<T> call = block(null, array, offset, length, nanos);
    moved = call.done ? call.count : 0;
    calls.release(call);
    return moved;
  }

  private int someInTurn(boolean wait, T[] array, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, array.length);
    Participant self = enter(wait);
    if (self == null) {
      return 0;
    }
    try {
      return serve() ? calls.direction.trySome(calls.ring, array, offset, length) : 0;
    } finally {
      try {
        leave(self);
      } catch (VirtualMachineError e) {
        self.num = Participant.ABANDONED;
      }
    }
  }

  /** Waits as a blocked call. Returns it, done or withdrawn, for the caller to release. */
  private BlockedCall<T> block(
      @Nullable T message, T @Nullable [] array, int offset, int length, long nanos)
      throws InterruptedException {
    StackProbe.checkDeeper();
    long start = Timeouts.startOf(nanos);
    BlockedCall<T> call = null;
    boolean returning = false;
    try {
      Participant self = enterInterruptibly();
      try {
        call = calls.add(message, array, offset, length);
        serve();
      } finally {
        leave(self);
      }
      awaitService(call, nanos, start);
      RuntimeException failure = call.failure;
      if (failure != null) {
        failure.fillInStackTrace(); // It may have been thrown on the thread that served this one.
        throw failure;
      }
      returning = true;
      return call;
    } finally {
      if (call != null && !returning) {
        calls.withdraw(call);
        calls.release(call);
      }
    }
  }

  /** Returns once the call is done, or has timed out and is withdrawn. */
  private void awaitService(BlockedCall<T> call, long nanos, long start)
      throws InterruptedException {
    try {
      for (boolean timeIsUp = false; !call.done && !timeIsUp; ) {
        // Both are checked here, since a nudge ends a wait before it would.
        Timeouts.checkInterrupt();
        long left = Timeouts.left(nanos, start);
        timeIsUp = left <= 0 || !call.await(left);
        // A timeout must mean that the ring buffer was still full, or empty.
        if (!call.done && (!timeIsUp || calls.ringHas(1))) {
          call.nudged = false;
          Participant self = enterInterruptibly();
          try {
            serve();
          } finally {
            leave(self);
          }
        }
      }
      calls.withdraw(call);
    } catch (InterruptedException | VirtualMachineError e) {
      if (calls.withdraw(call)) {
        throw e;
      }
      // A call that was carried out meanwhile cannot be undone: it returns, and keeps the flag.
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public int run(Work work) {
    Participant self = Objects.requireNonNull(enter(true));
    try {
      // Only a user's code can call the channel again, so only here is the holder recorded.
      bakery.holder().setCurrentThread();
      boolean mayMove = serve();
      wakeServed(firstServed); // The work may take long.
      return work.run(mayMove);
    } finally {
      if (self != REENTERED) {
        bakery.holder().clear();
      }
      leave(self);
    }
  }

  @Override
  public Operation operation(@Nullable T message) {
    return new GuardedOperation<>(this, message);
  }

  /** Begins a turn, or returns null if it may not wait. Ignores and keeps the interrupt flag. */
  private @Nullable Participant enter(boolean wait) {
    Participant self = enterAtOnce();
    try {
      return self != null || !wait ? self : bakery.enter(Timeouts.FOREVER, false);
    } catch (InterruptedException e) {
      throw new AssertionError("an uninterruptible wait was interrupted", e);
    }
  }

  /** It has no timeout, because contention alone must not fail a call. */
  private Participant enterInterruptibly() throws InterruptedException {
    Participant self = enterAtOnce();
    return self != null ? self : Objects.requireNonNull(bakery.enter(Timeouts.FOREVER, true));
  }

  private @Nullable Participant enterAtOnce() {
    if (opposite != null) {
      opposite.prepareToNudge();
    }
    Participant self = bakery.enterIfFree();
    return self == null && bakery.holder().isCurrentThread() ? REENTERED : self;
  }

  /** As {@link BlockedCalls#serve}. */
  private boolean serve() {
    BlockedCall<T> first = calls.unserved();
    if (first == null) {
      return true;
    }
    firstServed = first;
    return calls.serve();
  }

  private void wakeServed(@Nullable BlockedCall<T> first) {
    calls.signal();
    if (first != null) {
      first.signalIfDone();
    }
  }

  /** Ends a turn. It throws only as {@link Bakery#leave} does. */
  private void leave(Participant self) {
    BlockedCall<T> served = firstServed;
    if (served != null) {
      firstServed = null;
    }
    if (self != REENTERED) {
      bakery.leave(self);
    }
    try {
      wakeServed(served);
      if (opposite != null) {
        opposite.nudge();
      }
    } catch (VirtualMachineError e) {
      // The call must report what it moved. The next one signals again.
    }
  }
}
