package io.bchan.explorer.shipped;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.Verdict;
import io.bchan.specs.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A scenario of a compiled class, and the spec formula whose steps its writes must be.
 *
 * @param sizes the spec's parameters other than Stride
 * @param bound the number of deviations to cover, or {@link Shipped#ALL}
 */
record Tie(String module, String formula, String sizes, int stride, int bound, Scenario scenario) {
  Tie to(String otherFormula, String otherSizes) {
    return new Tie(module, otherFormula, otherSizes, stride, bound, scenario);
  }

  Tie on(Scenario other) {
    return new Tie(module, formula, sizes, stride, bound, other);
  }

  /** Explores the scenario against the formula, less its actions with these labels. */
  Verdict explore(String... without) {
    Spec<?> spec = Catalog.module(module).model(sizes, "Stride=" + stride).spec(formula);
    return Shipped.covering(bound, Explorer.create()).explore(checked(spec, List.of(without)));
  }

  private <S> Scenario checked(Spec<S> spec, List<String> without) {
    List<Action<S>> kept = new ArrayList<>(spec.actions());
    // The ring's waits write nothing that is compared, and would multiply the states to follow.
    kept.removeIf(action -> action.name().startsWith("wait("));
    for (String label : without) {
      if (!kept.removeIf(action -> action.name().startsWith(label + "("))) {
        throw new IllegalArgumentException(spec.name() + " has no action " + label);
      }
    }
    Map<String, String> initial = spec.describe(spec.initialStates().findFirst().orElseThrow());
    return SpecSteps.checked(
        scenario,
        Spec.ofAll(spec.name(), spec::initialStates).actions(kept),
        module.equals("LockFree") ? MpmcView.of(initial, stride) : RingView.of(initial, stride));
  }
}
