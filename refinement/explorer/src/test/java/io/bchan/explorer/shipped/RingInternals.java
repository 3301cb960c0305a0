package io.bchan.explorer.shipped;

import io.bchan.explorer.Fields;
import java.util.List;

/** All that the explorer's tests know of the ring's private fields. */
record RingInternals(int n, long p, long c, List<?> slots) {
  /**
   * Reads a ring, or the one inside a guarded channel or a test's holder. p and c count every step.
   */
  static RingInternals of(Fields outer) {
    Fields ring = outer;
    while (!ring.toString().endsWith("Ring")) {
      ring = ring.getObject("ring");
    }
    int n = ring.getInt("n");
    int bits = ring.getInt("pointerBits");
    List<?> buf = ring.getArray("buf");
    int margin = (buf.size() - n) / 2;
    List<?> slots = buf.subList(margin, margin + n);
    return new RingInternals(
        n, steps(ring.getLong("p"), bits, n), steps(ring.getLong("c"), bits, n), slots);
  }

  private static long steps(long word, int bits, int n) {
    long pointer = word & ((1L << bits) - 1);
    if (pointer >= 2L * n) {
      throw new AssertionError("the pointer " + pointer + " is not below 2N");
    }
    return (word >>> bits) * 2 * n + pointer;
  }

  /** Returns the slot that a pointer names, as text; empty if it is null. */
  String at(long pointer) {
    Object message = slots.get((int) (pointer % n));
    return message == null ? "" : message.toString();
  }
}
