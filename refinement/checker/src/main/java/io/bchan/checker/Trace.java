package io.bchan.checker;

import java.util.List;

/**
 * A path through the states of a {@link Spec}, such as a counterexample. Each of its steps has been
 * replayed against the spec.
 *
 * <pre>{@code
 * Spec<Integer> counter = Spec.of("Counter", 0).action("add", n -> n < 5, n -> n + 1);
 * Trace<Integer> trace =
 *     counter.check(Claim.invariant("Small", n -> n < 2)).trace().orElseThrow();
 * System.out.println(trace.states()); // [0, 1, 2]
 * System.out.println(trace.actions()); // [add, add]
 * }</pre>
 *
 * @param states the states, starting with an initial one
 * @param actions the action that leads from each state to the next
 * @param cycleStart the index of the state from which the trace repeats for ever, or -1 if it just
 *     ends. The last state equals that one. If the index is that of the last state, the trace stays
 *     there for ever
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
