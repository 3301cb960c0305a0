package io.bchan.interprocess;

import java.nio.ByteBuffer;

/**
 * Turns messages into bytes and back, so that a {@link MappedChannel} can carry them. Use {@link
 * #UTF_8} or {@link #BYTES}, or write a codec for your own type.
 *
 * <pre>{@code
 * record Point(int x, int y) {}
 * Codec<Point> points = new Codec<>() {
 *   public int size(Point point) {
 *     return 2 * Integer.BYTES;
 *   }
 *   public void write(Point point, ByteBuffer to) {
 *     to.putInt(point.x()).putInt(point.y());
 *   }
 *   public Point read(ByteBuffer from) {
 *     return new Point(from.getInt(), from.getInt());
 *   }
 * };
 * }</pre>
 *
 * <p>A codec is given a big-endian buffer that holds exactly the bytes of one message, from index
 * 0. The buffer is a private copy, which no other process can change, and is valid only during the
 * call. If a codec throws, the send or receive throws the same exception and has moved nothing. A
 * codec must not call the sender or receiver that is using it.
 *
 * @param <T> the type of the messages
 * @since 0.2.0
 */
public interface Codec<T> {
  /** Passes arrays of bytes. Each receive makes a new array. */
  Codec<byte[]> BYTES = new BytesCodec();

  /** Passes text as UTF-8. As in {@link String#getBytes}, an unpaired surrogate becomes a "?". */
  Codec<String> UTF_8 = new Utf8Codec();

  /** Returns how many bytes {@link #write} will write. */
  int size(T message);

  /** Writes the message into the buffer, whose length is what {@link #size} returned. */
  void write(T message, ByteBuffer to);

  /**
   * Returns the message that the buffer holds, which must not be null. A codec may fill and return
   * the same object each time, so that receiving allocates nothing for a message. Do not use such a
   * codec for batches, where every element would be that one object.
   */
  T read(ByteBuffer from);
}
