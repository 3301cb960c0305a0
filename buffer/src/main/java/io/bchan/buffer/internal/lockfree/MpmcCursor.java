package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.view.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a live {@link MpmcChannel}, oldest first. It shows each message at most once, and
 * every one that stays. On its way it unlinks the segments that hold only tombstones.
 *
 * <p>No message of this channel ever moves, so its serial is the sequence of its slot.
 */
class MpmcCursor<T> implements Cursor<T> {
  private final MpmcChannel<T> channel;

  /** The cursor shows nothing from this sequence on. */
  long end = Long.MAX_VALUE;

  /** The sequence at which it goes on. */
  private long sequence;

  /** Where it goes on; null if it must find its place from the front. */
  private @Nullable Segment segment;

  /** The segment that led to that one, if the cursor came from there. */
  private @Nullable Segment previous;

  /** How many of the segment's slots before the sequence may not be tombstones. */
  private int kept;

  private long serial = -1;

  /** The segments of the last message shown, and of one before it in an earlier segment. */
  private @Nullable Segment shownIn;

  private @Nullable Segment shownBefore;

  MpmcCursor(MpmcChannel<T> channel) {
    this.channel = channel;
  }

  @Override
  public long serial() {
    return serial;
  }

  /** Leaves out the messages before this serial. */
  void skipTo(long serial) {
    if (serial > sequence) {
      kept++;
      sequence = serial;
    }
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public @Nullable T next() {
    while (sequence < end) {
      Segment in = segment;
      if (in == null) {
        startAtTheHead();
        continue;
      }
      Object item = in.item(Math.min(sequence, in.end()));
      if (item == null || item == Mark.END) {
        return null;
      } else if (sequence >= in.end()) {
        leave(in);
      } else if (item == Mark.REMOVED) {
        sequence = in.skipTombstones(sequence);
      } else if (item == Mark.TAKEN) {
        sequence++;
        segment = null; // The receivers have overtaken it.
      } else {
        if (shownIn != in) {
          shownBefore = shownIn;
          shownIn = in;
        }
        kept++;
        serial = sequence++;
        return (T) item;
      }
    }
    return null;
  }

  private void startAtTheHead() {
    Segment front = channel.list.front;
    long head = channel.list.headIn(front);
    if (head != Segment.LEFT) {
      segment = front;
      previous = null;
      sequence = Math.max(sequence, head);
    }
  }

  private void leave(Segment in) {
    Segment next = in.next();
    if (next != null) {
      if (kept > 0 || previous == null || !channel.list.unlink(previous, in)) {
        previous = in;
      }
      kept = sequence > next.base ? 1 : 0;
      sequence = Math.max(sequence, next.base);
    }
    segment = next;
  }

  @Override
  public boolean remove(long serial) {
    Segment in = shownIn != null && serial >= shownIn.base ? shownIn : shownBefore;
    StackProbe.check();
    channel.senders.prepareToSignal();
    if (in == null || !channel.list.remove(in, serial)) {
      return false;
    }
    kept -= in == segment ? 1 : 0;
    channel.senders.signal();
    return true;
  }
}
