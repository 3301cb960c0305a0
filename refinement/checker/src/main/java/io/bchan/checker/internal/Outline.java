package io.bchan.checker.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The calls and their results alone, with which a long trace opens. */
public final class Outline {
  private static final int LONGEST_WITHOUT = 30;

  private Outline() {}

  /** Returns whether a trace is too long to be read at a glance. */
  public static boolean isLong(List<TraceStep> steps) {
    return steps.size() > LONGEST_WITHOUT;
  }

  /** Returns the indices of the steps that belong in it; none if the trace needs no outline. */
  static List<Integer> indices(List<TraceStep> steps) {
    if (!isLong(steps) || steps.stream().noneMatch(step -> step.act() instanceof Act.Call)) {
      return List.of();
    }
    return IntStream.range(0, steps.size()).filter(i -> belongs(steps, i)).boxed().toList();
  }

  /** Returns its rows. A result joins its call's row if no other thread's comes between. */
  static List<Row> rows(List<TraceStep> steps) {
    List<Row> rows = new ArrayList<>();
    boolean inCall = false;
    for (int i : indices(steps)) {
      TraceStep step = steps.get(i);
      Row last = inCall ? rows.get(rows.size() - 1) : null;
      if (step.act() instanceof Act.Answer && last != null && last.isBy(step.column())) {
        String both = last.step().act().text() + " " + step.act().text();
        rows.set(
            rows.size() - 1,
            new Row(last.number(), TraceStep.of(step.column(), new Act.Named(both))));
        continue;
      }
      Act act = step.act();
      if (act instanceof Act.Repeat repeat) {
        act =
            new Act.Named(
                "(from step %s, %s more times)".formatted(i + 1 - repeat.lap(), repeat.times()));
      }
      rows.add(new Row(i + 1, TraceStep.of(step.column(), act)));
      inCall = act instanceof Act.Call || act instanceof Act.Answer;
    }
    return rows;
  }

  private static boolean belongs(List<TraceStep> steps, int index) {
    Act act = steps.get(index).act();
    if (act instanceof Act.Repeat repeat) {
      return steps.subList(index - repeat.lap(), index).stream()
          .anyMatch(step -> step.act() instanceof Act.Call);
    }
    return act instanceof Act.Call || act instanceof Act.Answer || act instanceof Act.Stuck;
  }

  /** A step, and the number that it has in the whole trace. */
  record Row(int number, TraceStep step) {
    boolean isBy(int column) {
      return step.column() == column;
    }
  }
}
