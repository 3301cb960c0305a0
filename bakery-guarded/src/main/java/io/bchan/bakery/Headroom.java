package io.bchan.bakery;

/**
 * Makes a thread that is about to run out of stack do so before it joins a line. Leaving a line
 * takes a few frames, and a StackOverflowError on the way out would block the line for good.
 */
final class Headroom {
  /** Some two kilobytes when compiled, which covers the way out of a lock when interpreted. */
  private static final int FRAMES = 24;

  private Headroom() {}

  /** For a thread that will wait for a lock. */
  static void forLock() {
    long unused = descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** For a thread that will wait in a channel, and needs a lock to withdraw. */
  static void forChannel() {
    long unused = descend(3 * FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** The arguments are used after the call, so that each frame has to keep them. */
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    return frames == 0
        ? 0
        : (((descend(frames - 1, b, c, d, e, f, g, h, a) * a + b) * c + d) * e + f) * g + h;
  }
}
