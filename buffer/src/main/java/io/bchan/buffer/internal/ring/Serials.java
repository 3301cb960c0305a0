package io.bchan.buffer.internal.ring;

import java.util.Arrays;

/**
 * Finds a ring's messages again after removal from the middle has moved the older ones up.
 *
 * <p>A message's <i>sequence</i> is the number of messages that leave before it, and its
 * <i>serial</i> is the number that were sent before it. So its sequence is its serial, plus one for
 * each newer message that has been removed. This table lists the gaps that removals have left among
 * the serials. Gaps that touch are one, so there are never more of them than messages.
 */
final class Serials {
  /** For a ring in which nothing has moved. It has no room, so it never changes. */
  static final Serials UNMOVED = new Serials(new long[1], new long[1], 1);

  /** The serial after each gap, ascending. Everything before the first has left. */
  private final long[] ends;

  /** How many serials are in each gap and those before it. */
  private final long[] totals;

  private int size;

  private Serials(long[] ends, long[] totals, int size) {
    this.ends = ends;
    this.totals = totals;
    this.size = size;
  }

  /** Returns the serial of the message at a sequence that the head has not passed. */
  long serialAt(long sequence) {
    int gap = gapBeforeSequence(sequence);
    return ends[gap] + (sequence - sequenceAfter(gap));
  }

  /** Returns a message's sequence. It is -1, or before the head, if the message has left. */
  long sequenceOf(long serial) {
    long sequence = sequenceFrom(serial);
    return serialAt(sequence) == serial ? sequence : -1;
  }

  /** Returns the first sequence whose serial is at least this one. It may be before the head. */
  long sequenceFrom(long serial) {
    int gap = gapBeforeSerial(serial);
    if (gap < 0) {
      return sequenceAfter(0);
    }
    long sequence = sequenceAfter(gap) + (serial - ends[gap]);
    return gap + 1 < size ? Math.min(sequence, sequenceAfter(gap + 1)) : sequence;
  }

  /** Returns a table for the messages from the head on, which later removals do not change. */
  Serials copy(long head) {
    return this == UNMOVED ? this : copy(gapBeforeSequence(head), 0);
  }

  /**
   * Returns this table, or one to use in its place, with room for so many more removals and not far
   * more.
   */
  Serials withRoom(long head, int removals) {
    int first = gapBeforeSequence(head);
    int room = Math.max(removals, size - first);
    return ends.length - size >= removals && ends.length / 4 <= room ? this : copy(first, room);
  }

  private Serials copy(int first, int room) {
    int end = size + room;
    return new Serials(
        Arrays.copyOfRange(ends, first, end), Arrays.copyOfRange(totals, first, end), size - first);
  }

  /** Notes the removal of {@code count} messages that were held, whose serials ascend. */
  void add(long[] serials, int count) {
    // The later gaps go to the end of the arrays, and are merged back with the new ones.
    int kept = gapBeforeSerial(serials[0]) + 1;
    int later = ends.length - (size - kept);
    System.arraycopy(ends, kept, ends, later, size - kept);
    System.arraycopy(totals, kept, totals, later, size - kept);
    size = kept;
    long oldTotal = totals[kept - 1];
    for (int i = 0; i < count || later < ends.length; ) {
      if (later == ends.length || (i < count && serials[i] < ends[later])) {
        append(serials[i++] + 1, 1);
      } else {
        long length = totals[later] - oldTotal;
        oldTotal = totals[later];
        append(ends[later++], length);
      }
    }
  }

  private void append(long end, long length) {
    long total = totals[size - 1] + length;
    if (ends[size - 1] != end - length) {
      size++;
    }
    ends[size - 1] = end;
    totals[size - 1] = total;
  }

  private long sequenceAfter(int gap) {
    return ends[gap] + (totals[size - 1] - totals[gap]);
  }

  private int gapBeforeSerial(long serial) {
    int found = serial >= ends[size - 1] ? size - 1 : Arrays.binarySearch(ends, 0, size, serial);
    return found >= 0 ? found : -found - 2;
  }

  private int gapBeforeSequence(long sequence) {
    int low = sequence >= ends[size - 1] ? size - 1 : 0;
    for (int high = size - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (sequenceAfter(middle) <= sequence) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
