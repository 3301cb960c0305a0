package io.bchan.interprocess;

import java.nio.ByteBuffer;

/** Is {@link Codec#BYTES}. */
final class BytesCodec implements Codec<byte[]> {
  @Override
  public int size(byte[] message) {
    return message.length;
  }

  @Override
  public void write(byte[] message, ByteBuffer to) {
    to.put(message);
  }

  @Override
  public byte[] read(ByteBuffer from) {
    byte[] message = new byte[from.remaining()];
    from.get(message);
    return message;
  }
}
