package io.bchan.checker.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Fits text to a width. */
public final class Lines {
  static final int WIDTH = 100;
  static final String GAP = "  ";
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Lines() {}

  /** Wraps text to the width of a report. */
  public static String paragraph(String text) {
    return String.join("\n", wrap(text, WIDTH, ""));
  }

  /** The same, with the lines after the first indented. */
  public static String hanging(String text) {
    return String.join("\n", wrap(text, WIDTH, GAP));
  }

  /** Breaks text at spaces where it can, and starts each further line with {@code hang}. */
  static List<String> wrap(String text, int width, String hang) {
    List<String> lines = new ArrayList<>();
    String rest = printable(text);
    while (rest.length() > width) {
      int space = rest.lastIndexOf(' ', width);
      int cut = space > hang.length() ? space : width;
      lines.add(rest.substring(0, cut).stripTrailing());
      rest = hang + rest.substring(cut).stripLeading();
    }
    lines.add(rest);
    return lines;
  }

  /** Fills lines with whole items, and breaks only those that are wider than a line. */
  static List<String> fill(List<String> items, int width) {
    List<String> lines = new ArrayList<>();
    for (String item : items) {
      int last = lines.size() - 1;
      if (last >= 0 && lines.get(last).length() + GAP.length() + item.length() <= width) {
        lines.set(last, lines.get(last) + GAP + printable(item));
      } else {
        lines.addAll(wrap(item, width, ""));
      }
    }
    return lines;
  }

  static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** Keeps the end of a text that is too wide. */
  static String tail(String text, int width) {
    return printable(
        text.length() <= width ? text : "~" + text.substring(text.length() - width + 1));
  }

  private static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
