package io.bchan.buffer;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Line;
import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Watch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What both sides of a {@link Chain} share: the hints, the lines of waiters, the loans and the end.
 */
abstract class ChainShared<T> extends AbstractChannel<T> {
  private static final VarHandle CAUSE =
      Handles.field(MethodHandles.lookup(), "cause", Throwable.class);

  final int n;
  final long[] hints;
  final Line senders;
  final Line receivers;
  final Loans loans = new Loans();

  /** Set once END is in its slot, and before anyone is told. Volatile: see Line. */
  volatile boolean ended;

  /** Counts only once ended is set. Volatile: a call that follows a cancel must see it. */
  private volatile @Nullable Throwable cause;

  ChainShared(int n, WaitStrategy strategy, int keptSeats) {
    this.n = n;
    hints = Hints.forCapacity(n);
    WaitPolicy policy = new WaitPolicy(strategy);
    senders =
        new Line(policy, keptSeats) {
          @Override
          protected boolean canGoOn(int count) {
            return ended || hasRoomFor(count);
          }
        };
    receivers =
        new Line(policy, keptSeats) {
          @Override
          protected boolean canGoOn(int count) {
            return ended || holds(count);
          }
        };
  }

  abstract boolean hasRoomFor(int messages);

  abstract boolean holds(int messages);

  /** Puts END in the first free slot, unless it is there. Allocates nothing. */
  abstract void seal();

  @Override
  public final void close() {
    DeepestCall.make();
    end();
  }

  @Override
  public final void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    DeepestCall.make();
    // A compare-and-set, so that the first cause stays.
    CAUSE.compareAndSet(this, null, cause);
    end();
  }

  private void end() {
    seal();
    ended = true;
    senders.wakeAll();
    receivers.wakeAll();
  }

  final void checkNotCancelled() {
    if (cancellation() != null) {
      throw refusal();
    }
  }

  /** For a thread that has met END. It finishes the close, as the closer may have stopped. */
  final ChannelClosedException refusal() {
    if (!ended) {
      ended = true;
    }
    senders.ring();
    receivers.ring();
    return new ChannelClosedException(cause);
  }

  @Override
  public final int capacity() {
    return n;
  }

  @Override
  public final boolean isClosed() {
    return ended;
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return ended ? cause : null;
  }

  @Override
  public final boolean hasParkedSender() {
    return senders.isWanted();
  }

  @Override
  public final Watch watchForRoom() {
    return senders.watch();
  }

  @Override
  public final Watch watchForMessages() {
    return receivers.watch();
  }
}
