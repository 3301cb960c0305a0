package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The slots of consecutive sequences of an {@link MpmcChannel}, and the link to those that follow.
 */
class Segment {
  /** In place of a sequence: the segment has been left, so look again. */
  static final long LEFT = -1;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle LINK = Handles.field(MethodHandles.lookup(), "link", Object.class);

  /** The sequence of the first slot. */
  final long base;

  final @Nullable Object[] slots;

  /**
   * Null; then the next segment or END; and TAKEN once the segment is spent. Volatile, as it stands
   * for the slot after the last.
   */
  private volatile @Nullable Object link;

  Segment(long base, @Nullable Object[] slots) {
    this.base = base;
    this.slots = slots;
  }

  /** Volatile: sees the message's fields, and is a waiter's half of the handshake in Waiter. */
  static @Nullable Object load(@Nullable Object[] slots, int index) {
    return SLOT.getVolatile(slots, index);
  }

  /**
   * Atomic, so that one thread wins the slot; volatile, as the signaller's half of that handshake.
   */
  static boolean cas(@Nullable Object[] slots, int index, @Nullable Object from, Object to) {
    return SLOT.compareAndSet(slots, index, from, to);
  }

  final long end() {
    return base + slots.length;
  }

  /**
   * Returns what is at a sequence from base to end. At the end, and for LEFT, TAKEN says that more
   * follows.
   */
  final @Nullable Object item(long sequence) {
    if (sequence == LEFT) {
      return Mark.TAKEN;
    }
    if (sequence < end()) {
      return load(slots, (int) (sequence - base));
    }
    Object next = whole().link;
    return next instanceof Segment ? Mark.TAKEN : next;
  }

  /** Changes what is at a sequence. At the end, that is the link. */
  final boolean replace(long sequence, @Nullable Object from, Object to) {
    // The link as a slot: see cas.
    return sequence < end()
        ? cas(slots, (int) (sequence - base), from, to)
        : LINK.compareAndSet(whole(), from, to);
  }

  /** Returns the next segment; null if there is none, or if this one is spent. */
  final @Nullable Segment next() {
    return whole().link instanceof Segment next ? next : null;
  }

  /** Lets go of a message that has moved. Release: who sees this sees the detour too. */
  final void vacate(long sequence) {
    SLOT.setRelease(slots, (int) (sequence - base), Mark.TAKEN);
  }

  /** Else one spent segment that has been promoted would keep every later one alive. */
  void cut() {
    whole().link = Mark.TAKEN;
  }

  /** Returns the segment that owns these slots and their link. */
  Segment whole() {
    return this;
  }

  /** Returns a sequence before which a receiver must not look. */
  long floor() {
    return base;
  }

  /** Returns how many messages were sent before the one at this sequence. */
  long serialAt(long sequence) {
    return sequence;
  }
}
