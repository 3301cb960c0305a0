package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.SpecSteps.HIDDEN;
import static io.bchan.explorer.shipped.SpecSteps.Shared.variable;

import io.bchan.buffer.ChainHolder;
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
 * it, so the only cut that can be seen is that of a first segment which a {@link ChainHolder}
 * keeps. Only with a holder can END be told from TAKEN, so a scenario that closes needs one.
 *
 * <p>The spec numbers each message by its place, so here any message stands for that number. {@link
 * ChainBars} checks which message it is.
 */
record ChainView(Fields chain, Map<Integer, Fields> segments, int stride, Object end) {
  // As in the spec.
  private static final int NULL = 0;
  private static final int TAKEN = -1;
  private static final int END = -2;
  private static final int LINKED = -3;

  /** Returns the view for a spec with this initial state, whose segments have so many places. */
  static View<ChainView> of(Map<String, String> initial, int stride) {
    List<Shared<ChainView>> parts = new ArrayList<>();
    parts.add(variable("back", view -> view.numberOf(view.chain.getObject("back"))));
    parts.add(variable("front", view -> view.numberOf(view.chain.getObject("front"))));
    parts.add(variable("p", view -> view.hint(0)));
    parts.add(variable("limit", view -> view.hint(1)));
    parts.add(variable("c", view -> view.hint(4)));
    parts.add(new Shared<>("Stride", state -> stride, ChainView::stride));
    for (int k = 0; initial.containsKey("slot[" + k + "]"); k++) {
      int place = k;
      parts.add(variable("slot[" + k + "]", view -> view.slot(place)));
      if (k % stride == 0) {
        parts.add(variable("link[" + k / stride + "]", view -> view.link(place / stride)));
      }
    }
    return new View<>(ChainView::open, parts);
  }

  private static ChainView open(Fields shared) {
    boolean held = shared.toString().equals(ChainHolder.class.getSimpleName());
    Fields chain = held ? shared.getObject("channel") : shared;
    Fields front = chain.getObject("front");
    int stride = front.getArray("slots").size();
    ChainView view = new ChainView(chain, new HashMap<>(), stride, held ? shared.get("end") : null);
    view.addFrom(front);
    if (held) {
      view.addFrom(shared.getObject("first"));
    }
    return view;
  }

  private void addFrom(Fields first) {
    for (Object next = first; ChainBars.is(next, "ChainSegment"); ) {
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
    return ((Long) chain.getArray("hints").get(cell)).intValue();
  }

  private int slot(int place) {
    Fields segment = segments.get(place / stride);
    return segment == null
        ? absent(place / stride)
        : item(segment.getArray("slots").get(place % stride), place + 1);
  }

  private int link(int number) {
    Fields segment = segments.get(number);
    return segment == null ? absent(number) : item(segment.get("link"), LINKED);
  }

  /** A segment behind the front is gone, and one ahead of it has yet to be made. */
  private int absent(int number) {
    return number < numberOf(chain.getObject("front")) ? HIDDEN : NULL;
  }

  private int item(Object item, int otherwise) {
    if (!ChainBars.is(item, "Mark")) {
      return item == null ? NULL : otherwise;
    }
    return item.equals(end) ? END : TAKEN;
  }
}
