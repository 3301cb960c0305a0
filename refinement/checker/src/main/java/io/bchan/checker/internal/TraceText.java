package io.bchan.checker.internal;

import static io.bchan.checker.internal.Lines.GAP;
import static io.bchan.checker.internal.Lines.WIDTH;

import io.bchan.checker.internal.Outline.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lays a trace out as a table, in at most 100 columns. */
public final class TraceText {
  private static final int WIDEST_NAME = 22;
  private static final int WIDEST_SOURCE = 34;
  private static final int WIDEST_PITCH = 24;
  private static final int NARROWEST_LANE = 30;
  private static final int FIRST_SHOWN = 80;
  private static final int LAST_SHOWN = 120;

  /** A column of the table, with what stands to its left. */
  private record Column(
      String lead, int width, List<String> heading, Function<Row, List<String>> cell) {}

  private final Timeline trace;
  private final List<Row> all;
  private final List<Column> columns = new ArrayList<>();

  private TraceText(Timeline trace) {
    this.trace = trace;
    List<TraceStep> steps = trace.steps();
    all = IntStream.range(0, steps.size()).mapToObj(i -> new Row(i + 1, steps.get(i))).toList();
  }

  /** Returns the table of steps. A long one comes after a table of the calls alone. */
  public static String table(Timeline trace) {
    TraceText text = new TraceText(trace);
    if (trace.kind() == Timeline.Kind.THREADS) {
      text.layOutThreads();
    } else {
      text.layOutActions();
    }
    List<Row> outline = Outline.rows(trace.steps());
    if (outline.isEmpty()) {
      return text.print(text.all);
    }
    return "The calls and their results:\n\n"
        + text.print(outline)
        + "\n\nStep by step:\n\n"
        + text.print(text.all);
  }

  /** Returns what would have been allowed, an option to a line. */
  public static String options(Allowed allowed) {
    List<String> lines = new ArrayList<>(List.of(Lines.paragraph(allowed.lead())));
    for (Allowed.Option option : allowed.options()) {
      String line = option.name() + (option.changes().isEmpty() ? "" : ": " + option.changeText());
      lines.addAll(Lines.wrap(GAP + line, WIDTH, GAP + GAP));
    }
    if (allowed.more() > 0) {
      lines.add(GAP + "and " + allowed.more() + " more");
    }
    return String.join("\n", lines);
  }

  private void layOutActions() {
    Function<TraceStep, List<String>> action = step -> List.of(step.act().text());
    Function<TraceStep, List<String>> state = step -> step.state().changeTexts();
    Function<TraceStep, List<String>> standsFor = step -> List.of(step.standsFor().text());
    Function<TraceStep, List<String>> image = step -> step.image().changeTexts();
    addNumbers(GAP, 1, "#");
    addItems(GAP, Math.min(WIDEST_NAME, widest("step", action)), "step", action);
    int room = room() - GAP.length();
    if (trace.target().isEmpty()) {
      addItems(GAP, room, "what changed", state);
      return;
    }
    String bar = GAP + "| ";
    String target = "in " + trace.target();
    int names = Math.min(WIDEST_NAME, widest("stands for", standsFor));
    room -= bar.length() + names + GAP.length();
    int spare = Math.max(room / 2, room - widest(target, image));
    int left = Math.min(widest("what changed", state), spare);
    addItems(GAP, left, "what changed", state);
    addItems(bar, names, "stands for", standsFor);
    addItems(GAP, room - left, target, image);
  }

  /** Threads share one column, in which each has its own indent. */
  private void layOutThreads() {
    int sources = Math.min(WIDEST_SOURCE, widest("", step -> List.of(step.source())));
    addNumbers("", 3, "");
    int room = room() - GAP.length() - sources;
    int pitch =
        Math.min(WIDEST_PITCH, (room - NARROWEST_LANE) / Math.max(1, trace.columns().size() - 1));
    columns.add(new Column(GAP, room, names(pitch), row -> lane(row.step(), pitch, room)));
    columns.add(
        new Column(
            "", sources, List.of(), row -> List.of(Lines.tail(row.step().source(), sources))));
  }

  private static List<String> lane(TraceStep step, int pitch, int room) {
    List<String> texts = new ArrayList<>(List.of(step.act().text()));
    if (!step.mark().isEmpty()) {
      texts.add("^ " + step.mark());
    }
    if (!step.image().changes().isEmpty()) {
      texts.add("now " + String.join(GAP, step.image().changeTexts()));
    }
    String indent = " ".repeat(pitch * step.column());
    return texts.stream()
        .flatMap(text -> Lines.wrap(text, room - indent.length() - 1, GAP).stream())
        .map(line -> indent + line)
        .toList();
  }

  /** Puts each name over its thread, on a further line where the one before is in the way. */
  private List<String> names(int pitch) {
    List<String> lines = new ArrayList<>();
    for (int t = 0; t < trace.columns().size(); t++) {
      int line = 0;
      while (line < lines.size() && lines.get(line).length() >= pitch * t) {
        line++;
      }
      if (line == lines.size()) {
        lines.add("");
      }
      String name = Lines.tail(trace.columns().get(t), NARROWEST_LANE);
      lines.set(line, Lines.pad(lines.get(line), pitch * t) + name);
    }
    return lines;
  }

  private void addNumbers(String lead, int narrowest, String heading) {
    int width = Math.max(narrowest, String.valueOf(all.size()).length());
    Function<String, List<String>> right =
        text -> List.of(" ".repeat(width - text.length()) + text);
    columns.add(
        new Column(
            lead, width, right.apply(heading), row -> right.apply(String.valueOf(row.number()))));
  }

  private void addItems(
      String lead, int width, String heading, Function<TraceStep, List<String>> items) {
    List<String> top = Lines.fill(List.of(heading), width);
    columns.add(new Column(lead, width, top, row -> Lines.fill(items.apply(row.step()), width)));
  }

  private int widest(String heading, Function<TraceStep, List<String>> items) {
    return trace.steps().stream()
        .mapToInt(step -> String.join(GAP, items.apply(step)).length())
        .reduce(heading.length(), Math::max);
  }

  private int room() {
    return WIDTH - columns.stream().mapToInt(column -> column.lead.length() + column.width).sum();
  }

  private String print(List<Row> rows) {
    List<String> lines = new ArrayList<>(lines(Column::heading));
    // An action's row means nothing without those before it, so only accesses are left out.
    int leftOut =
        trace.kind() == Timeline.Kind.THREADS ? rows.size() - FIRST_SHOWN - LAST_SHOWN : 0;
    for (int i = 0; i < rows.size(); i++) {
      if (i == FIRST_SHOWN && leftOut > 0) {
        int steps = rows.get(i + leftOut).number() - rows.get(i).number();
        String indent = " ".repeat(columns.get(0).width) + GAP;
        lines.add(indent + "(" + steps + " steps are left out; the page has them)");
        i += leftOut;
      }
      Row row = rows.get(i);
      lines.addAll(lines(column -> column.cell.apply(row)));
    }
    return String.join("\n", lines);
  }

  private List<String> lines(Function<Column, List<String>> content) {
    List<List<String>> cells = columns.stream().map(content).toList();
    List<String> lines = new ArrayList<>();
    for (int y = 0; y < cells.stream().mapToInt(List::size).max().orElse(0); y++) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < columns.size(); c++) {
        String text = y < cells.get(c).size() ? cells.get(c).get(y) : "";
        line.append(columns.get(c).lead).append(Lines.pad(text, columns.get(c).width));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
