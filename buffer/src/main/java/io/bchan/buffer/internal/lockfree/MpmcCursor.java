package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.view.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a live {@link MpmcChannel}, oldest first. It shows each message at most once, and
 * every one that stays. Where it finds a slot taken, it starts again from the head and skips what
 * it has shown.
 */
final class MpmcCursor<T> implements Cursor<T> {
  private final MpmcChannel<T> channel;

  /** Of the message last shown. */
  private long serial = -1;

  /** Where the cursor goes on; null if from the head. */
  @Nullable Segment segment;

  long sequence;

  /** How often it has had to start again. */
  int misses;

  MpmcCursor(MpmcChannel<T> channel) {
    this.channel = channel;
  }

  @Override
  public long serial() {
    return serial;
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public @Nullable T next() {
    Loans.Returned returned = channel.loans.oldestAfter(serial);
    if (returned != null) {
      serial = returned.serial();
      return (T) returned.message();
    }
    return nextInSlots();
  }

  /** As next, but leaves out what sinks have returned. */
  @SuppressWarnings("unchecked") // As above.
  @Nullable T nextInSlots() {
    while (true) {
      Segment in = segment;
      if (in == null) {
        in = channel.list.front;
        sequence = channel.list.headIn(in);
        segment = sequence == Segment.LEFT ? null : in;
        continue;
      }
      Object item = in.item(sequence);
      if (item == null || item == Mark.END) {
        return null;
      }
      if (item instanceof Mark) {
        segment = sequence == in.end() ? in.next() : null;
        misses += segment == null ? 1 : 0;
      } else if (in.serialAt(sequence++) > serial) {
        serial = in.serialAt(sequence - 1);
        return (T) item;
      }
    }
  }
}
