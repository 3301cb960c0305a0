package io.bchan.checker;

import java.util.ArrayList;
import java.util.List;

/** A path that the search found, as fingerprints and actions. Replaying it brings back states. */
final class Route {
  private record Hop(long print, int action) {}

  private final List<Hop> hops = new ArrayList<>();
  private int cycleStart = -1;

  /** Adds a state and the index of the action that leads to it, which for the first is unused. */
  Route add(long print, int action) {
    hops.add(new Hop(print, action));
    return this;
  }

  /** Notes that what is added from now on leads back to the state added last. */
  void startCycle() {
    cycleStart = hops.size() - 1;
  }

  <S> Trace<S> replay(Spec<S> spec, Fingerprints fingerprints) {
    List<S> states = new ArrayList<>();
    List<Action<S>> actions = new ArrayList<>();
    states.add(
        spec.initialStates()
            .filter(s -> fingerprints.of(s) == hops.get(0).print())
            .findFirst()
            .orElseThrow(() -> unrepeatable("Listing the initial states")));
    for (Hop hop : hops.subList(1, hops.size())) {
      Action<S> action = spec.actions().get(hop.action());
      actions.add(action);
      states.add(
          action.successors(states.get(states.size() - 1)).stream()
              .filter(s -> fingerprints.of(s) == hop.print())
              .findFirst()
              .orElseThrow(() -> unrepeatable("The action " + action)));
    }
    Trace<S> trace = new Trace<>(states, actions, cycleStart);
    if (cycleStart >= 0 && !trace.last().equals(states.get(cycleStart))) {
      throw unrepeatable("Following the cycle");
    }
    return trace;
  }

  static SpecException unrepeatable(String what) {
    return new SpecException(
        what
            + " gave a different result the second time; make it a pure function, of immutable"
            + " states whose equals compares their contents");
  }
}
