package io.bchan.checker;

import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.Allowed;
import io.bchan.checker.internal.Changes;
import io.bchan.checker.internal.PageSteps;
import io.bchan.checker.internal.Snapshot;
import io.bchan.checker.internal.StandsFor;
import io.bchan.checker.internal.Timeline;
import io.bchan.checker.internal.TraceStep;
import io.bchan.checker.internal.TraceText;
import io.bchan.checker.internal.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A trace put into words, with its image under a mapping if there is one. */
record Story<S>(Spec<S> spec, Trace<S> trace, @Nullable Refinement<S, ?> refinement) {
  private static final int MOST_COLUMNS = 6;
  private static final int MOST_OPTIONS = 6;

  /** Returns the table of steps. */
  String table() {
    return TraceText.table(timeline(steps(), null));
  }

  /** Returns the table of steps, and what follows the last of them. */
  String text(Clause.Fault fault) {
    String table = table();
    int size = trace.states().size();
    if (trace.endsInStuttering()) {
      return table + "\n\nIt stays in state " + size + " for ever, which its fairness allows.";
    } else if (trace.cycleStart() >= 0) {
      String cycle = "State %d is state %d again, and that cycle, which is fair, repeats for ever.";
      return table + "\n\n" + cycle.formatted(size, trace.cycleStart() + 1);
    } else if (refinement != null && (fault == Clause.Fault.STEP || fault == Clause.Fault.START)) {
      return table + "\n\n" + TraceText.options(allowed(refinement));
    }
    return table;
  }

  TracePage page(String title, String verdict, boolean violated) {
    List<TraceStep> steps = steps();
    if (trace.endsInStuttering()) {
      StandsFor standsFor = refinement == null ? StandsFor.NOTHING : StandsFor.STUTTER;
      steps.add(next(steps, 0, "(stutters)", standsFor, trace.last()));
    }
    Timeline timeline =
        timeline(
            steps,
            violated && refinement != null && trace.cycleStart() < 0 ? allowed(refinement) : null);
    List<TracePage.Step> views =
        steps.stream()
            .map(step -> PageSteps.view(step, step.standsFor().text(), step.image().texts()))
            .toList();
    int cycleStart = trace.cycleStart() < 0 ? -1 : trace.cycleStart() + 1;
    return new TracePage(
        title, verdict, violated, timeline.columns(), new PageSteps(timeline, views), cycleStart);
  }

  private Timeline timeline(List<TraceStep> steps, @Nullable Allowed allowed) {
    List<String> columns = processes().stream().map(i -> "process " + i).toList();
    return new Timeline(
        Timeline.Kind.ACTIONS,
        columns.isEmpty() ? List.of("step") : columns,
        steps,
        refinement == null ? "" : refinement.target().name(),
        allowed);
  }

  private List<TraceStep> steps() {
    List<Object> processes = processes();
    List<S> states = trace.states();
    List<TraceStep> steps = new ArrayList<>();
    steps.add(next(steps, 0, "Init", StandsFor.NOTHING, states.get(0)));
    for (int i = 1; i < states.size(); i++) {
      Action<S> action = trace.actions().get(i - 1);
      int column = processes.isEmpty() ? 0 : processes.indexOf(action.owner().orElseThrow());
      StandsFor standsFor =
          refinement == null
              ? StandsFor.NOTHING
              : standsFor(refinement, states.get(i - 1), states.get(i));
      steps.add(next(steps, column, action.name(), standsFor, states.get(i)));
    }
    return steps;
  }

  /** Returns the processes, if every action has one and they are few enough for a column each. */
  private List<Object> processes() {
    if (spec.actions().stream().anyMatch(action -> action.owner().isEmpty())) {
      return List.of();
    }
    List<Object> all =
        spec.actions().stream()
            .sorted(Comparator.comparingInt(action -> action.process().orElse(Integer.MAX_VALUE)))
            .map(action -> action.owner().orElseThrow())
            .distinct()
            .toList();
    return all.size() <= MOST_COLUMNS ? all : List.of();
  }

  private TraceStep next(
      List<TraceStep> earlier, int column, String action, StandsFor standsFor, S state) {
    Act act = new Act.Named(action);
    TraceStep last =
        earlier.isEmpty() ? TraceStep.of(column, act) : earlier.get(earlier.size() - 1);
    Snapshot image = last.image().then(refinement == null ? Map.of() : image(refinement, state));
    Snapshot after = last.state().then(spec.values(state));
    return new TraceStep(column, act, "", "", standsFor, after, image, spec.figures(state));
  }

  private <A> Map<String, Value> image(Refinement<S, A> mapped, S state) {
    return mapped.target().values(mapped.image(state));
  }

  private <A> StandsFor standsFor(Refinement<S, A> mapped, S before, S after) {
    A from = mapped.image(before);
    A to = mapped.image(after);
    if (from.equals(to)) {
      return StandsFor.STUTTER;
    }
    return mapped.target().actions().stream()
        .filter(action -> action.successors(from).contains(to))
        .map(action -> new StandsFor(StandsFor.Kind.ACTION, action.name()))
        .findFirst()
        .orElse(StandsFor.NOT_ALLOWED);
  }

  /** Returns what the target allows in place of the last state's image. */
  private <A> Allowed allowed(Refinement<S, A> mapped) {
    Spec<A> target = mapped.target();
    int number = trace.states().size() - 1;
    if (number == 0) {
      return starts(target);
    }
    A from = mapped.image(trace.states().get(number - 1));
    Set<Map.Entry<String, A>> moves = new LinkedHashSet<>();
    for (Action<A> action : target.actions()) {
      action.successors(from).stream()
          .filter(to -> !to.equals(from))
          .forEach(to -> moves.add(Map.entry(action.name(), to)));
    }
    Map<String, Value> before = target.values(from);
    List<Allowed.Option> options =
        fairShare(List.copyOf(moves)).stream()
            .map(move -> option(move.getKey(), before, target.values(move.getValue())))
            .toList();
    String lead = "From the image of state " + number + ", " + target.name() + " allows";
    return new Allowed(
        lead + (moves.isEmpty() ? " no step." : ":"), options, moves.size() - options.size());
  }

  /** Picks the moves to list, so that an action with many outcomes does not crowd out the rest. */
  private static <A> List<Map.Entry<String, A>> fairShare(List<Map.Entry<String, A>> moves) {
    Set<String> names = new LinkedHashSet<>();
    Set<Map.Entry<String, A>> chosen = new LinkedHashSet<>();
    for (Map.Entry<String, A> move : moves) {
      if (names.add(move.getKey())) {
        chosen.add(move);
      }
    }
    chosen.addAll(moves);
    return moves.stream().filter(chosen.stream().limit(MOST_OPTIONS).toList()::contains).toList();
  }

  /** Lists only a few initial states, and does not count the rest: there may be very many. */
  private static <A> Allowed starts(Spec<A> target) {
    List<A> first = target.initialStates().limit(MOST_OPTIONS + 1L).toList();
    String lead =
        first.isEmpty()
            ? " has no initial state."
            : first.size() > MOST_OPTIONS ? " allows these starts, among others:" : " allows:";
    List<Allowed.Option> options =
        first.stream()
            .limit(MOST_OPTIONS)
            .map(start -> option("Init", Map.of(), target.values(start)))
            .toList();
    return new Allowed(target.name() + lead, options, 0);
  }

  private static Allowed.Option option(
      String name, Map<String, Value> before, Map<String, Value> after) {
    return new Allowed.Option(name, Changes.between(before, after));
  }
}
