package io.bchan.buffer.internal.lockfree;

import static io.bchan.buffer.internal.lockfree.Segment.LEFT;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The linked segments of an {@link MpmcChannel}: its tail, its head, and how many have left. */
final class SegmentList {
  private static final VarHandle BACK =
      Handles.field(MethodHandles.lookup(), "back", Segment.class);
  private static final VarHandle FRONT =
      Handles.field(MethodHandles.lookup(), "front", Segment.class);
  private static final VarHandle LAST_REMOVAL =
      Handles.field(MethodHandles.lookup(), "lastRemoval", Removal.class);
  private static final VarHandle UNLINKING =
      Handles.field(MethodHandles.lookup(), "unlinking", boolean.class);

  final long[] hints;

  /** The last segment, or the one before it. Volatile: a sender that finds a link cut reads on. */
  volatile Segment back;

  /** The segment of the head, or one that leads to it. Volatile: as the back. */
  volatile Segment front;

  /** Volatile: whoever has seen a tombstone must find the attempt that counts it. */
  private volatile Removal lastRemoval = Removal.NONE;

  /** Volatile: the store that ends one thread's turn shows its links to the next. */
  @SuppressWarnings("unused") // Read through UNLINKING.
  private volatile boolean unlinking;

  SegmentList(int n, int segmentLength) {
    hints = Hints.forCapacity(n);
    Segment first = new Segment(0, new Object[segmentLength]);
    back = first;
    front = first;
  }

  /** Returns the first sequence in the back segment that was free or had END; its end; or LEFT. */
  long tailIn(Segment segment) {
    long end = segment.end();
    for (long at = Math.min(Math.max(Hints.p(hints), segment.base), end); at <= end; at++) {
      Object item = segment.item(at);
      if (item == null || item == Mark.END) {
        return at;
      }
    }
    Segment next = segment.next();
    if (next != null) {
      moveBack(segment, next);
    }
    return LEFT;
  }

  /** A compare-and-set, so that the back never returns to a segment whose link is cut. */
  private void moveBack(Segment from, Segment to) {
    if (back == from) {
      BACK.compareAndSet(this, from, to);
    }
  }

  /** Returns how many messages had been sent at some moment of this call. */
  long tail() {
    while (true) {
      long at = tailIn(back);
      if (at != LEFT) {
        return at;
      }
    }
  }

  /** Puts END in the first free slot, unless it is there. Allocates nothing. */
  void seal() {
    while (true) {
      Segment segment = back;
      long at = tailIn(segment);
      if (at != LEFT && (segment.item(at) == Mark.END || segment.replace(at, null, Mark.END))) {
        return;
      }
    }
  }

  /**
   * Returns the first sequence in the front segment whose message had not left; its end; or LEFT.
   */
  long headIn(Segment segment) {
    long end = segment.end();
    for (long at = Math.min(Math.max(Hints.c(hints), segment.base), end); at <= end; ) {
      Object item = segment.item(at);
      if (item != Mark.TAKEN && item != Mark.REMOVED) {
        return at;
      }
      at = item == Mark.TAKEN ? at + 1 : segment.skipTombstones(at);
    }
    moveFront(segment);
    return LEFT;
  }

  private void moveFront(Segment from) {
    Segment to = from.next();
    if (to != null && front == from) {
      moveBack(from, to);
      // All who get here store the same number. Unlinked segments held only tombstones.
      to.earlierTombstones = tombstonesBefore(from, from.end()) + (to.base - from.end());
      // Of those who get here one cuts, and none sets the front back.
      if (FRONT.compareAndSet(this, from, to)) {
        from.cut();
      }
    }
  }

  /** Given a sequence that the head has had, and its segment. */
  private long tombstonesBefore(Segment segment, long head) {
    long earlier = segment.earlierTombstones;
    return removed() == earlier ? earlier : segment.tombstonesBefore(head);
  }

  /** Returns whether the head's slot is empty. It may err only towards false. */
  boolean isEmpty() {
    while (true) {
      Segment segment = front;
      long at = headIn(segment);
      if (at != LEFT) {
        return segment.item(at) == null;
      }
    }
  }

  /** Returns how many messages had been received or removed at some moment of this call. */
  long departed() {
    while (true) {
      long removed = removed();
      Segment segment = front;
      long head = headIn(segment);
      if (head != LEFT && removed == removed()) {
        return head - tombstonesBefore(segment, head) + removed;
      }
    }
  }

  private long removed() {
    return lastRemoval.count();
  }

  /** Puts a tombstone in place of the message at a sequence, unless that has left. */
  boolean remove(Segment segment, long sequence) {
    while (true) {
      Removal last = lastRemoval;
      last.complete();
      if (!Mark.isMessage(segment.item(sequence))) {
        return false;
      }
      Removal own = new Removal(last.count(), segment, sequence);
      // Atomic, so that the attempts are in one order, and each tombstone is counted once.
      if (LAST_REMOVAL.compareAndSet(this, last, own)) {
        own.complete();
        return own.count() > own.earlier();
      }
    }
  }

  /**
   * Tries to take a segment that holds only tombstones out of the list, and returns whether it has.
   * One thread unlinks at a time. The others do not wait for it, but leave theirs to a later pass.
   */
  boolean unlink(Segment previous, Segment dead) {
    StackProbe.check(); // The cut must follow the bypass.
    if (!UNLINKING.compareAndSet(this, false, true)) {
      return false;
    }
    try {
      Segment next = dead.next();
      if (next == null) {
        return false;
      }
      moveBack(dead, next);
      if (!previous.replace(previous.end(), dead, next)) {
        return false;
      }
      // A thread that moves the front reads the link only once the head has reached it. So once the
      // head is found, before the dead segment or after it, nobody can make that segment the front.
      long head;
      do {
        head = headIn(front);
      } while (head == LEFT);
      dead.cut(); // Else a cursor in it could unlink the next one, to which the list still leads.
      return true;
    } finally {
      unlinking = false;
    }
  }
}
