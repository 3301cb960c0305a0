package io.bchan.interprocess.internal.lane;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A private copy of one message's bytes, which is used again for each. */
public final class Payload {
  /** Messages of this many consecutive lengths need no new buffer. A power of two. */
  private static final int BUFFERS = 1024;

  private final CRC32C crc = new CRC32C();
  private final @Nullable ByteBuffer[] buffers = new ByteBuffer[BUFFERS];
  byte[] bytes = new byte[0];
  int length;

  /** Starts empty. */
  public Payload() {}

  /** Sets the length, which leaves the bytes unspecified. */
  public void resize(int newLength) {
    if (newLength > bytes.length) {
      bytes = new byte[Math.max(newLength, bytes.length + bytes.length / 2)];
      Arrays.fill(buffers, null);
    }
    length = newLength;
  }

  /** Returns a big-endian buffer of exactly these bytes. */
  public ByteBuffer buffer() {
    ByteBuffer buffer = buffers[length & (BUFFERS - 1)];
    if (buffer == null || buffer.capacity() != length) {
      buffer = ByteBuffer.wrap(bytes).slice(0, length);
      buffers[length & (BUFFERS - 1)] = buffer;
    }
    return buffer.clear().order(ByteOrder.BIG_ENDIAN);
  }

  int checksum() {
    crc.reset();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
