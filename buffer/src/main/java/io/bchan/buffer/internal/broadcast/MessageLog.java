package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A broadcast's messages, each at a position that counts all those before it. Lock-free. */
final class MessageLog {
  /*
   *   first                                  last
   *   [ TAKEN TAKEN m2 m3 ] -> [ m4 ... ] -> [ m8 m9 null null ]
   *                                                  ^ the tail
   *
   * Each slot is used once: it is empty, then holds a message, and then TAKEN. Slots are filled in
   * order. So a sender that has been away for long cannot fill a slot twice, any thread may clear
   * what all have taken, and the arrays are young, which makes stores into them cheap.
   */

  private static final VarHandle FIRST =
      Handles.field(MethodHandles.lookup(), "first", LogSegment.class);
  private static final VarHandle LAST =
      Handles.field(MethodHandles.lookup(), "last", LogSegment.class);

  /** At most the tail, and as a rule equal to it. A slow sender may set it back. */
  final Sequence hint = new Sequence();

  /** Both only move forwards, by compare-and-set. Volatile: each publishes a segment. */
  private volatile LogSegment first;

  volatile LogSegment last;

  MessageLog(int segmentLength) {
    first = new LogSegment(0, segmentLength);
    last = first;
  }

  /** Returns the position of the first slot that has not held a message. */
  long tail() {
    long at = hint.get();
    for (LogSegment segment = last; segment != null; segment = after(segment)) {
      for (at = Math.max(at, segment.base); at < segment.end; at++) {
        Object item = segment.item(at);
        if (item == null || item == LogSegment.CLOSED) {
          return at;
        }
      }
    }
    return at;
  }

  private @Nullable LogSegment after(LogSegment segment) {
    LogSegment next = segment.next;
    return next == segment ? first : next;
  }

  /**
   * Returns the segment of a position, looking from {@code from} onwards. If that has not been
   * made, it returns the one before. If it has been unlinked, it returns a later one.
   */
  LogSegment find(long position, @Nullable LogSegment from) {
    LogSegment segment = from == null ? first : from;
    for (LogSegment next; position >= segment.end && (next = after(segment)) != null; ) {
      segment = next;
    }
    return segment;
  }

  /** Returns what is at a position, given the result of {@link #find}. */
  static @Nullable Object item(long position, LogSegment found) {
    if (position < found.base) {
      return LogSegment.TAKEN;
    }
    return position < found.end ? found.item(position) : null;
  }

  /** Returns whether the slot at what was the tail says that the log is closed. */
  boolean isClosedAt(long tail) {
    return item(tail, find(tail, last)) == LogSegment.CLOSED;
  }

  /** Puts an item at what was the tail, and returns false if another has got there first. */
  boolean put(long tail, Object item, boolean alone) {
    LogSegment segment = last;
    for (; tail >= segment.end; segment = last) {
      LAST.compareAndSet(this, segment, segment.extend());
    }
    return tail >= segment.base && segment.fill(tail, item, alone);
  }

  /** Makes sure that no further message can be put. */
  void close() {
    long tail;
    do {
      tail = tail();
    } while (!isClosedAt(tail) && !put(tail, LogSegment.CLOSED, false));
  }

  /** Lets go of the messages below a position, which every subscription has passed. */
  void release(long position) {
    for (LogSegment segment = first; ; segment = first) {
      segment.clearBelow(position);
      if (position < segment.end || segment == last) {
        return;
      }
      if (FIRST.compareAndSet(this, segment, segment.next)) {
        segment.next = segment; // Else, once it is old, it would keep every later one alive.
      }
    }
  }
}
