package io.bchan.specs;

import io.bchan.checker.Action;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;

/**
 * The wait protocol of the shipped classes: register, look again, park. A signal clears sleeper,
 * which stands both for a node that needs a signal and for the lack of a permit. A signal that
 * comes late counts as spurious.
 */
final class Parking {
  private final Variables vars;
  private final Var.Flag sleeper;

  Parking(Variables vars) {
    this.vars = vars;
    sleeper = vars.flags("sleeper");
  }

  /** The steps around a look, which is the caller's. No fairness may rest on "spurious". */
  List<Action<State>> steps(int i, Enum<?> register, Enum<?> look, Enum<?> park) {
    return List.of(
        vars.step(i, register, look).then(s -> s.set(sleeper, i, true)),
        vars.step(i, park, register).when(s -> !s.is(sleeper, i)),
        vars.step(i, park, register).labelled("spurious"));
  }

  /** Wakes thread i, or is that thread's own end of waiting. */
  State clear(State s, int i) {
    return s.set(sleeper, i, false);
  }

  static List<Action<State>> join(List<List<Action<State>>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }
}
