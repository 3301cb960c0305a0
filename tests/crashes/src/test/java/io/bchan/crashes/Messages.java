package io.bchan.crashes;

import io.bchan.interprocess.Codec;
import io.bchan.interprocess.internal.lane.Payload;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Messages in which any wrong byte shows. */
final class Messages {
  private Messages() {}

  /** Returns noise of that length. */
  static byte[] noise(SplittableRandom random, int length) {
    byte[] message = new byte[length];
    random.nextBytes(message);
    return message;
  }

  /** Returns a length that is often the least, the greatest, or short. */
  static int length(SplittableRandom random, int largest) {
    return switch (random.nextInt(8)) {
      case 0 -> 0;
      case 1 -> largest;
      case 2, 3 -> random.nextInt(largest + 1);
      default -> random.nextInt(Math.min(largest, 24) + 1);
    };
  }

  /** Returns a message that begins with its number, which also decides its length and the rest. */
  static byte[] numbered(long number, int largest) {
    SplittableRandom random = new SplittableRandom(number);
    byte[] message = noise(random, Long.BYTES + length(random, largest - Long.BYTES));
    return ByteBuffer.wrap(message).putLong(number).array();
  }

  /** Returns the number of a message, and throws unless it is whole. */
  static long numberOf(byte[] message, int largest) {
    long number = message.length < Long.BYTES ? 0 : ByteBuffer.wrap(message).getLong();
    if (!Arrays.equals(message, numbered(number, largest))) {
      throw new AssertionError("a message that was never sent: " + Arrays.toString(message));
    }
    return number;
  }

  static Payload fill(Payload payload, byte[] message) {
    payload.resize(message.length);
    payload.buffer().put(message);
    return payload;
  }

  static byte[] contents(Payload payload) {
    return Codec.BYTES.read(payload.buffer());
  }
}
