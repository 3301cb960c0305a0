package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.SpecSteps.Shared.number;
import static io.bchan.explorer.shipped.SpecSteps.Shared.variable;

import io.bchan.explorer.Fields;
import io.bchan.explorer.shipped.SpecSteps.Shared;
import io.bchan.explorer.shipped.SpecSteps.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What the compiled ring shares with ShippedRing: p, c, the end, and every slot that each entry of
 * the directory leads to. Arrays have no names in the class, so they are known by their contents.
 */
record RingView(RingInternals ring, Object end) {
  private static final int NO_ARRAY = -1;

  /** Returns the view for a spec with this initial state, whose segments have so many slots. */
  static View<RingView> of(Map<String, String> initial, int stride) {
    List<Shared<RingView>> parts = new ArrayList<>();
    parts.add(variable("p", view -> (int) view.ring.p()));
    parts.add(variable("c", view -> (int) view.ring.c()));
    parts.add(variable("end", RingView::ending));
    int entries = (int) initial.keySet().stream().filter(k -> k.startsWith("directory[")).count();
    parts.add(
        new Shared<>("entries", state -> entries, view -> view.ring.state().directory().size()));
    parts.add(new Shared<>("Stride", state -> stride, view -> 1 << view.ring.state().shift()));
    for (int sequence = 0; sequence < entries * stride; sequence++) {
      parts.add(slot(sequence / stride, sequence % stride, stride));
    }
    return new View<>(RingView::open, parts);
  }

  private static Shared<RingView> slot(int entry, int index, int stride) {
    String name = "directory[" + entry + "]";
    return new Shared<>(
        name + "[" + index + "]",
        state -> {
          int array = number(state, name);
          return array == 0
              ? NO_ARRAY
              : number(state, "buf[" + ((array - 1) * stride + index) + "]");
        },
        view -> view.message(entry, entry * stride + index));
  }

  private static RingView open(Fields shared) {
    Fields ring = shared.toString().endsWith("SpscChannel") ? shared : shared.getObject("ring");
    return new RingView(RingInternals.of(shared), ring.get("end"));
  }

  /** Returns a slot's message as text; empty if it is null or has no array. */
  static String at(RingInternals ring, long sequence) {
    Object message = ring.state().at(sequence);
    // An object's view prints only its class, which would make all boxes alike.
    return message instanceof Fields box
        ? "" + box.getInt("number")
        : message == null ? "" : message.toString();
  }

  private int message(int entry, int sequence) {
    return ring.state().directory().get(entry) == null
        ? NO_ARRAY
        : Integer.parseInt("0" + at(ring, sequence));
  }

  /** The field holds a record for a close, and the cause for a cancel. */
  private int ending() {
    return end == null ? 0 : end.toString().endsWith("Closed") ? 1 : 2;
  }
}
