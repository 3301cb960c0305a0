package io.bchan.benchmarks.race;

import io.bchan.interprocess.Codec;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes and checks every word of a record: each is the message's number plus its own offset. */
final class NumberedCodec implements Codec<Numbered> {
  /** The longest batch. The codec fills this many objects in turn, and so allocates nothing. */
  static final int BATCH = 256;

  private final RecordSize size;
  private final Numbered[] reused = new Numbered[BATCH];
  private int reads;

  NumberedCodec(RecordSize size) {
    this.size = size;
    Arrays.setAll(reused, i -> new Numbered());
  }

  @Override
  public int size(Numbered message) {
    return size.bytes();
  }

  @Override
  public void write(Numbered message, ByteBuffer to) {
    long number = message.number;
    int bytes = size.bytes();
    for (int at = 0; at <= bytes - Long.BYTES; at += Long.BYTES) {
      to.putLong(at, number + at);
    }
    if (bytes % Long.BYTES != 0) {
      to.putInt(bytes - Integer.BYTES, (int) number);
    }
  }

  @Override
  public Numbered read(ByteBuffer from) {
    long number = from.getLong(0);
    int bytes = size.bytes();
    long wrong = 0;
    for (int at = Long.BYTES; at <= bytes - Long.BYTES; at += Long.BYTES) {
      wrong |= from.getLong(at) ^ (number + at);
    }
    if (bytes % Long.BYTES != 0) {
      wrong |= from.getInt(bytes - Integer.BYTES) ^ (int) number;
    }
    if (wrong != 0) {
      throw new IllegalStateException("a record was torn");
    }
    return reused[reads++ & (BATCH - 1)].set(number);
  }
}
