package io.bchan.explorer.shipped;

import io.bchan.explorer.Fields;
import java.util.List;

/** All that the explorer's tests know of the ring's private fields. */
record RingInternals(int n, long p, long c, int shift, int margin, List<?> directory) {
  /** Reads a ring, or the one inside a guarded channel or a test's holder. */
  static RingInternals of(Fields outer) {
    Fields ring = ringIn(outer);
    Fields segments = ring.getObject("segments");
    return new RingInternals(
        ring.getInt("n"),
        ring.getLong("p"),
        ring.getLong("c"),
        segments.getInt("shift"),
        segments.getInt("margin"),
        segments.getArray("directory"));
  }

  static boolean hasSeenACollection(Fields outer) {
    return ringIn(outer).getObject("segments").getLong("firstYoung") > 0;
  }

  private static Fields ringIn(Fields outer) {
    Fields ring = outer;
    while (!ring.toString().endsWith("Ring")) {
      boolean wrapsAChannel = ring.toString().matches(".*(Channel|Check)");
      ring = ring.getObject(wrapsAChannel ? "inner" : "ring");
    }
    return ring;
  }

  /** Returns the slot of a place, as text; empty if it is null or has no array. */
  String at(long place) {
    List<?> array = (List<?>) directory.get((int) ((place >> shift) % directory.size()));
    Object message = array == null ? null : array.get(margin + (int) (place % (1 << shift)));
    return message == null ? "" : message.toString();
  }
}
