package io.bchan.buffer.internal.ring;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both sides of an {@link SpscChannel} share: the segments, the signals and the end. */
abstract class SpscShared<T> extends AbstractChannel<T> {
  private static final Object CLOSED = new Object();
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);

  final int n;
  final Segments segments;
  final WaitPolicy policy;
  final Signal room;
  final Signal arrival;
  final RefusedMessages<T> refused = new RefusedMessages<>();

  /**
   * Null, CLOSED or the cause of a cancel. Volatile: a receiver that sees CLOSED must see every
   * message sent before it.
   */
  volatile @Nullable Object end;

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
            return end != null || hasRoom();
          }

          @Override
          public WaitPolicy policy() {
            return policy;
          }

          @Override
          void alertSignaller(boolean wanted) {
            receiverAlert = wanted;
            if (end != null) { // After the store, which may have erased that of an end.
              receiverAlert = true;
            }
          }
        };
    arrival =
        new Signal(policy.parks()) {
          @Override
          boolean canGoOn() {
            int count = need;
            return end != null || (count == 1 ? next() != null : available(count) == count);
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
            if (end != null) { // As above.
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

  @Override
  public final void close() {
    StackProbe.check();
    // A compare-and-set, so that a close cannot overwrite the cause of a cancel.
    END.compareAndSet(this, null, CLOSED);
    announceEnd();
  }

  @Override
  public final void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    StackProbe.check();
    // Compare-and-sets, so that the first cause stays. The field never goes back.
    if (!END.compareAndSet(this, null, cause)) {
      END.compareAndSet(this, CLOSED, cause);
    }
    announceEnd();
    notifySelects();
  }

  private void announceEnd() {
    senderAlert = true;
    receiverAlert = true;
    room.signal();
    arrival.signal();
  }

  static ChannelClosedException ended(Object end) {
    return new ChannelClosedException(end instanceof Throwable cause ? cause : null);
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
  public final @Nullable Throwable cancellation() {
    return end instanceof Throwable cause ? cause : null;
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
