package io.bchan.explorer;

import io.bchan.checker.Figure;
import io.bchan.checker.TracePage;
import io.bchan.explorer.Verdict.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lays out a verdict, with a column for each thread: as text within 100 columns, or as a page. */
final class Report {
  private static final int WIDTH = 100;
  private static final int NUMBER = 5;
  private static final int SOURCE = 34;
  private static final int NARROWEST = 30;
  private static final int FIRST_SHOWN = 80;
  private static final int LAST_SHOWN = 120;
  private static final Pattern ACCESS =
      Pattern.compile("(?:read|write|update|CAS) (.+) = (.+) \\(\\w+\\)");
  private static final Pattern CHANNEL = Pattern.compile("\\bch = \\[([^]]*)]");

  private Report() {}

  static String text(List<String> lines, List<String> threads, List<Step> steps) {
    List<String> out = new ArrayList<>();
    lines.forEach(line -> out.addAll(wrap(line, WIDTH)));
    if (steps.isEmpty()) {
      return String.join("\n", out);
    }
    List<String> columns = columns(threads, steps);
    int longest = steps.stream().mapToInt(step -> step.source().length()).max().orElse(0);
    int sourceWidth = Math.min(longest, SOURCE);
    int room = WIDTH - NUMBER - sourceWidth;
    int pitch = Math.min(24, (room - NARROWEST) / Math.max(1, columns.size() - 1));
    out.add("");
    out.addAll(heading(columns, pitch));
    for (int i = 0; i < steps.size(); i++) {
      if (i == FIRST_SHOWN && steps.size() > FIRST_SHOWN + LAST_SHOWN) {
        i = steps.size() - LAST_SHOWN;
        out.add(
            " ".repeat(NUMBER)
                + "("
                + (i - FIRST_SHOWN)
                + " steps are left out; the page has them)");
      }
      Step step = steps.get(i);
      int indent = pitch * step.thread();
      List<String> cell = new ArrayList<>(wrap(step.action(), room - indent - 1));
      cell.addAll(step.mark().isEmpty() ? List.of() : wrap("^ " + step.mark(), room - indent - 1));
      cell.addAll(
          step.image().isEmpty() ? List.of() : wrap("now " + step.image(), room - indent - 1));
      for (int row = 0; row < cell.size(); row++) {
        String number = row == 0 ? Integer.toString(i + 1) : "";
        String left = " ".repeat(Math.max(0, NUMBER - 2 - number.length())) + number;
        String line = pad(pad(left, NUMBER + indent) + cell.get(row), NUMBER + room);
        out.add((line + (row == 0 ? tail(step.source(), sourceWidth) : "")).stripTrailing());
      }
    }
    return String.join("\n", out);
  }

  /** Puts each name over its column, on a further line where the one before is in the way. */
  private static List<String> heading(List<String> columns, int pitch) {
    List<String> rows = new ArrayList<>(List.of(""));
    for (int t = 0; t < columns.size(); t++) {
      int at = NUMBER + pitch * t;
      int row = 0;
      while (row < rows.size() && rows.get(row).length() >= at) {
        row++;
      }
      if (row == rows.size()) {
        rows.add("");
      }
      rows.set(row, pad(rows.get(row), at) + tail(columns.get(t), NARROWEST));
    }
    return rows;
  }

  static TracePage page(
      List<String> lines, boolean violated, List<String> threads, List<Step> steps) {
    List<TracePage.Step> shown = new ArrayList<>();
    Map<String, String> state = new LinkedHashMap<>();
    String image = "";
    for (Step step : steps) {
      Matcher access = ACCESS.matcher(step.action());
      if (access.matches()
          && !step.mark().startsWith("stale")
          && !step.mark().startsWith("delayed")) {
        state.put(access.group(1), access.group(2));
      }
      image = step.image().isEmpty() ? image : step.image();
      Map<String, String> mapped = image.isEmpty() ? Map.of() : Map.of("mapping", image);
      shown.add(
          new TracePage.Step(
              step.thread(),
              step.action(),
              step.source(),
              step.mark(),
              step.image(),
              state,
              mapped,
              figures(image)));
    }
    String title = violated ? "An execution that goes wrong" : "A sample execution";
    return new TracePage(
        title, String.join("\n", lines), violated, columns(threads, steps), shown, -1);
  }

  private static List<Figure> figures(String image) {
    Matcher channel = CHANNEL.matcher(image);
    if (!channel.find()) {
      return List.of();
    }
    List<Figure.Cell> cells =
        Pattern.compile(", ")
            .splitAsStream(channel.group(1))
            .filter(message -> !message.isEmpty())
            .map(message -> new Figure.Cell(message, "", true))
            .toList();
    return List.of(new Figure.Row("ch", cells));
  }

  private static List<String> columns(List<String> threads, List<Step> steps) {
    boolean ending = steps.stream().anyMatch(step -> step.thread() == threads.size());
    return ending ? Scenario.plus(threads, "at the end") : threads;
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static String tail(String text, int width) {
    return text.length() <= width ? text : "~" + text.substring(text.length() - width + 1);
  }

  private static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = text.replaceAll("\\p{Cntrl}", " ");
    while (rest.length() > width) {
      int space = rest.lastIndexOf(' ', width);
      int cut = space > 2 ? space : width;
      lines.add(rest.substring(0, cut));
      rest = "  " + rest.substring(cut).stripLeading();
    }
    lines.add(rest);
    return lines;
  }
}
