package io.bchan.buffer;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What both sides of a {@link Ring} share: the slots, the end, and the arithmetic of pointers. */
abstract class RingSlots<T> extends AbstractChannel<T> {
  /** Unused slots at each end of the array: its neighbours and its length are on other lines. */
  static final int MARGIN = 32;

  /** A smaller ring fits one cache line, and has no marks. */
  private static final int LEAST_MARKED = 16;

  private static final int MAX_STRIDE = 4096;

  /** Spins for each message of a chase: enough that the next chase is longer. */
  private static final int SLIP_PER_MESSAGE = 4;

  private static final int ENDED = 1;
  private static final int ONE_ASLEEP = 2;

  private static final Object CLOSED = new Object();
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);
  private static final VarHandle ALERTS =
      Handles.field(MethodHandles.lookup(), "alerts", int.class);

  final int n;
  final @Nullable Object[] buf;

  /** The distance between marks, a power of two; 0 if there are none. */
  final int stride;

  final Waiter room = new Unfenced(this::sendWouldWait);
  final Waiter arrival = new Unfenced(this::receiveWouldWait);

  /**
   * Null, CLOSED or the cause of a cancel. Volatile: a receiver that sees CLOSED must see every
   * message sent before it.
   */
  volatile @Nullable Object end;

  /**
   * Not 0 once the channel has ended, and while a thread sleeps: the short paths then give way to
   * those that look at the end and wake sleepers. Volatile, so that no loop keeps an old value.
   */
  volatile int alerts;

  /** How many low bits of a pointer word hold the pointer; the rest count its wraps. */
  private final int pointerBits;

  RingSlots(int n) {
    this.n = n;
    buf = new Object[MARGIN + n + MARGIN];
    stride = n < LEAST_MARKED ? 0 : Math.min(Integer.highestOneBit(n / 4), MAX_STRIDE);
    pointerBits = Long.SIZE - Long.numberOfLeadingZeros(2L * n - 1);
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
    return MARGIN + slotOf(word);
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

  final @Nullable T loadAcquire(int index) {
    return loadAcquire(buf, index);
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
      Waiter.pause((int) Math.min(SLIP_PER_MESSAGE * streak, stride / 8));
    }
  }

  @Override
  public final void close() {
    // A compare-and-set, so that a close cannot overwrite the cause of a cancel.
    END.compareAndSet(this, null, CLOSED);
    announceEnd();
  }

  @Override
  public final void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    // Compare-and-sets, so that the first cause stays. The field never goes back.
    if (!END.compareAndSet(this, null, cause)) {
      END.compareAndSet(this, CLOSED, cause);
    }
    announceEnd();
  }

  private void announceEnd() {
    // Atomic, as sleepers change the other bits.
    int unused = (int) ALERTS.getAndBitwiseOr(this, ENDED);
    room.wake();
    arrival.wake();
  }

  static ChannelClosedException ended(Object end) {
    return new ChannelClosedException(end instanceof Throwable cause ? cause : null);
  }

  @Override
  public final int capacity() {
    return n;
  }

  /** A wait whose waker has no fence between changing the ring and looking for a sleeper. */
  private final class Unfenced extends Waiter {
    private final BooleanSupplier blocked;

    Unfenced(BooleanSupplier blocked) {
      this.blocked = blocked;
    }

    @Override
    protected boolean ready() {
      return !blocked.getAsBoolean();
    }

    @Override
    protected boolean wakeIsCertain() {
      return false;
    }

    @Override
    protected void sleeping(boolean asleep) {
      // Atomic, as the other side and cancel change it too.
      int unused = (int) ALERTS.getAndAdd(RingSlots.this, asleep ? ONE_ASLEEP : -ONE_ASLEEP);
    }
  }
}
