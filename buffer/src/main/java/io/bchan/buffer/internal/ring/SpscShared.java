package io.bchan.buffer.internal.ring;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.CloseableChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** What both sides of an {@link SpscChannel} share: the segments and the signals. */
abstract class SpscShared<T> extends CloseableChannel<T> {
  final int n;
  final Segments segments;
  final WaitPolicy policy;
  final Signal room;
  final Signal arrival;
  final RefusedMessages<T> refused = new RefusedMessages<>();

  /**
   * Whether the sender's fast path must look at the end and signal: one load of this object's, in
   * place of several. Volatile, so that no loop keeps an old value.
   */
  volatile boolean senderAlert;

  /** The same for the receiver. */
  volatile boolean receiverAlert;

  SpscShared(int n, WaitStrategy strategy, Segments segments) {
    this.n = n;
    this.segments = segments;
    policy = new WaitPolicy(strategy);
    senderAlert = policy.parks();
    receiverAlert = policy.parks();
    room =
        new Signal(policy.parks()) {
          @Override
          boolean canGoOn() {
            return hasEnded() || hasRoom();
          }

          @Override
          public WaitPolicy policy() {
            return policy;
          }

          @Override
          void alertSignaller(boolean wanted) {
            receiverAlert = wanted;
            if (hasEnded()) { // After the store, which may have erased that of an end.
              receiverAlert = true;
            }
          }
        };
    arrival =
        new Signal(policy.parks()) {
          @Override
          boolean canGoOn() {
            int count = need;
            return hasEnded() || (count == 1 ? next() != null : available(count) == count);
          }

          @Override
          boolean isDue() {
            int count = need;
            return count == 1 || pAcquire() - cAcquire() >= count;
          }

          @Override
          public WaitPolicy policy() {
            return policy;
          }

          @Override
          void alertSignaller(boolean wanted) {
            senderAlert = wanted;
            if (hasEnded()) { // As above.
              senderAlert = true;
            }
          }
        };
  }

  abstract long pAcquire();

  abstract long cAcquire();

  /** For the receiver. */
  abstract int available(int most);

  /** For the sender. */
  abstract boolean hasRoom();

  /** For the receiver. */
  abstract @Nullable T next();

  /** Returns what is in a sequence's slot. If c has passed the sequence, that may be anything. */
  final @Nullable T at(long sequence) {
    @Nullable Object[] array = segments.entry(sequence >> segments.shift);
    return array == null ? null : Slots.loadAcquire(array, segments.indexOf(sequence));
  }

  private boolean hasEnded() {
    return end != null;
  }

  @Override
  protected final void announceEnd() {
    senderAlert = true;
    receiverAlert = true;
    room.signal();
    arrival.signal();
  }

  @Override
  public final RefusedMessages<T> refused() {
    return refused;
  }

  @Override
  public final int capacity() {
    return n;
  }

  @Override
  public final boolean isClosed() {
    if (end == null) {
      return false;
    }
    // The thread that ended it may not have got so far, and no later call may act as if it were
    // open.
    senderAlert = true;
    receiverAlert = true;
    return true;
  }

  @Override
  public final boolean hasParkedSender() {
    return room.needsSignal();
  }

  @Override
  public final Operation operation(Direction direction, @Nullable T message) {
    Waiter waiter = direction == Direction.SEND ? room : arrival;
    return Operation.of(waiter, () -> direction.tryOne(this, message));
  }
}
