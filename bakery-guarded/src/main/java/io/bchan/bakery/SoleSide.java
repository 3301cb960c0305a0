package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;
import org.jspecify.annotations.Nullable;

/** A side for one thread: it calls the ring directly, and nudges the guarded side opposite. */
final class SoleSide<T> extends Side<T> {
  private final AbstractChannel<T> ring;

  SoleSide(AbstractChannel<T> ring, Blocked<T> opposite) {
    super(opposite);
    this.ring = ring;
  }

  @Override
  Seat enter(long nanos) {
    opposite.prepareToWake();
    return NO_SEAT;
  }

  @Override
  boolean serve() {
    return true;
  }

  @Override
  void leave(Seat seat) {
    opposite.nudge();
  }

  @Override
  boolean await(Request<T> request, long nanos) throws InterruptedException {
    DeepestCall.make();
    boolean moved = request.awaitIn(ring, nanos);
    try {
      opposite.nudge();
    } catch (VirtualMachineError e) {
      // The call must report what it moved. The next one nudges again.
    }
    return moved;
  }

  @Override
  @Nullable Onlookers onlookers() {
    return null;
  }

  @Override
  int run(Work work) {
    DeepestCall.make();
    try {
      return work.run(true);
    } finally {
      try {
        opposite.nudge();
      } catch (VirtualMachineError e) {
        // As above.
      }
    }
  }
}
