package io.bchan.explorer.shipped;

import io.bchan.explorer.Fields;
import java.util.ArrayList;
import java.util.List;

/** The mapping from a compiled lock-free channel that is open to BChan: the spec's chBar. */
final class MpmcBars {
  private MpmcBars() {}

  /** Returns the messages from the first slot that is not taken to the first that is null. */
  static List<?> chBar(Fields channel) {
    List<Object> ch = new ArrayList<>();
    for (Object next = channel.getObject("list").get("front"); is(next, "Segment"); ) {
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
