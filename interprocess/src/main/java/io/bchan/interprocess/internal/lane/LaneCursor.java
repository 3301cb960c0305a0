package io.bchan.interprocess.internal.lane;

import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.interprocess.internal.file.Storage;

/** One side's private position in a lane, which may be ahead of the pointer that it publishes. */
public abstract class LaneCursor {
  /** Sides that are closer than this take each other's cache lines. */
  private static final int LEAD = 1 << 16;

  private static final int SPINS_PER_RECORD = 8;

  /** A few microseconds. */
  private static final int MOST_SPINS = 128;

  final Lane lane;
  final Storage storage;

  /** This side's pointer, as the file has it. */
  long published;

  long position;

  /** The position modulo the lane's size. It may also be that size. */
  int index;

  /** How far the position may go, by the other side's pointer as it was last read. */
  long limit;

  private long positionAtRefresh;
  private int recordsSinceRefresh;

  LaneCursor(Lane lane, long pointer) {
    this.lane = lane;
    storage = lane.storage;
    published = pointer;
    limit = pointer;
    rewind();
  }

  /** Undoes whatever has not been published. */
  public final void rewind() {
    position = published;
    index = Math.floorMod(published, lane.size);
  }

  /** Returns whether there is anything to publish. */
  public final boolean hasMoved() {
    return position != published;
  }

  final void passRecord(long recordPosition, int recordIndex, int length) {
    position = recordPosition + Lane.recordSize(length);
    index = recordIndex + Lane.recordSize(length);
    recordsSinceRefresh++;
  }

  /**
   * Is called before the other side's pointer is read again. If this side is chasing a stream, it
   * lets the other get ahead: each read takes a cache line that the other needs for every record.
   */
  final void backOff() {
    if (recordsSinceRefresh > 1 && position - positionAtRefresh < Math.min(LEAD, lane.size / 4)) {
      WaitPolicy.pause(Math.min(recordsSinceRefresh * SPINS_PER_RECORD, MOST_SPINS));
    }
    recordsSinceRefresh = 0;
    positionAtRefresh = position;
  }
}
