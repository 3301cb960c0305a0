package io.bchan.buffer;

import io.bchan.channel.Channel;

/** A lock-free channel, with what a mapping could not reach through the channel's own fields. */
public final class ChainHolder {
  public final Channel<Integer> channel;
  final ChainSegment first;
  final Mark end = Mark.END;

  public ChainHolder(int n, int segmentLength) {
    channel = BufferInternals.chain(n, segmentLength, 2);
    first = ((Chain<Integer>) channel).front;
  }

  /** Returns a bare channel with segments of one slot, for a scenario that names its factory. */
  public static Channel<Integer> bare(int n) {
    return new ChainHolder(n, 1).channel;
  }
}
