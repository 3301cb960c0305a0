package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A trace put into words, with its image under a mapping if there is one. */
record Story<S>(Spec<S> spec, Trace<S> trace, @Nullable Refinement<S, ?> refinement) {
  private static final int MOST_COLUMNS = 6;
  private static final int MOST_ALTERNATIVES = 6;

  List<TracePage.Step> steps() {
    List<Integer> processes = processes();
    List<S> states = trace.states();
    List<TracePage.Step> steps = new ArrayList<>();
    steps.add(step(0, "Init", "", states.get(0)));
    for (int i = 1; i < states.size(); i++) {
      Action<S> action = trace.actions().get(i - 1);
      int column = processes.isEmpty() ? 0 : processes.indexOf(action.process().orElseThrow());
      String standsFor =
          refinement == null ? "" : refinement.standsFor(states.get(i - 1), states.get(i));
      steps.add(step(column, action.name(), standsFor, states.get(i)));
    }
    return steps;
  }

  /** Returns the table of steps, and what follows the last of them. */
  String text(Clause.Fault fault) {
    String target = refinement == null ? "" : refinement.target().name();
    String table = new TraceText(steps(), target).table();
    int size = trace.states().size();
    if (trace.endsInStuttering()) {
      return table + "\n\nIt stays in state " + size + " for ever, which its fairness allows.";
    } else if (trace.cycleStart() >= 0) {
      String cycle = "State %d is state %d again, and that cycle, which is fair, repeats for ever.";
      return table + "\n\n" + cycle.formatted(size, trace.cycleStart() + 1);
    } else if (refinement != null && fault == Clause.Fault.STEP) {
      return table + "\n\n" + alternatives(refinement, size - 1);
    }
    return table;
  }

  TracePage page(String title, String verdict, boolean violated) {
    List<TracePage.Step> steps = steps();
    if (trace.endsInStuttering()) {
      steps.add(step(0, "(stutters)", refinement == null ? "" : "stutter", trace.last()));
    }
    List<String> columns = processes().stream().map(i -> "process " + i).toList();
    int cycleStart = trace.cycleStart() < 0 ? -1 : trace.cycleStart() + 1;
    return new TracePage(
        title, verdict, violated, columns.isEmpty() ? List.of("step") : columns, steps, cycleStart);
  }

  private String alternatives(Refinement<S, ?> mapped, int number) {
    S state = trace.states().get(number - 1);
    Map<String, Map<String, String>> allowed = mapped.allowedFrom(state);
    String from = "From the image of state " + number + ", " + mapped.target().name();
    List<String> lines = new ArrayList<>();
    lines.add(from + (allowed.isEmpty() ? " allows no step." : " allows:"));
    allowed.entrySet().stream()
        .limit(MOST_ALTERNATIVES)
        .forEach(
            step -> {
              List<String> changes =
                  TraceText.changes(mapped.describeImage(state), step.getValue());
              lines.add("  " + step.getKey() + ": " + String.join("  ", changes));
            });
    if (allowed.size() > MOST_ALTERNATIVES) {
      lines.add("  and " + (allowed.size() - MOST_ALTERNATIVES) + " more");
    }
    return String.join("\n", lines.stream().map(TraceText::paragraph).toList());
  }

  /** Returns the processes, if every action has one and they are few enough for a column each. */
  private List<Integer> processes() {
    if (spec.actions().stream().anyMatch(action -> action.process().isEmpty())) {
      return List.of();
    }
    List<Integer> all =
        spec.actions().stream().map(a -> a.process().orElseThrow()).distinct().sorted().toList();
    return all.size() <= MOST_COLUMNS ? all : List.of();
  }

  private TracePage.Step step(int column, String action, String standsFor, S state) {
    Map<String, String> image = refinement == null ? Map.of() : refinement.describeImage(state);
    return new TracePage.Step(
        column, action, "", "", standsFor, spec.describe(state), image, spec.figures(state));
  }
}
