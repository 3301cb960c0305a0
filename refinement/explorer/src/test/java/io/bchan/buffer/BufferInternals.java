package io.bchan.buffer;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Fields;

/** All that the explorer's tests know of the ring's bells and segments, and of the chain. */
public final class BufferInternals {
  /** After this many changes that wake nobody, a side gives up its fences. */
  public static final int LONG_RUN = Bell.LONG_RUN;

  private BufferInternals() {}

  /** Returns a ring with segments of 2^shift places, any of which may see a collection. */
  public static <T> Channel<T> segmented(int n, int shift, WaitStrategy strategy) {
    return TinySegments.ring(n, shift, strategy);
  }

  /** Returns a lock-free channel with segments of this length, which keeps so many seats. */
  public static <T> Channel<T> chain(int n, int segmentLength, int keptSeats) {
    return TinySegments.chain(n, segmentLength, keptSeats, WaitStrategy.PARK);
  }

  /** Returns whether a change rings the ring's "room" or "arrival" with no fence. */
  public static boolean isStreaming(Fields ring, String bell) {
    return ring.getObject(bell).getInt("state") == 0;
  }
}
