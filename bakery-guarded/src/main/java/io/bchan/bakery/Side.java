package io.bchan.bakery;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * How the senders, or the receivers, get to be the ring's one sender or one receiver. A side knows
 * nothing of what they do there.
 */
abstract class Side<T> {
  /** Work on the ring that may run a user's code, which may call the channel. */
  interface Work {
    /** Is told what {@link Side#serve} returned. */
    int run(boolean served);
  }

  /** What {@link #enter} returns when it took no lock. */
  static final Seat NO_SEAT = new FixedBakery(1).seat(0);

  /** The other side's blocked calls. */
  final Line<Request<T>> opposite;

  Side(Line<Request<T>> opposite) {
    this.opposite = opposite;
  }

  /** Begins a turn, and returns its seat; or null, if it was told not to wait and would have to. */
  abstract @Nullable Seat enter(boolean wait);

  /**
   * Carries out this side's blocked calls, in a turn.
   *
   * @return whether none is left. If one is, the ring was full, or empty, just now, and the caller
   *     must leave it alone
   */
  abstract boolean serve();

  /**
   * Ends a turn, and nudges the other side. If this throws, the caller must store {@link
   * Seat#ABANDONED} with no further call.
   */
  abstract void leave(Seat seat);

  /** Waits for a call to be carried out, and returns false if {@code nanos} passed first. */
  abstract boolean await(Request<T> request, long nanos) throws InterruptedException;

  /** Runs work in a turn of its own, and returns its result. */
  abstract int run(Work work);

  /** Called before a turn that may have to wake the oldest call in a line. */
  static void prepareToWake(Line<? extends Request<?>> line) {
    Request<?> first = line.first();
    if (first != null) {
      first.prepareToWake();
    }
  }

  /** Tells the oldest call in a line that the ring has changed. */
  static void nudge(Line<? extends Request<?>> line) {
    // Else we might miss a call that has joined the line, while it misses the change to the ring.
    VarHandle.fullFence();
    Request<?> first = line.firstNotGone();
    if (first != null) {
      first.nudge();
    }
  }
}
