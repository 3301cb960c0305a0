package io.bchan.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** Cells under headings, laid out for a terminal or as Markdown. */
final class Table {
  /** A line of cells, and the heading under which it belongs. */
  private record Line(String section, List<String> cells) {}

  private final List<String> header;
  private final String alignment;
  private final List<Line> lines = new ArrayList<>();

  /** Makes a table whose alignment has a letter, l or r, for each column. */
  Table(String alignment, String... header) {
    this.alignment = alignment;
    this.header = List.of(header);
  }

  void add(String section, String... cells) {
    lines.add(new Line(section, List.of(cells)));
  }

  String text() {
    int[] widths = header.stream().mapToInt(String::length).toArray();
    for (Line line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.cells().get(i).length());
      }
    }
    var text = new StringBuilder(padded(header, widths));
    String section = "";
    for (Line line : lines) {
      if (!line.section().equals(section)) {
        section = line.section();
        text.append('\n').append(section).append('\n');
      }
      text.append(padded(line.cells(), widths));
    }
    return text.toString();
  }

  private String padded(List<String> cells, int[] widths) {
    var text = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String fill = " ".repeat(widths[i] - cell.length());
      text.append(' ').append(alignment.charAt(i) == 'r' ? fill + cell : cell + fill);
    }
    return text.toString().stripTrailing() + "\n";
  }

  /** Returns a table for each section. */
  String markdown() {
    List<String> rule = alignment.chars().mapToObj(c -> c == 'r' ? "---:" : "---").toList();
    var text = new StringBuilder();
    String section = "";
    for (Line line : lines) {
      if (!line.section().equals(section)) {
        section = line.section();
        text.append("\n### ").append(section).append("\n\n");
        text.append(piped(header)).append(piped(rule));
      }
      text.append(piped(line.cells()));
    }
    return text.toString();
  }

  private static String piped(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
