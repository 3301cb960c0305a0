package io.bchan.buffer;

/** The range of a channel's capacity. */
final class Capacity {
  private static final int MOST = 1 << 30;

  private Capacity() {}

  static int checked(int capacity) {
    if (capacity < 1 || capacity > MOST) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to 2^30 (" + MOST + "), not " + capacity);
    }
    return capacity;
  }
}
