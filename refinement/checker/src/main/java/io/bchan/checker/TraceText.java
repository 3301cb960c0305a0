package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Lays steps out as a table of what changed, in at most 100 columns.
 *
 * @param target the name of the abstract spec, or "" if there is none
 */
record TraceText(List<TracePage.Step> steps, String target) {
  private static final int WIDTH = 100;
  private static final int WIDEST_NAME = 22;
  private static final int LONGEST_VALUE = 120;
  private static final String GAP = "  ";

  String table() {
    List<List<List<String>>> rows = new ArrayList<>();
    rows.add(row("#", "step", List.of("what changed"), "stands for", List.of("in " + target)));
    for (int i = 0; i < steps.size(); i++) {
      TracePage.Step step = steps.get(i);
      Map<String, String> state = i == 0 ? Map.of() : steps.get(i - 1).state();
      Map<String, String> image = i == 0 ? Map.of() : steps.get(i - 1).image();
      rows.add(
          row(
              String.valueOf(i + 1),
              step.action(),
              changes(state, step.state()),
              step.standsFor(),
              changes(image, step.image())));
    }
    int[] widths = widths(rows);
    List<String> lines = new ArrayList<>();
    rows.forEach(row -> lines.addAll(lines(row, widths)));
    return String.join("\n", lines);
  }

  /** Wraps text at spaces. */
  static String paragraph(String text) {
    return String.join("\n", fill(List.of(text), WIDTH));
  }

  static List<String> changes(Map<String, String> before, Map<String, String> after) {
    List<String> changes = new ArrayList<>();
    after.forEach(
        (name, value) -> {
          if (!value.equals(before.get(name))) {
            changes.add(name + "=" + excerpt(value, before.getOrDefault(name, "")));
          }
        });
    return changes;
  }

  /** Cuts a long value down to the part around its first difference from the earlier one. */
  private static String excerpt(String value, String earlier) {
    if (value.length() <= LONGEST_VALUE) {
      return value;
    }
    int same = 0;
    while (same < Math.min(value.length(), earlier.length())
        && value.charAt(same) == earlier.charAt(same)) {
      same++;
    }
    int from = Math.max(0, same - LONGEST_VALUE / 6);
    int to = Math.min(value.length(), from + LONGEST_VALUE / 2);
    return (from > 0 ? "..." : "") + value.substring(from, to) + (to < value.length() ? "..." : "");
  }

  private List<List<String>> row(
      String number, String action, List<String> state, String standsFor, List<String> image) {
    List<List<String>> all =
        List.of(List.of(number), List.of(action), state, List.of(standsFor), image);
    return target.isEmpty() ? all.subList(0, 3) : all;
  }

  private static int[] widths(List<List<List<String>>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<List<String>> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], String.join(GAP, row.get(c)).length());
      }
    }
    widths[1] = Math.min(widths[1], WIDEST_NAME);
    int room = WIDTH - widths.length * GAP.length() - widths[0] - widths[1];
    if (widths.length == 3) {
      widths[2] = room;
    } else {
      widths[3] = Math.min(widths[3], WIDEST_NAME);
      room -= widths[3] + GAP.length();
      widths[2] = Math.min(widths[2], Math.max(room / 2, room - widths[4]));
      widths[4] = room - widths[2];
    }
    return widths;
  }

  private static List<String> lines(List<List<String>> row, int[] widths) {
    List<List<String>> cells = new ArrayList<>();
    for (int c = 0; c < widths.length; c++) {
      cells.add(fill(row.get(c), widths[c]));
    }
    List<String> lines = new ArrayList<>();
    for (int y = 0; y < cells.stream().mapToInt(List::size).max().orElse(0); y++) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String text = y < cells.get(c).size() ? cells.get(c).get(y) : "";
        String padding = " ".repeat(widths[c] - text.length());
        line.append(c == 3 ? GAP + "| " : GAP).append(c == 0 ? padding + text : text + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** Fills lines with whole items, and breaks only those that are wider than a line. */
  private static List<String> fill(List<String> items, int width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String raw : items) {
      String item = raw.replaceAll("\\p{Cc}", " ");
      if (!line.isEmpty() && line.length() + GAP.length() + item.length() <= width) {
        line += GAP + item;
        continue;
      }
      if (!line.isEmpty()) {
        lines.add(line);
      }
      line = item;
      while (line.length() > width) {
        int space = line.lastIndexOf(' ', width);
        lines.add(line.substring(0, space > 0 ? space : width));
        line = line.substring(space > 0 ? space + 1 : width);
      }
    }
    lines.add(line);
    return lines;
  }
}
