package io.bchan.crashes;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A change to a file: these bytes at that offset, or else that new length. */
record Damage(String kind, int at, ByteBuffer bytes) {
  private static final long[] EXTREMES = {
    -1, -2, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE
  };

  /** Picks damage for a file with these contents. It aims mostly at words that are in use. */
  static Damage pick(byte[] file, SplittableRandom random) {
    ByteBuffer words = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int at = target(words, random);
    int length = Math.min(1 + random.nextInt(random.nextBoolean() ? 16 : 600), file.length - at);
    int wordAt = at & -Long.BYTES;
    return switch (random.nextInt(11)) {
      case 0 -> flip(file, at + random.nextInt(Integer.BYTES), random.nextInt(Byte.SIZE));
      case 1 -> of("garbage", at, Messages.noise(random, length));
      case 2 -> of("zeros", at, new byte[length]);
      case 3 -> copy(file, Math.min(target(words, random), file.length - length), at, length);
      case 4 -> number(at, random.nextLong(-1, 2) * random.nextInt(1, 64), Integer.BYTES);
      case 5 -> number(at, EXTREMES[random.nextInt(5)], Integer.BYTES);
      case 6 -> number(wordAt, words.getLong(wordAt) + 4L * random.nextInt(-64, 64), Long.BYTES);
      case 7 -> number(wordAt, EXTREMES[random.nextInt(EXTREMES.length)], Long.BYTES);
      case 8 -> of("length", random.nextInt(file.length), new byte[0]);
      case 9 -> of("length", random.nextInt(file.length) & -4096, new byte[0]);
      default -> of("length", file.length + 1 + random.nextInt(5000), new byte[0]);
    };
  }

  private static int target(ByteBuffer file, SplittableRandom random) {
    // Pointers, flags and tickets lie at the start of a line, and may be 0.
    int step = random.nextInt(3) == 0 ? 128 : Integer.BYTES;
    boolean anywhere = random.nextInt(4) == 0;
    int[] targets =
        IntStream.iterate(0, at -> at < file.limit(), at -> at + step)
            .filter(at -> anywhere || file.getInt(at) != 0)
            .toArray();
    return targets[random.nextInt(targets.length)];
  }

  private static Damage flip(byte[] file, int at, int bit) {
    return of("a flipped bit", at, new byte[] {(byte) (file[at] ^ (1 << bit))});
  }

  private static Damage copy(byte[] file, int from, int to, int length) {
    return of("a copy from " + from, to, Arrays.copyOfRange(file, from, from + length));
  }

  private static Damage number(int at, long value, int width) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return of("the number " + value, at, Arrays.copyOf(bytes.putLong(value).array(), width));
  }

  private static Damage of(String kind, int at, byte[] bytes) {
    return new Damage(kind, at, ByteBuffer.wrap(bytes));
  }

  void applyTo(Path file) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      if (bytes.hasRemaining()) {
        out.getChannel().write(bytes.duplicate(), at);
      } else {
        out.setLength(at);
      }
    }
  }

  @Override
  public String toString() {
    return bytes.hasRemaining()
        ? kind + " in " + bytes.remaining() + " bytes at " + at
        : "a new length of " + at;
  }
}
