package io.bchan.buffer.internal.ring;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Fields;

/** All that the explorer's tests know of the ring buffer's signals and segments. */
public final class RingBuffers {
  /** After this many changes that wake nobody, a side gives up its fences. */
  public static final int LONG_RUN = Signal.LONG_RUN;

  private RingBuffers() {}

  /**
   * Returns a small one that starts with all its arrays, as those of 4,097 to 65,536 do. Its
   * segments have 2^shift slots, and any of them may see a collection.
   */
  public static <T> Channel<T> whole(int n, int shift) {
    return new SpscChannel<>(n, WaitStrategy.SPIN, new Segments(n, shift, 1, true));
  }

  /** Returns whether a change tells the signal "room" or "arrival" with no fence. */
  public static boolean isStreaming(Fields ring, String signal) {
    return ring.getObject(signal).getInt("state") == 0;
  }
}
