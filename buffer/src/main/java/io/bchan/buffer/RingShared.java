package io.bchan.buffer;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.WaiterWatch;
import io.bchan.channel.internal.Watch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both sides of a {@link Ring} share: the segments, the bells and the end. */
abstract class RingShared<T> extends AbstractChannel<T> {
  private static final Object CLOSED = new Object();
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);

  final int n;
  final Segments segments;
  final WaitPolicy policy;
  final Bell room;
  final Bell arrival;

  /**
   * Null, CLOSED or the cause of a cancel. Volatile: a receiver that sees CLOSED must see every
   * message sent before it.
   */
  volatile @Nullable Object end;

  /**
   * Whether the sender's short path must look at the end and ring its bell: one load of this
   * object's, in place of several. Volatile, so that no loop keeps an old value.
   */
  volatile boolean senderAlert;

  /** The same for the receiver. */
  volatile boolean receiverAlert;

  RingShared(int n, WaitStrategy strategy, Segments segments) {
    this.n = n;
    this.segments = segments;
    policy = new WaitPolicy(strategy);
    senderAlert = policy.parks();
    receiverAlert = policy.parks();
    room =
        new Bell(policy.parks()) {
          @Override
          protected boolean ready() {
            return end != null || hasRoom();
          }

          @Override
          void alertRinger(boolean wanted) {
            receiverAlert = wanted;
            if (end != null) { // After the store, which may have erased that of an end.
              receiverAlert = true;
            }
          }
        };
    arrival =
        new Bell(policy.parks()) {
          @Override
          protected boolean ready() {
            int count = need;
            return end != null || (count == 1 ? next() != null : available(count) == count);
          }

          @Override
          boolean isDue() {
            int count = need;
            return count == 1 || pAcquire() - cAcquire() >= count;
          }

          @Override
          void alertRinger(boolean wanted) {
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

  /** Returns what the receiver would get next. For the receiver. */
  abstract @Nullable T next();

  /** Returns what is in a place's slot. If c has passed the place, that may be anything. */
  final @Nullable T at(long place) {
    @Nullable Object[] array = segments.entry(place >> segments.shift);
    return array == null ? null : Slots.loadAcquire(array, segments.indexOf(place));
  }

  @Override
  public final void close() {
    DeepestCall.make();
    // A compare-and-set, so that a close cannot overwrite the cause of a cancel.
    END.compareAndSet(this, null, CLOSED);
    announceEnd();
  }

  @Override
  public final void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    DeepestCall.make();
    // Compare-and-sets, so that the first cause stays. The field never goes back.
    if (!END.compareAndSet(this, null, cause)) {
      END.compareAndSet(this, CLOSED, cause);
    }
    announceEnd();
  }

  private void announceEnd() {
    senderAlert = true;
    receiverAlert = true;
    room.wakeForGood();
    arrival.wakeForGood();
  }

  static ChannelClosedException ended(Object end) {
    return new ChannelClosedException(end instanceof Throwable cause ? cause : null);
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
    return room.isAsleep();
  }

  @Override
  public final Watch watchForRoom() {
    return new WaiterWatch(room, policy);
  }

  @Override
  public final Watch watchForMessages() {
    return new WaiterWatch(arrival, policy);
  }
}
