package io.bchan.buffer.internal;

/** The range of a channel's capacity. */
public final class Capacity {
  private static final int MOST = 1 << 30;

  private Capacity() {}

  /** Returns the capacity, or throws if it is out of range. */
  public static int checked(int capacity) {
    if (capacity < 1 || capacity > MOST) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to 2^30 (" + MOST + "), not " + capacity);
    }
    return capacity;
  }
}
