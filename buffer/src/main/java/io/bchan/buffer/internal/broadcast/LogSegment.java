package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The slots of a {@link MessageLog} from one position up to another. */
final class LogSegment {
  /** In place of a message that every subscription has taken. */
  static final Object TAKEN = new Object();

  /** In the slot after the last message. */
  static final Object CLOSED = new Object();

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", LogSegment.class);

  final long base;
  final long end;
  private final @Nullable Object[] slots;

  /** This segment itself once it has been unlinked. Volatile: it publishes a new segment. */
  volatile @Nullable LogSegment next;

  LogSegment(long base, int length) {
    this.base = base;
    end = base + length;
    slots = new Object[length];
  }

  /** Acquire: what the sender did before comes with the message. */
  @Nullable Object item(long position) {
    return SLOT.getAcquire(slots, (int) (position - base));
  }

  /** Puts an item in an empty slot, and returns false if it is not empty. */
  boolean fill(long position, Object item, boolean alone) {
    int index = (int) (position - base);
    if (!alone) { // Atomic, so that one of the senders gets the slot. It also publishes the item.
      return SLOT.compareAndSet(slots, index, (Object) null, item);
    }
    // Opaque: if the slot is used, a subscription may be clearing it.
    if (SLOT.getOpaque(slots, index) != null) {
      return false;
    }
    SLOT.setRelease(slots, index, item); // Release: see item.
    return true;
  }

  /** Release: whoever finds the mark must also find what allowed it, such as a close. */
  void clear(long position) {
    SLOT.setRelease(slots, (int) (position - base), TAKEN);
  }

  /** Clears the slots below a position. Below a cleared one, some thread has seen to the rest. */
  void clearBelow(long position) {
    for (long at = Math.min(position, end) - 1; at >= base && item(at) != TAKEN; at--) {
      clear(at);
    }
  }

  /** Returns {@link #next}, which it makes if there is none. */
  LogSegment extend() {
    if (next == null) { // Atomic, so that all senders go on in the same segment.
      NEXT.compareAndSet(this, null, new LogSegment(end, slots.length));
    }
    return Objects.requireNonNull(next);
  }
}
