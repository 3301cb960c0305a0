package io.bchan.jqwik;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** A claim need not be tested by every run, but must be by some. */
@PropertyDefaults(tries = 60)
class HollowSampleTest {
  private static final Spec<Integer> COUNT =
      Spec.of("Count", 0).action("Up", n -> true, n -> n + 1);
  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 9, n -> n + 1).weaklyFair("Up");

  @Provide
  Arbitrary<Schedule> brief() {
    return Schedule.arbitrary(4);
  }

  @Property(seed = "1")
  void someRunsAreTooShortToTestAnything(@ForAll("brief") Schedule schedule) {
    schedule
        .run(CLIMB)
        .assertHolds(Claim.refines("Fifths", COUNT, n -> n / 5))
        .assertHolds(Claim.leadsTo("Top", n -> n == 5, n -> n == 9));
  }

  @Property(seed = "2")
  @AddLifecycleHook(NeverMoves.class)
  void aConstantMapping(@ForAll("brief") Schedule schedule) {
    schedule
        .run(CLIMB)
        .assertHolds(Claim.refines("Honest", COUNT, n -> n))
        .assertHolds(Claim.refines("Constant", COUNT, n -> 0));
  }

  static class NeverMoves extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message)
          .contains("Constant was tested in none of its 60 runs", "mapping never moves")
          .doesNotContain("Honest");
    }
  }

  @Property(seed = "3")
  @AddLifecycleHook(NeverFair.class)
  void livenessWhereNoRunEndsOrComesRound(@ForAll("brief") Schedule schedule) {
    schedule.run(COUNT.weaklyFair("Up")).assertHolds(Claim.leadsTo("L", n -> n > 3, n -> false));
  }

  static class NeverFair extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).contains("L was tested in none", "No fair behaviour");
    }
  }
}
