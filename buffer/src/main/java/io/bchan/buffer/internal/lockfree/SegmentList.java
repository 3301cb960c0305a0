package io.bchan.buffer.internal.lockfree;

import static io.bchan.buffer.internal.lockfree.Segment.LEFT;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The linked segments of an {@link MpmcChannel}, and how its tail and its head are found. */
final class SegmentList {
  private static final VarHandle BACK =
      Handles.field(MethodHandles.lookup(), "back", Segment.class);
  private static final VarHandle FRONT =
      Handles.field(MethodHandles.lookup(), "front", Segment.class);
  private static final VarHandle DETOURED =
      Handles.field(MethodHandles.lookup(), "detoured", long.class);

  final long[] hints;

  /** The last segment, or the one before it. Volatile: a sender that finds a link cut reads on. */
  volatile Segment back;

  /** The segment of the head, or one that leads to it. Volatile: as the back. */
  volatile Segment front;

  /** The sequence after the last detour passed. Volatile: tells a copy that it is out of date. */
  volatile long detoured;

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

  /** Returns the first sequence in the front segment that had not been taken; its end; or LEFT. */
  long headIn(Segment segment) {
    long end = segment.end();
    for (long at = Math.min(Math.max(Hints.c(hints), segment.floor()), end); at <= end; at++) {
      Object item = segment.item(at);
      if (item instanceof Detour detour) {
        follow(detour, segment, at);
        return LEFT;
      }
      if (!(item instanceof Mark) || item == Mark.END) {
        return at;
      }
    }
    Segment next = segment.next();
    if (next != null && front == segment) {
      moveBack(segment.whole(), next);
      // Of those who get here one cuts, and none sets the front back.
      if (FRONT.compareAndSet(this, segment, next)) {
        segment.cut();
      }
    }
    return LEFT;
  }

  private void follow(Detour detour, Segment segment, long at) {
    // Compare-and-sets, so that a late helper sets neither field back.
    for (long seen; (seen = detoured) <= at; ) {
      DETOURED.compareAndSet(this, seen, at + 1);
    }
    Segment target = detour.target;
    // Only the winner: a late thread can find a new detour through an old front's slots.
    if (target != null && FRONT.compareAndSet(this, segment, target)) {
      detour.target = null;
    }
  }

  /** Returns the sequence that the head had at some moment of this call. */
  long head() {
    while (true) {
      long at = headIn(front);
      if (at != LEFT) {
        return at;
      }
    }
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
}
