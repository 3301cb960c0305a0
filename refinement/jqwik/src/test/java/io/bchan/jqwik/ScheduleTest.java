package io.bchan.jqwik;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class ScheduleTest {
  private static final Spec<Integer> COUNTER =
      Spec.of("Counter", 0)
          .action("Up", n -> n < 9, n -> n + 1)
          .action("Down", n -> n > 0, n -> n - 1);
  private static final Claim<Integer> SMALL = Claim.invariant("Small", n -> n < 5);

  @Property(seed = "1", tries = 100)
  void aTokenGivesBackItsSchedule(@ForAll Schedule schedule) {
    assertThat(Schedule.parse(schedule.toString())).isEqualTo(schedule);
  }

  @Example
  void aBadTokenIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Schedule.parse("0 -1"))
        .withMessageContaining("is not a schedule");
  }

  @Example
  void aBlockedProcessPassesItsTurnOn() {
    assertThat(Schedule.parse("0 0x2 1x3").run(COUNTER).trace().states())
        .containsExactly(0, 1, 2, 1, 0, 1);
  }

  @Example
  void aRunKeepsToTheConstraint() {
    assertThat(Schedule.parse("0 0x4").run(COUNTER.under(n -> n < 3)).trace().states())
        .containsExactly(0, 1, 2, 1, 2);
  }

  @Example
  void aRunFindsAFairCycle() {
    Spec<Integer> fair = COUNTER.weaklyFair("Up");
    Claim<Integer> top = Claim.leadsTo("Top", n -> true, n -> n == 9);
    Schedule.parse("0").run(fair).assertHolds(top);
    assertThatThrownBy(() -> Schedule.parse("0 0").run(fair).assertHolds(top))
        .hasMessageContaining("repeats for ever");
  }

  @Example
  void anActionThatMutatesIsNamed() {
    Spec<List<Integer>> spec =
        Spec.<List<Integer>>ofAll("Grow", () -> Stream.of(new ArrayList<>()))
            .action("Add", list -> true, list -> list.add(1) ? list : null);
    assertThatThrownBy(() -> Schedule.parse("0 0").run(spec))
        .hasMessageContaining("The action Add changed a state in place");
  }

  @Property(seed = "2")
  @AddLifecycleHook(ShrunkAndReplayable.class)
  void aFailureShrinksAndReplays(@ForAll Schedule schedule) {
    schedule.run(COUNTER).assertHolds(SMALL);
  }

  static class ShrunkAndReplayable extends MustFail {
    @Override
    void examine(String message) {
      String token = message.substring(message.indexOf('"') + 1, message.lastIndexOf('"'));
      assertThat(Schedule.parse(token).choices()).hasSize(4);
      assertThatThrownBy(() -> Schedule.parse(token).run(COUNTER).assertHolds(SMALL))
          .hasMessage(message);
    }
  }

  @Property(seed = "3", tries = 20)
  @AddLifecycleHook(NotCovered.class)
  void aStateNeverMetFailsTheProperty(@ForAll Schedule schedule) {
    schedule.run(COUNTER).cover("missing", 1, n -> n > 9);
  }

  @Property(seed = "4", tries = 20)
  @AddLifecycleHook(NotCovered.class)
  void anActionNeverTakenFailsTheProperty(@ForAll Schedule schedule) {
    schedule.run(COUNTER.action("missing", n -> n > 9, n -> 0)).coverActionsExcept();
  }

  static class NotCovered extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).contains("missing");
    }
  }
}
