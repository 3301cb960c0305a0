package io.bchan.interprocess;

import java.nio.ByteBuffer;

/**
 * Turns messages into bytes and back.
 *
 * <p>A codec is given a big-endian buffer that holds exactly the bytes of one message, from index
 * 0. The buffer is valid only during the call. If a codec throws, the send or the receive has moved
 * nothing.
 *
 * @param <T> the type of the messages
 */
public interface Codec<T> {
  /** Passes arrays of bytes. Each receive makes a new array. */
  Codec<byte[]> BYTES = new BytesCodec();

  /** Passes text. As in {@link String#getBytes}, half of a surrogate pair becomes a "?". */
  Codec<String> UTF_8 = new Utf8Codec();

  /** Returns how many bytes {@link #write} will write. */
  int size(T message);

  /** Fills the buffer, whose length is {@link #size}. */
  void write(T message, ByteBuffer to);

  /**
   * Returns the message, which must not be null. A codec may fill and return the same object each
   * time, so that receiving allocates nothing. Such a codec is of no use for batches.
   */
  T read(ByteBuffer from);
}
