package io.bchan.buffer;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.WaitPolicy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both sides of a {@link Ring} share: the slots, the end, and the arithmetic of pointers. */
abstract class RingSlots<T> extends AbstractChannel<T> {
  private static final int MARGIN = 32;
  private static final int LEAST_WITH_MARGINS = 128;

  /** A smaller ring fits one cache line, and has no marks. */
  private static final int LEAST_MARKED = 16;

  private static final int MAX_STRIDE = 4096;

  /** Spins for each message of a chase: enough that the next chase is longer. */
  private static final int SLIP_PER_MESSAGE = 4;

  private static final Object CLOSED = new Object();
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);

  final int n;
  final @Nullable Object[] buf;

  /** The distance between marks, a power of two; 0 if there are none. */
  final int stride;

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

  /** How many low bits of a pointer word hold the pointer; the rest count its wraps. */
  final int pointerBits;

  RingSlots(int n, WaitStrategy strategy) {
    this.n = n;
    policy = new WaitPolicy(strategy);
    buf = new Object[margin() + n + margin()];
    stride = n < LEAST_MARKED ? 0 : Math.min(Integer.highestOneBit(n / 4), MAX_STRIDE);
    pointerBits = Long.SIZE - Long.numberOfLeadingZeros(2L * n - 1);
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
            return end != null || next() != null;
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

  /** For the sender. */
  abstract boolean hasRoom();

  /** Returns what the receiver would get next. For the receiver. */
  abstract @Nullable T next();

  /**
   * Returns the number of unused slots at each end of the array, which keep its length and its
   * neighbours on other cache lines. A small ring is not worth that much room.
   */
  final int margin() {
    return n < LEAST_WITH_MARGINS ? 0 : MARGIN;
  }

  /** Returns the book's pointer, from 0 to 2N - 1. */
  final int pointer(long word) {
    return (int) (word & ((1L << pointerBits) - 1));
  }

  /** Returns the pointer modulo N. */
  final int slotOf(long word) {
    int pointer = pointer(word);
    return pointer < n ? pointer : pointer - n;
  }

  /** Returns the array index of the slot that a pointer word names. */
  final int indexOf(long word) {
    return margin() + slotOf(word);
  }

  /** Returns the word whose pointer is {@code steps} further on, modulo 2N; at most N steps. */
  final long plus(long word, int steps) {
    boolean wraps = (long) pointer(word) + steps >= 2L * n;
    return word + steps + (wraps ? (1L << pointerBits) - 2L * n : 0);
  }

  /** Returns how many steps a pointer has taken in all. */
  final long steps(long word) {
    return (word >>> pointerBits) * 2 * n + pointer(word);
  }

  /** Returns the distance from a slot to the next mark, or in a small ring to the array's end. */
  final int toMark(int slot) {
    return stride == 0 ? n - slot : Math.min(stride - (slot & (stride - 1)), n - slot);
  }

  /**
   * Acquire: a receiver that finds a message sees its fields, and a sender that finds a mark null
   * cannot have its stores erased by the clearing of the slots before it.
   */
  @SuppressWarnings("unchecked") // Only messages are stored.
  final @Nullable T loadAcquire(@Nullable Object[] slots, int index) {
    return (T) SLOT.getAcquire(slots, index);
  }

  /** Returns what is in the slot that a pointer word names. */
  final @Nullable T at(long word) {
    return loadAcquire(buf, indexOf(word));
  }

  /** Release: publishes the message's fields, and the rest of its batch. */
  final void storeRelease(int index, Object message) {
    SLOT.setRelease(buf, index, message);
  }

  /** Release: a sender that finds a mark null fills the slots before it, so those go first. */
  final void clearRelease(@Nullable Object[] slots, int index) {
    SLOT.setRelease(slots, index, null);
  }

  /**
   * Pauses after catching up with the other side, for longer the longer the chase was: at most 512
   * spins, and fewer in a small ring.
   */
  final void slip(long streak) {
    if (streak > 1) {
      WaitPolicy.pause((int) Math.min(SLIP_PER_MESSAGE * streak, stride / 8));
    }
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
  public final boolean hasEnded() {
    return end != null;
  }
}
