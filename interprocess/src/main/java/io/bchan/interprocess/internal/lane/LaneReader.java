package io.bchan.interprocess.internal.lane;

/** The receiver's steps in a {@link Lane}. For one thread at a time. */
public final class LaneReader extends LaneCursor {
  /** Whether the lane had ended when p was last read. */
  private boolean ended;

  /** Goes on where the last receiver stopped. */
  public LaneReader(Lane lane) {
    super(lane, lane.storage.getVolatile(lane.cAt));
    refresh();
  }

  /** Returns whether there is a record to read. */
  public boolean hasRecord() {
    if (position == limit) {
      backOff();
      refresh();
    }
    return position != limit;
  }

  private void refresh() {
    long word = storage.getVolatile(lane.pAt);
    long p = word & ~Lane.ENDED;
    lane.checkPointers(p, position);
    limit = p;
    ended = p != word;
  }

  /** Returns whether {@link #hasRecord} has found that no record will ever come. */
  public boolean isSpent() {
    return ended && position == limit;
  }

  /** Returns whether {@link #hasRecord} would find a record, or damage. It changes nothing. */
  public boolean isReady() {
    return position != limit || (storage.getVolatile(lane.pAt) & ~Lane.ENDED) != position;
  }

  /**
   * Copies the record that {@link #hasRecord} has found, and passes it. It stays in the lane until
   * that is published. If it is damaged, this returns false, and passes nothing.
   */
  public boolean read(Payload payload) {
    boolean wraps = isAtPadding();
    long start = wraps ? position + lane.size - index : position;
    int at = wraps ? 0 : index;
    int length = storage.getInt(lane.start + at);
    long stamp = storage.getLong(lane.start + at + Lane.STAMP_AT);
    if (!isOf(start, stamp)
        || length < 0
        || length > lane.size
        || Lane.recordSize(length) > Math.min(lane.size - at, limit - start)) {
      return false;
    }
    payload.resize(length);
    storage.get(lane.start + at + Lane.HEADER, payload.bytes, length);
    if (stamp != lane.stamp(start, payload.checksum())) {
      return false;
    }
    passRecord(start, at, length);
    return true;
  }

  private boolean isAtPadding() {
    return lane.size - index < Lane.HEADER
        || (storage.getInt(lane.start + index) == Lane.PADDING
            && storage.getLong(lane.start + index + Lane.STAMP_AT)
                == lane.stamp(position, Lane.PADDING_CHECKSUM));
  }

  private boolean isAtHeader() {
    return lane.size - index >= Lane.HEADER
        && isOf(position, storage.getLong(lane.start + index + Lane.STAMP_AT));
  }

  /** The low half of a stamp does not depend on the payload. */
  private boolean isOf(long start, long stamp) {
    return (int) stamp == (int) lane.stamp(start, 0);
  }

  /** Passes a damaged record, up to the next header or to p, and returns what to tell the user. */
  public String skipDamage() {
    long from = position;
    if (isAtPadding() && lane.size - index < limit - position) {
      position += lane.size - index;
      index = 0;
    }
    do {
      position += Lane.ALIGNMENT;
      index = (index + Lane.ALIGNMENT) % lane.size;
    } while (position < limit && !isAtHeader());
    return (position - from)
        + " bytes of lane "
        + lane.number
        + " held no whole message, as after a power cut, and were skipped";
  }

  /** Frees what has been passed, and returns whether the sender must be woken. */
  public boolean publish() {
    boolean wake = lane.publish(lane.cAt, published, position, lane.awaitedCAt);
    published = position;
    return wake;
  }

  /** Asks to be woken by the next record, or by the lane's end. */
  public void announce() {
    if (storage.getVolatile(lane.awaitedPAt) != position + 1) { // Spares an idle lane the fence.
      storage.setVolatile(lane.awaitedPAt, position + 1);
    }
  }
}
