package io.bchan.buffer;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/** Small rings that start with all their arrays, as those of 4,097 to 65,536 do. */
public final class WholeRings {
  private WholeRings() {}

  /** Returns one with segments of 2^shift places, any of which may see a collection. */
  public static <T> Channel<T> create(int n, int shift) {
    return new Ring<>(n, WaitStrategy.SPIN, new Segments(n, shift, 1, true));
  }
}
