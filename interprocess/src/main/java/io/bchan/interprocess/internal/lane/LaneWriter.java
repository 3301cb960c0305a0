package io.bchan.interprocess.internal.lane;

/** The sender's steps in a {@link Lane}. For one thread at a time. */
public final class LaneWriter extends LaneCursor {
  private static final int CACHE_LINE = 64;
  private static final int PREFETCH = 4096;

  /** The position up to which cache lines have been fetched. */
  private long prefetched;

  /** The value of c that was announced last. */
  private long awaited;

  /** Goes on where the last sender stopped. The lane must not have ended. */
  public LaneWriter(Lane lane) {
    super(lane, lane.storage.getVolatile(lane.pAt));
    refresh();
  }

  /** Returns whether a message of that length fits. */
  public boolean hasRoom(int length) {
    if (endOf(length) > limit) {
      backOff();
      refresh();
    }
    return endOf(length) <= limit;
  }

  private long endOf(int length) {
    int record = Lane.recordSize(length);
    int rest = lane.size - index;
    return position + (record > rest ? rest + record : record);
  }

  private void refresh() {
    long c = storage.getVolatile(lane.cAt);
    lane.checkPointers(published, c);
    limit = c + lane.size;
  }

  /** Writes a record, which {@link #hasRoom} has allowed. It is not sent until it is published. */
  public void write(Payload payload) {
    int length = payload.length;
    if (Lane.recordSize(length) > lane.size - index) {
      pad();
    }
    if (position + Lane.recordSize(length) > prefetched) {
      prefetch();
    }
    writeHeader(length, payload.checksum());
    storage.put(lane.start + index + Lane.HEADER, payload.bytes, length);
    passRecord(position, index, length);
  }

  private void pad() {
    if (lane.size - index >= Lane.HEADER) {
      writeHeader(Lane.PADDING, Lane.PADDING_CHECKSUM);
    }
    position += lane.size - index;
    index = 0;
  }

  private void writeHeader(int length, int checksum) {
    storage.putInt(lane.start + index, length);
    storage.putLong(lane.start + index + Lane.STAMP_AT, lane.stamp(position, checksum));
  }

  /**
   * Stores to the free cache lines ahead, so that the processor takes them from the receiver's core
   * together. Otherwise each send would wait for its own, which between distant cores is three
   * times as slow.
   */
  private void prefetch() {
    int bytes = (int) Math.min(Math.min(PREFETCH, lane.size - index), limit - position);
    for (int i = CACHE_LINE; i < bytes; i += CACHE_LINE) {
      storage.putInt(lane.start + index + i, 0);
    }
    prefetched = position + bytes;
  }

  /** Sends what has been written, and returns whether the receiver must be woken. */
  public boolean publish() {
    boolean wake = lane.publish(lane.pAt, published, position, lane.awaitedPAt);
    published = position;
    return wake;
  }

  /** Ends the lane for good. The receiver must be woken. */
  public void end() {
    storage.setVolatile(lane.pAt, published + Lane.ENDED);
  }

  /** Returns the value of c at which a message of that length fits. */
  public long cForRoom(int length) {
    return endOf(length) - lane.size;
  }

  /** Returns the value of c at which it fits, and a quarter of the lane is free. */
  public long cForAmpleRoom(int length) {
    return Math.max(cForRoom(length), position + lane.size / 4 - lane.size);
  }

  /** Returns whether c has reached that value, or has gone back, which is damage. */
  public boolean hasReached(long c) {
    long now = storage.getVolatile(lane.cAt);
    return now >= c || now < limit - lane.size;
  }

  /** Asks to be woken when c reaches that value, or a lower one that is still awaited. */
  public void announce(long c) {
    if (c < awaited || hasReached(awaited)) {
      storage.setVolatile(lane.awaitedCAt, c);
      awaited = c;
    }
  }
}
