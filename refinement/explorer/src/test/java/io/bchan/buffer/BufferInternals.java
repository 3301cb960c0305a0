package io.bchan.buffer;

import io.bchan.explorer.Fields;

/** All that the explorer's tests know of the ring's bells. */
public final class BufferInternals {
  /** After this many changes that wake nobody, a side gives up its fences. */
  public static final int LONG_RUN = Bell.LONG_RUN;

  private BufferInternals() {}

  /** Returns whether a change rings the ring's "room" or "arrival" with no fence. */
  public static boolean isStreaming(Fields ring, String bell) {
    return ring.getObject(bell).getInt("state") == 0;
  }
}
