package io.bchan.specs;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Figure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** How the specs' states are shown. */
final class Pictures {
  private static final int LONGEST_ROW = 24;

  private Pictures() {}

  /** Returns names and values, which alternate, as a map in that order. */
  static Map<String, Object> variables(Object... namesAndValues) {
    Map<String, Object> variables = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      variables.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return variables;
  }

  /** Returns a buffer's variables, and then some more. */
  static Map<String, Object> buffer(BBuf<Integer> b, Object... more) {
    Map<String, Object> all =
        variables("in", b.in(), "out", b.out(), "buf", b.buf(), "p", b.p(), "c", b.c());
    all.putAll(variables(more));
    return all;
  }

  /** Draws the ring, with its own pointers and the mapped ones, above the channel it stands for. */
  static List<Figure> ring(BBuf<Integer> b, int p, int c, List<?> slots) {
    int n = b.capacity();
    List<Figure.Cell> cells = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      boolean inUse = Math.floorMod(i - b.c(), n) < b.minus(b.p(), b.c());
      cells.add(new Figure.Cell(slots.get(i).toString(), String.valueOf(i), inUse));
    }
    return List.of(
        new Figure.Wheel("buf", cells, Map.of("p", p, "c", c, "pBar", b.p(), "cBar", b.c())),
        row("in", b.in()),
        channel("ch", b.chBar(), n),
        row("out", b.out()));
  }

  static List<Figure> ring(BBuf<Integer> b) {
    return ring(b, b.p(), b.c(), b.buf().asJava());
  }

  /** Draws a card for each process from 1 to n: its ticket, and a caption. */
  static List<Figure> tickets(
      int n, IntFunction<Integer> ticket, IntFunction<String> caption, IntPredicate served) {
    List<Figure.Cell> cards = new ArrayList<>();
    for (int i = 1; i <= n; i++) {
      String number = ticket.apply(i) == 0 ? "no ticket" : "ticket " + ticket.apply(i);
      cards.add(new Figure.Cell(number, "process " + i + "\n" + caption.apply(i), served.test(i)));
    }
    return List.of(new Figure.Row("tickets", cards));
  }

  static Figure row(String label, Iterable<?> messages) {
    return row(label, messages, 0, false);
  }

  static Figure channel(String label, Iterable<?> messages, int capacity) {
    return row(label, messages, capacity, true);
  }

  private static Figure row(String label, Iterable<?> messages, int slots, boolean lit) {
    List<Figure.Cell> cells = new ArrayList<>();
    messages.forEach(message -> cells.add(new Figure.Cell(message.toString(), "", lit)));
    while (cells.size() < Math.min(slots, LONGEST_ROW)) {
      cells.add(new Figure.Cell("", "", false));
    }
    if (cells.size() > LONGEST_ROW) {
      int hidden = cells.size() - LONGEST_ROW + 1;
      cells.subList(LONGEST_ROW / 2, LONGEST_ROW / 2 + hidden).clear();
      cells.add(LONGEST_ROW / 2, new Figure.Cell(hidden + " more", "", false));
    }
    return new Figure.Row(label, cells);
  }
}
