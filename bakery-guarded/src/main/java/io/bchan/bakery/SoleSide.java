package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;

/** A side for one thread: it calls the ring directly, and nudges the guarded side opposite. */
final class SoleSide<T> extends Side<T> {
  private final AbstractChannel<T> ring;

  SoleSide(AbstractChannel<T> ring, Line<Request<T>> opposite) {
    super(opposite);
    this.ring = ring;
  }

  @Override
  Seat enter(boolean wait) {
    prepareToWake(opposite);
    return NO_SEAT;
  }

  @Override
  boolean serve() {
    return true;
  }

  @Override
  void leave(Seat seat) {
    nudge(opposite);
  }

  @Override
  boolean await(Request<T> request, long nanos) throws InterruptedException {
    DeepestCall.make();
    boolean moved = request.awaitIn(ring, nanos);
    try {
      nudge(opposite);
    } catch (VirtualMachineError e) {
      // The call must report what it moved. The next one nudges again.
    }
    return moved;
  }

  @Override
  int run(Work work) {
    DeepestCall.make();
    try {
      return work.run(true);
    } finally {
      try {
        nudge(opposite);
      } catch (VirtualMachineError e) {
        // As above.
      }
    }
  }
}
