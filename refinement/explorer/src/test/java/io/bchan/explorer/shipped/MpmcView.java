package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.SpecSteps.HIDDEN;
import static io.bchan.explorer.shipped.SpecSteps.Shared.variable;

import io.bchan.buffer.internal.lockfree.MpmcHolder;
import io.bchan.explorer.Fields;
import io.bchan.explorer.shipped.SpecSteps.Shared;
import io.bchan.explorer.shipped.SpecSteps.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a compiled lock-free channel shares with LockFree: back, front, the three hints, and the
 * slots and links of the segments that can still be reached. A link is cut once the front has left
 * it, so the only cut that can be seen is that of a first segment which an {@link MpmcHolder}
 * keeps. Only with a holder can END be told from TAKEN, so a scenario that closes needs one.
 *
 * <p>The spec numbers each message by its sequence, so here any message stands for that number.
 * {@link MpmcBars} checks which message it is.
 */
record MpmcView(Fields list, Map<Integer, Fields> segments, int stride, Object end) {
  // As in the spec.
  private static final int NULL = 0;
  private static final int TAKEN = -1;
  private static final int END = -2;
  private static final int LINKED = -3;

  /** Returns the view for a spec with this initial state, whose segments have so many sequences. */
  static View<MpmcView> of(Map<String, String> initial, int stride) {
    List<Shared<MpmcView>> parts = new ArrayList<>();
    parts.add(variable("back", view -> view.numberOf(view.list.getObject("back"))));
    parts.add(variable("front", view -> view.numberOf(view.list.getObject("front"))));
    parts.add(variable("p", view -> view.hint(0)));
    parts.add(variable("limit", view -> view.hint(1)));
    parts.add(variable("c", view -> view.hint(4)));
    parts.add(new Shared<>("Stride", state -> stride, MpmcView::stride));
    for (int k = 0; initial.containsKey("slot[" + k + "]"); k++) {
      int sequence = k;
      parts.add(variable("slot[" + k + "]", view -> view.slot(sequence)));
      if (k % stride == 0) {
        parts.add(variable("link[" + k / stride + "]", view -> view.link(sequence / stride)));
      }
    }
    return new View<>(MpmcView::open, parts);
  }

  private static MpmcView open(Fields shared) {
    boolean held = shared.toString().equals(MpmcHolder.class.getSimpleName());
    Fields list = (held ? shared.getObject("channel") : shared).getObject("list");
    Fields front = list.getObject("front");
    int stride = front.getArray("slots").size();
    MpmcView view = new MpmcView(list, new HashMap<>(), stride, held ? shared.get("end") : null);
    view.addFrom(front);
    if (held) {
      view.addFrom(shared.getObject("first"));
    }
    return view;
  }

  private void addFrom(Fields first) {
    for (Object next = first; MpmcBars.is(next, "Segment"); ) {
      Fields segment = (Fields) next;
      segments.put(numberOf(segment), segment);
      next = segment.get("link");
    }
  }

  private int numberOf(Fields segment) {
    return segment.getInt("base") / stride;
  }

  /** A channel of fewer than 32 has no gaps between its hints. */
  private int hint(int cell) {
    return ((Long) list.getArray("hints").get(cell)).intValue();
  }

  private int slot(int sequence) {
    Fields segment = segments.get(sequence / stride);
    return segment == null
        ? absent(sequence / stride)
        : item(segment.getArray("slots").get(sequence % stride), sequence + 1);
  }

  private int link(int number) {
    Fields segment = segments.get(number);
    return segment == null ? absent(number) : item(segment.get("link"), LINKED);
  }

  /** A segment behind the front is gone, and one ahead of it has yet to be made. */
  private int absent(int number) {
    return number < numberOf(list.getObject("front")) ? HIDDEN : NULL;
  }

  private int item(Object item, int otherwise) {
    if (!MpmcBars.is(item, "Mark")) {
      return item == null ? NULL : otherwise;
    }
    return item.equals(end) ? END : TAKEN;
  }
}
