package io.bchan.interprocess;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Is {@link Codec#UTF_8}. */
final class Utf8Codec implements Codec<String> {
  @Override
  public int size(String message) {
    return message.getBytes(StandardCharsets.UTF_8).length;
  }

  @Override
  public void write(String message, ByteBuffer to) {
    to.put(message.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String read(ByteBuffer from) {
    return new String(BYTES.read(from), StandardCharsets.UTF_8);
  }
}
