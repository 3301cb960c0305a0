package io.bchan.jqwik.internal;

import io.bchan.jqwik.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Some consecutive steps of a schedule that all make one choice. */
public record Turn(int choice, int steps) {
  /** Returns the turns of a schedule, each as long as it can be. */
  public static List<Turn> of(Schedule schedule) {
    List<Integer> choices = schedule.choices();
    List<Turn> turns = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= choices.size(); i++) {
      if (i == choices.size() || !choices.get(i).equals(choices.get(from))) {
        turns.add(new Turn(choices.get(from), i - from));
        from = i;
      }
    }
    return turns;
  }

  static Schedule schedule(int start, List<Turn> turns) {
    List<Integer> choices = new ArrayList<>();
    turns.forEach(turn -> choices.addAll(Collections.nCopies(turn.steps, turn.choice)));
    return new Schedule(start, choices);
  }
}
