package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.DynamicTest;

/** Makes a test of a scenario and the verdict that it must get. */
final class Case {
  static final Explorer EXPLORER = Explorer.create().exhaustive();

  private Case() {}

  static DynamicTest holds(String name, Scenario scenario) {
    return holds(name, scenario, EXPLORER);
  }

  static DynamicTest holds(String name, Scenario scenario, Explorer explorer) {
    return DynamicTest.dynamicTest(name + " holds", () -> explorer.explore(scenario).assertHolds());
  }

  /** Expects one of these faults, and that its token gives the same fault again. */
  static DynamicTest fails(String name, Scenario scenario, Fault... faults) {
    return fails(name, scenario, EXPLORER, faults);
  }

  static DynamicTest fails(String name, Scenario scenario, Explorer explorer, Fault... faults) {
    return DynamicTest.dynamicTest(
        name + " fails",
        () -> {
          Verdict verdict = explorer.explore(scenario);
          assertThat(verdict.fault().orElse(null)).as("%s", verdict).isIn(Set.of(faults));
          Verdict again = explorer.replay(scenario, verdict.token().orElseThrow());
          assertThat(again.summary()).isEqualTo(verdict.summary());
        });
  }

  static DynamicTest either(String name, Scenario scenario, boolean right, Fault... faults) {
    return right ? holds(name, scenario) : fails(name, scenario, faults);
  }
}
