package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A report blames the right step, and says of it what is true. */
class ExplanationTest {
  private static final Spec<Integer> COUNT =
      Spec.of("Count", 0)
          .action("Idle", n -> true, n -> n)
          .action("Tens", n -> n < 10, n -> n + 10)
          .action("Ones", n -> n < 10, n -> n + 1);

  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 3, n -> n + 1).weaklyFair("Up");

  @Test
  void aBrokenRefinementShowsWhatEachStepStandsForAndWhatWasAllowed() {
    Spec<Integer> spec =
        CLIMB.action("Stay", n -> true, n -> n).action("Leap", n -> n == 3, n -> 8);
    Result<Integer> result = spec.check(Claim.refines("R", COUNT, n -> n / 2));
    List<TracePage.Step> steps = result.page().steps();
    assertThat(steps).map(TracePage.Step::action).containsExactly("Init", "Up", "Up", "Up", "Leap");
    assertThat(steps)
        .map(TracePage.Step::standsFor)
        .containsExactly("", "stutter", "Ones", "stutter", "NOT ALLOWED");
    assertThat(steps.get(4).image()).isEqualTo(Map.of("state", "4"));
    assertThat(words(result))
        .contains("is neither a step of Count nor a stutter")
        .endsWith("From the image of state 4, Count allows: Tens: state=11 Ones: state=2");
  }

  @Test
  void processesOfAnyNameHaveAColumnEach() {
    Spec<Integer> spec =
        Spec.of("Turns", 0)
            .actionOfEach(
                "take",
                List.of("bob", "ann"),
                (n, p) -> n == (p.equals("ann") ? 0 : 1),
                (n, p) -> n + 1);
    TracePage page = spec.check(Claim.invariant("Few", n -> n < 2)).page();
    assertThat(page.columns()).containsExactly("process bob", "process ann");
    assertThat(page.steps()).map(TracePage.Step::column).containsExactly(0, 1, 0);
  }

  @Test
  void aWrongStartIsToldFromAWrongStep() {
    assertThat(words(CLIMB.check(Claim.refines("R", COUNT, n -> n + 1))))
        .contains("the image of state 1 is not an initial state of Count")
        .endsWith("Count allows: Init: state=0");
  }

  @Test
  void everyOutcomeIsAllowedAndNoActionIsCrowdedOut() {
    Spec<Integer> dice = Spec.of("Dice", 0);
    for (int face = 2; face <= 9; face++) {
      int thrown = face;
      dice = dice.action("Throw", n -> true, n -> thrown);
    }
    Result<Integer> result =
        CLIMB.check(Claim.refines("R", dice.action("Drop", n -> true, n -> -1), n -> n));
    assertThat(words(result)).endsWith("Throw: state=5 Throw: state=6 Drop: state=-1 and 3 more");
  }

  @Test
  void thePageShowsWhatWasAllowedOnlyOnAForbiddenStep() {
    TracePage page = CLIMB.check(Claim.refines("R", COUNT, n -> 2 * n)).page();
    TracePage renamed = new TracePage("Mine", "", true, page.columns(), page.steps(), -1);
    assertThat(List.of(page.html(), renamed.html()))
        .allMatch(html -> html.contains("Count allows:") && html.contains("state=10"));
    assertThat(CLIMB.check(Claim.refines("R", COUNT, n -> n)).page().html())
        .doesNotContain("Count allows");
    assertThat(CLIMB.check(Claim.refines("R", COUNT.weaklyFair("Tens"), n -> n)).page().html())
        .doesNotContain("Count allows");
  }

  @Test
  void aLivenessFaultNamesTheStateFromWhichItHolds() {
    assertThat(words(CLIMB.check(Claim.leadsTo("L", n -> n == 2, n -> false))))
        .contains("its premise holds in state 3,", "It stays in state 4 for ever");
  }

  @Test
  void brokenAbstractFairnessIsNamedAsWeakOrStrong() {
    assertThat(words(CLIMB.check(Claim.refines("R", COUNT.weaklyFair("Tens"), n -> n))))
        .contains("is always enabled but never taken");
    assertThat(words(CLIMB.check(Claim.refines("R", COUNT.stronglyFair("Tens"), n -> n))))
        .contains("is repeatedly enabled but never taken");
  }

  @Test
  void eachKindOfSafetyFaultNamesItsState() {
    assertThat(words(CLIMB.check(Claim.invariant("I", n -> n < 2))))
        .contains("it is false in state 3");
    assertThat(words(CLIMB.check(Claim.noDeadlock()))).contains("no action is enabled in state 4");
    assertThat(words(CLIMB.check(Claim.everyStep("E", (a, b) -> b < 2))))
        .contains("it forbids", "Up");
  }

  private static String words(Result<?> result) {
    return result.toString().replaceAll("\\s+", " ").strip();
  }
}
