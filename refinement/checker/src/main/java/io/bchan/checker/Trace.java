package io.bchan.checker;

import java.util.List;

/**
 * A behaviour of a spec, each step of which has been replayed against the spec.
 *
 * @param states the states, from an initial one
 * @param actions the action that leads from each state to the next
 * @param cycleStart -1 if the trace just ends. Otherwise the index of the state from which it
 *     repeats for ever; the last state equals that one, or is that one if the trace stutters
 * @param <S> the type of the states
 */
public record Trace<S>(List<S> states, List<Action<S>> actions, int cycleStart) {
  /** Copies the lists. */
  public Trace {
    states = List.copyOf(states);
    actions = List.copyOf(actions);
  }

  S last() {
    return states.get(states.size() - 1);
  }

  boolean endsInStuttering() {
    return cycleStart == states.size() - 1;
  }

  String lastStep() {
    return "the step " + actions.get(actions.size() - 1) + " to state " + states.size();
  }
}
