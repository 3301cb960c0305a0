package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/** A lock-free channel, with what a mapping could not reach through the channel's own fields. */
public final class MpmcHolder {
  public final Channel<Integer> channel;
  final Segment first;
  final Mark end = Mark.END;

  public MpmcHolder(int n, int segmentLength) {
    channel = TinySegments.lockFree(n, segmentLength, WaitStrategy.PARK);
    first = ((MpmcChannel<Integer>) channel).list.front;
  }

  /** Returns a bare channel with segments of one slot, for a scenario that names its factory. */
  public static Channel<Integer> bare(int n) {
    return new MpmcHolder(n, 1).channel;
  }
}
