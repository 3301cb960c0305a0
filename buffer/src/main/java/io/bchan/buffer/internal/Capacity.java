package io.bchan.buffer.internal;

/** The range of a channel's capacity. */
public final class Capacity {
  /** The largest capacity of a ring buffer. */
  public static final int MOST_IN_RING = 1 << 30;

  private Capacity() {}

  /** Returns the capacity of a ring buffer, or throws if it is out of range. */
  public static int checked(int capacity) {
    if (capacity < 1 || capacity > MOST_IN_RING) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to 2^30 (" + MOST_IN_RING + "), not " + capacity);
    }
    return capacity;
  }

  /** The same for a channel that makes its slots as it needs them. */
  public static int positive(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException(
          "capacity must be from 1 to Integer.MAX_VALUE ("
              + Integer.MAX_VALUE
              + "), not "
              + capacity);
    }
    return capacity;
  }
}
