package io.bchan.buffer.internal.lockfree;

/**
 * An attempt to remove the message at a sequence, and how many removals succeeded before it.
 *
 * <p>A removal must put a tombstone in its slot and give its room back, both at one moment. So a
 * remover first announces its attempt, and the count of removals is read from the last attempt and
 * its slot. The tombstone is thus counted from the moment at which it is there, though its remover
 * may have stopped. The next remover completes that attempt before it announces its own.
 */
record Removal(long earlier, Segment segment, long sequence) {
  /** Stands before the first attempt, as one that failed. */
  static final Removal NONE = new Removal(0, new Segment(0, new Object[] {Mark.TAKEN}), 0);

  /** Returns how many removals have succeeded, if this is the last attempt. */
  long count() {
    return segment.item(sequence) == Mark.REMOVED ? earlier + 1 : earlier;
  }

  /** Puts the tombstone in place, unless the message has left. Any thread may do so. */
  void complete() {
    Object item = segment.item(sequence);
    if (Mark.isMessage(item)) {
      segment.replace(sequence, item, Mark.REMOVED);
    }
  }
}
