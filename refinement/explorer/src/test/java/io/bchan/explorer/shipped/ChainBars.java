package io.bchan.explorer.shipped;

import io.bchan.explorer.Fields;
import java.util.ArrayList;
import java.util.List;

/** The mapping from a compiled lock-free channel that is open to BChan: the spec's chBar. */
final class ChainBars {
  private ChainBars() {}

  /** Returns the messages from the first slot that is not taken to the first that is null. */
  static List<?> chBar(Fields chain) {
    List<Object> ch = new ArrayList<>();
    for (Object next = chain.get("front"); is(next, "ChainSegment"); ) {
      Fields segment = (Fields) next;
      for (Object item : segment.getArray("slots")) {
        if (item == null) {
          return ch;
        }
        if (!ch.isEmpty() || !is(item, "Mark")) {
          ch.add(item);
        }
      }
      next = segment.get("link");
    }
    return ch;
  }

  static boolean is(Object value, String type) {
    return value instanceof Fields && value.toString().endsWith(type);
  }
}
