package io.bchan.buffer;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The slots of consecutive places of a {@link Chain}, and the link to those that follow. */
class ChainSegment {
  /** In place of a place: the segment has been left, so look again. */
  static final long LEFT = -1;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle LINK = Handles.field(MethodHandles.lookup(), "link", Object.class);

  /** The place of the first slot. */
  final long base;

  final @Nullable Object[] slots;

  /**
   * Null; then the next segment or END; and TAKEN once the segment is spent. Volatile, as it stands
   * for the slot after the last.
   */
  private volatile @Nullable Object link;

  ChainSegment(long base, @Nullable Object[] slots) {
    this.base = base;
    this.slots = slots;
  }

  /** Volatile: sees the message's fields, and is a waiter's half of the handshake in Line. */
  static @Nullable Object load(@Nullable Object[] slots, int index) {
    return SLOT.getVolatile(slots, index);
  }

  /** Atomic, so that one thread wins the slot; volatile, as the ringer's half of that handshake. */
  static boolean swap(@Nullable Object[] slots, int index, @Nullable Object from, Object to) {
    return SLOT.compareAndSet(slots, index, from, to);
  }

  final long end() {
    return base + slots.length;
  }

  /**
   * Returns what is at a place from base to end. At the end, and for LEFT, TAKEN says that more
   * follows.
   */
  final @Nullable Object item(long place) {
    if (place == LEFT) {
      return Mark.TAKEN;
    }
    if (place < end()) {
      return load(slots, (int) (place - base));
    }
    Object next = whole().link;
    return next instanceof ChainSegment ? Mark.TAKEN : next;
  }

  /** Changes what is at a place. At the end, that is the link. */
  final boolean replace(long place, @Nullable Object from, Object to) {
    // The link as a slot: see swap.
    return place < end()
        ? swap(slots, (int) (place - base), from, to)
        : LINK.compareAndSet(whole(), from, to);
  }

  /** Returns the next segment; null if there is none, or if this one is spent. */
  final @Nullable ChainSegment next() {
    return whole().link instanceof ChainSegment next ? next : null;
  }

  /** Lets go of a message that has moved. Release: who sees this sees the detour too. */
  final void vacate(long place) {
    SLOT.setRelease(slots, (int) (place - base), Mark.TAKEN);
  }

  /** Else one spent segment that has been promoted would keep every later one alive. */
  void cut() {
    whole().link = Mark.TAKEN;
  }

  /** Returns the segment that owns these slots and their link. */
  ChainSegment whole() {
    return this;
  }

  /** Returns a place before which a receiver must not look. */
  long floor() {
    return base;
  }

  /** Returns how many messages were sent before the one at this place. */
  long serialAt(long place) {
    return place;
  }
}
