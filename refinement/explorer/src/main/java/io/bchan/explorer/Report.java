package io.bchan.explorer;

import io.bchan.checker.Figure;
import io.bchan.checker.TracePage;
import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.Allowed;
import io.bchan.checker.internal.Lines;
import io.bchan.checker.internal.PageSteps;
import io.bchan.checker.internal.Snapshot;
import io.bchan.checker.internal.StandsFor;
import io.bchan.checker.internal.Timeline;
import io.bchan.checker.internal.TraceStep;
import io.bchan.checker.internal.TraceText;
import io.bchan.checker.internal.Value;
import io.bchan.explorer.internal.judge.Violation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a verdict's text and its page from the steps of an execution. */
final class Report {
  private Report() {}

  static String text(List<String> lines, List<String> threads, List<TraceStep> steps) {
    return text(lines, threads, threads.size(), steps);
  }

  /** The first {@code own} threads are the scenario's. Any other has a column only if it acts. */
  static String text(List<String> lines, List<String> threads, int own, List<TraceStep> steps) {
    String text = String.join("\n", lines.stream().map(Lines::hanging).toList());
    return steps.isEmpty()
        ? text
        : text + "\n\n" + TraceText.table(timeline(threads, own, steps, null));
  }

  static TracePage page(
      List<String> lines,
      @Nullable Violation violation,
      List<String> threads,
      int own,
      List<TraceStep> steps) {
    Allowed allowed = violation == null ? null : violation.allowed;
    boolean forbidden = allowed != null || (violation != null && violation.fault == Fault.MAPPING);
    List<TraceStep> shown = new ArrayList<>();
    List<TracePage.Step> views = new ArrayList<>();
    Snapshot state = Snapshot.NONE;
    Map<String, String> mapping = Map.of();
    List<Integer> columns = columns(threads, own, steps);
    for (TraceStep step : steps) {
      state = after(state, step.act());
      String image = step.standsFor().text();
      mapping = image.isEmpty() ? mapping : Map.of("mapping", image);
      boolean last = shown.size() == steps.size() - 1;
      TraceStep full =
          new TraceStep(
              step.column(),
              step.act(),
              step.source(),
              step.mark(),
              last && forbidden ? StandsFor.NOT_ALLOWED : step.standsFor(),
              state,
              step.image(),
              figures(step.image()));
      shown.add(full);
      views.add(PageSteps.view(inColumn(full, columns), image, mapping));
    }
    Timeline timeline = timeline(threads, own, shown, allowed);
    return new TracePage(
        violation != null ? "An execution that goes wrong" : "A sample execution",
        String.join("\n", lines),
        violation != null,
        timeline.columns(),
        new PageSteps(timeline, views),
        -1);
  }

  /** Memory is shown as far as the accesses have told its latest values. */
  private static Snapshot after(Snapshot state, Act act) {
    if (act instanceof Act.Access access
        && access.latest() == null
        && access.verb() != Act.Verb.FAILED_CAS
        && !access.value().equals(state.variables().get(access.path()))) {
      Map<String, Value> next = new LinkedHashMap<>(state.variables());
      next.put(access.path(), access.value());
      return state.then(next);
    }
    return new Snapshot(state.variables(), List.of());
  }

  /** Draws BChan's channel, if the abstract state has one. */
  private static List<Figure> figures(Snapshot image) {
    if (!(image.variables().get("ch") instanceof Value.Sequence ch)) {
      return List.of();
    }
    List<Figure.Cell> cells =
        ch.parts().stream().map(message -> new Figure.Cell(message.text(), "", true)).toList();
    return List.of(new Figure.Row("ch", cells));
  }

  private static Timeline timeline(
      List<String> threads, int own, List<TraceStep> steps, @Nullable Allowed allowed) {
    List<Integer> columns = columns(threads, own, steps);
    return new Timeline(
        Timeline.Kind.THREADS,
        columns.stream().map(threads::get).toList(),
        steps.stream().map(step -> inColumn(step, columns)).toList(),
        "",
        allowed);
  }

  private static List<Integer> columns(List<String> threads, int own, List<TraceStep> steps) {
    return IntStream.range(0, threads.size())
        .filter(thread -> thread < own || steps.stream().anyMatch(step -> step.column() == thread))
        .boxed()
        .toList();
  }

  private static TraceStep inColumn(TraceStep step, List<Integer> columns) {
    return new TraceStep(
        columns.indexOf(step.column()),
        step.act(),
        step.source(),
        step.mark(),
        step.standsFor(),
        step.state(),
        step.image(),
        step.figures());
  }
}
