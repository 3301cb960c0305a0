package io.bchan.contracts.costs;

import io.bchan.contracts.costs.ViewCall.Side;
import io.bchan.contracts.fixtures.Kind;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;

/**
 * What other threads do during a counted call. Their calls run whole, on the same thread, between
 * two of its steps, so every run is the same. A call that the channel forbids at that point, or
 * that would have to wait for a lock, is left out.
 */
enum Load {
  REST(Integer.MAX_VALUE, 0),

  /** A receive and a send, at a pace that a traversal keeps ahead of. */
  STEADY(101, 1),

  /** The same in bursts, which overtake a traversal. */
  OVERTAKING(1009, 400),

  /** A removal of the second oldest message, and a send. */
  REMOVING(101, 1);

  private static final Integer SENT = -2;

  /** The steps from one burst of traffic to the next. */
  private final int period;

  private final int rounds;

  Load(int period, int rounds) {
    this.period = period;
    this.rounds = rounds;
  }

  /** Returns whether this differs from the loads before it, for a call on this side. */
  boolean appliesTo(Kind kind, Side side) {
    return switch (this) {
      case REST -> true;
      case STEADY -> mayReceive(kind, side) || maySend(kind, side);
      case OVERTAKING, REMOVING -> mayReceive(kind, side);
    };
  }

  /** Returns the steps of a call under this load, or more than the limit. */
  long steps(Kind kind, Side side, BlockingQueue<Integer> queue, Runnable call, long limit) {
    boolean receives = mayReceive(kind, side);
    boolean sends = maySend(kind, side);
    Runnable round =
        () -> {
          if ((this == REMOVING || kind.isWeighted()) && Meter.inMonitor()) {
            return; // It would wait for the monitor, as a ring's removal does while a copy is made.
          }
          if (receives && this == REMOVING) {
            queue.remove(ViewCall.messageAt(1));
          } else if (receives) {
            queue.poll();
          }
          if (sends) {
            queue.offer(SENT);
          }
        };
    return Meter.steps(
        call, limit, period, () -> IntStream.range(0, rounds).forEach(i -> round.run()));
  }

  private static boolean mayReceive(Kind kind, Side side) {
    return side == Side.NEITHER
        || kind == Kind.FREE_MPMC
        || kind.isWeighted()
        || (side == Side.SENDING && kind != Kind.SINGLE_LOCK);
  }

  private static boolean maySend(Kind kind, Side side) {
    return side == Side.NEITHER
        || !kind.isRing()
        || (side == Side.RECEIVING && kind != Kind.SINGLE_LOCK);
  }
}
