package io.bchan.channel.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Watches a {@link Line} from a seat, which it has only while it is enlisted. */
final class SeatWatch implements Watch {
  private final Line line;
  private @Nullable Seat seat;

  SeatWatch(Line line) {
    this.line = line;
  }

  @Override
  public boolean isReady() {
    return line.canGoOn(1);
  }

  @Override
  public boolean enlist() {
    if (seat == null) {
      seat = line.claim(1);
    }
    return seat.enlist();
  }

  @Override
  public long patience() {
    return Objects.requireNonNull(seat).patience();
  }

  @Override
  public void withdraw() {
    Seat own = seat;
    if (own == null) {
      return;
    }
    own.withdraw();
    // As in Line.await: with no call until the seat is free.
    seat = null;
    long round = own.round;
    own.round = 0;
    own.state = Seat.FREE;
    if (round != 0) {
      line.stamp = 2 * round + 1;
    }
    line.left(own, round);
  }

  @Override
  public WaitPolicy policy() {
    return line.policy();
  }
}
