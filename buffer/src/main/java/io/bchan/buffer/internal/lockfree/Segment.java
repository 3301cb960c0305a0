package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The slots of consecutive sequences of an {@link MpmcChannel}, and the link to those that follow.
 */
final class Segment {
  /** In place of a sequence: the segment has been left, so look again. */
  static final long LEFT = -1;

  /** A segment costs 64 bytes besides its slots, and two of these must fit in a channel of 800. */
  static final int SHORTEST = 36;

  static final int LONGEST = 1024;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle LINK = Handles.field(MethodHandles.lookup(), "link", Object.class);

  /** The sequence of the first slot. */
  final long base;

  final @Nullable Object[] slots;

  /**
   * Null; then the next segment or END; and TAKEN once the segment is out of the list. Volatile, as
   * it stands for the slot after the last.
   */
  private volatile @Nullable Object link;

  /**
   * How many tombstones come before the base. It is set before the segment becomes the front.
   * Volatile, as a slow thread may store the same number again while others read it.
   */
  volatile long earlierTombstones;

  // The next two save scanning. Each packs two shorts that state a fact which stays true, so any
  // value will do, however old. Volatile, so that whoever skips slots by one sees them as gone.

  /** An index that the head has had, and how many of the slots before it are tombstones. */
  private volatile int counted;

  /** The first index of the longest run of tombstones found, and the index after it. */
  private volatile int run;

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

  long end() {
    return base + slots.length;
  }

  /**
   * Returns what is at a sequence from base to end. At the end, and for LEFT, TAKEN says that more
   * follows.
   */
  @Nullable Object item(long sequence) {
    if (sequence == LEFT) {
      return Mark.TAKEN;
    }
    if (sequence < end()) {
      return load(slots, (int) (sequence - base));
    }
    Object next = link;
    return next instanceof Segment ? Mark.TAKEN : next;
  }

  /** Changes what is at a sequence. At the end, that is the link. */
  boolean replace(long sequence, @Nullable Object from, Object to) {
    // The link as a slot: see cas.
    return sequence < end()
        ? cas(slots, (int) (sequence - base), from, to)
        : LINK.compareAndSet(this, from, to);
  }

  /** Returns the next segment; null if there is none, or if this one is out of the list. */
  @Nullable Segment next() {
    return link instanceof Segment next ? next : null;
  }

  /** Else one old segment, promoted or kept by an iterator, would keep every later one alive. */
  void cut() {
    link = Mark.TAKEN;
  }

  /** Given a tombstone's sequence, returns the first one after it that had none, or the end. */
  long skipTombstones(long sequence) {
    int known = run;
    int knownFrom = known >>> Short.SIZE;
    int knownTo = (short) known;
    int from = (int) (sequence - base);
    int to = from;
    while (to < slots.length && load(slots, to) == Mark.REMOVED) {
      to = to >= knownFrom && to < knownTo ? knownTo : to + 1;
    }
    if (to - from > knownTo - knownFrom) {
      run = from << Short.SIZE | to;
    }
    return base + to;
  }

  /** Returns how many tombstones come before a sequence that the head has had, in any segment. */
  long tombstonesBefore(long head) {
    int to = (int) (head - base);
    int known = counted;
    int from = known >>> Short.SIZE;
    int count = (short) known;
    if (from > to) {
      from = 0;
      count = 0;
    }
    if (from < to) {
      for (int index = from; index < to; index++) {
        count += load(slots, index) == Mark.REMOVED ? 1 : 0;
      }
      counted = to << Short.SIZE | count;
    }
    return earlierTombstones + count;
  }
}
