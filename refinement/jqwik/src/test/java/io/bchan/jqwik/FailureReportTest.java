package io.bchan.jqwik;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What jqwik prints, with the kit on the class path. */
class FailureReportTest {
  private static final Spec<Integer> LIGHT =
      Spec.of("Light", 0).action("On", n -> n == 0, n -> 1).action("Off", n -> n == 1, n -> 0);
  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 9, n -> n + 1);

  /** Nested, so that only this test runs it. */
  static class Subject {
    @Property(seed = "1")
    void fails(@ForAll Schedule schedule) {
      schedule.run(CLIMB).assertHolds(Claim.invariant("Small", n -> n < 5));
    }

    @Property(seed = "1")
    void failsInASearch(@ForAll @IntRange(min = 2, max = 9) int most) {
      CLIMB.check(Claim.invariant("Small", n -> n < most)).assertHolds();
    }

    @Property(seed = "1")
    void failsWithoutTheKit(@ForAll int number) {
      assertThat(number).isLessThan(5);
    }

    @Property(seed = "1", tries = 20)
    void passes(@ForAll Schedule schedule) {
      schedule.run(CLIMB).assertHolds(Claim.refines("Lights", LIGHT, n -> n / 9));
    }
  }

  private static String report(String method, Class<?> parameter) {
    List<String> entries = new ArrayList<>();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectMethod(Subject.class, method, parameter))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            new TestExecutionListener() {
              @Override
              public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
                entry.getKeyValuePairs().forEach((key, value) -> entries.add(key + " = " + value));
              }
            });
    return String.join("\n", entries);
  }

  @Test
  void theShrunkTraceComesLastAndOnlyThere() {
    assertThat(report("fails", Schedule.class))
        .containsSubsequence("seed = ", "Original Sample", "Smallest Failure", "breaks Small", "Up")
        .containsOnlyOnce("Init")
        .endsWith("Schedule.parse(\"0 0x4\")");
  }

  @Test
  void soDoesThatOfASearchWithGeneratedParameters() {
    assertThat(report("failsInASearch", int.class))
        .containsSubsequence("Smallest Failure", "false in state 3", "Init")
        .containsOnlyOnce("Init");
  }

  @Test
  void otherPropertiesAreLeftAlone() {
    assertThat(report("failsWithoutTheKit", int.class))
        .contains("Original Sample")
        .doesNotContain("Smallest Failure");
  }

  @Test
  void theTargetsActionsThatNoRunStoodForAreListed() {
    assertThat(report("passes", Schedule.class)).contains("Lights that no step stood for = Off");
  }
}
