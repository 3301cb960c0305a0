package io.bchan.explorer.shipped;

import io.bchan.explorer.Fields;
import io.bchan.support.RingState;
import java.util.Objects;

/** A ring inside the explorer, with its messages as text. */
record RingInternals(RingState state) {
  /** Reads a ring, or the one inside a guarded channel or a test's holder. */
  static RingInternals of(Fields outer) {
    return new RingInternals(RingState.of(ringIn(outer), RingInternals::field));
  }

  static boolean hasSeenACollection(Fields outer) {
    return RingState.hasSeenACollection(ringIn(outer), RingInternals::field);
  }

  private static Object field(Object owner, String name) {
    return ((Fields) owner).get(name);
  }

  private static Fields ringIn(Fields outer) {
    Fields ring = outer;
    while (!ring.toString().matches(".*(SpscChannel|BareRing)")) {
      boolean wrapsAChannel = ring.toString().matches(".*(Channel|Check)");
      ring = ring.getObject(wrapsAChannel ? "inner" : "ring");
    }
    return ring;
  }

  int n() {
    return state.n();
  }

  long p() {
    return state.p();
  }

  long c() {
    return state.c();
  }

  /** Returns the slot of a sequence, as text; empty if it is null or has no array. */
  String at(long sequence) {
    return Objects.toString(state.at(sequence), "");
  }
}
