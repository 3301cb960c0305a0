package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A claim that could not have failed keeps TLC's verdict, and does not pass assertHolds. */
class HollowPassTest {
  private static final Spec<Integer> COUNT =
      Spec.of("Count", 0).action("Up", n -> true, n -> n + 1);
  private static final Spec<Integer> CUT = COUNT.weaklyFair("Up").under(n -> n < 5);
  private static final Claim<Integer> ABSURD = Claim.leadsTo("Absurd", n -> true, n -> false);

  /** From 0 it may quit, to -1, where it stays. Otherwise it must count out of the constraint. */
  private static final Spec<Integer> MAY_QUIT =
      Spec.of("MayQuit", 0)
          .action("Up", n -> n >= 0, n -> n + 1)
          .action("Quit", n -> n == 0, n -> -1)
          .weaklyFair("Up")
          .under(n -> n < 5);

  private static final Spec<Integer> LIGHT =
      Spec.of("Light", 0).action("On", n -> n == 0, n -> 1).action("Off", n -> n == 1, n -> 0);
  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 3, n -> n + 1);

  private static void assertHollow(Result<?> result, String... phrases) {
    assertThat(result.verdict()).isEqualTo(Result.Verdict.HOLDS);
    Throwable thrown = catchThrowable(result::assertHolds);
    assertThat(thrown).isInstanceOf(AssertionError.class).hasMessage(result.toString());
    assertThat(thrown.getMessage().replaceAll("\\s+", " "))
        .contains("holds for nothing")
        .contains(phrases);
  }

  @Test
  void everyKindOfLivenessWhenTheConstraintCutsOffEveryFairBehaviour() {
    List<Claim<Integer>> claims =
        List.of(
            ABSURD,
            Claim.eventuallyAlways("Settles", n -> false),
            Claim.infinitelyOften("Recurs", n -> false),
            Claim.firstComeFirstServed("Order", n -> true, n -> false, n -> true),
            Claim.refines(
                "Fair", COUNT.action("Never", n -> true, n -> -9).weaklyFair("Never"), n -> n),
            Claim.refines("Strong", COUNT.stronglyFair("Up"), n -> n));
    for (Result<Integer> result : new Checker().checkEach(CUT, claims)) {
      assertHollow(result, "No fair behaviour", "within the constraint", "nothing was tested");
    }
  }

  @Test
  void theFairBehavioursThatRemainMustMeetThePremise() {
    assertHollow(MAY_QUIT.check(Claim.leadsTo("L", n -> n == 2, n -> false)), "meets its premise");
    MAY_QUIT.check(Claim.leadsTo("L", n -> n == 0, n -> n == -1)).assertHolds();
    assertThat(MAY_QUIT.check(ABSURD).holds()).isFalse();
  }

  @Test
  void aHollowPartIsNamedAndSparesOtherClaims() {
    Claim<Integer> small = Claim.invariant("Small", n -> n < 9);
    Claim<Integer> counts = Claim.refines("Counts", COUNT, n -> n);
    List<Result<Integer>> results =
        new Checker()
            .checkEach(CUT, List.of(small, Claim.all("All", List.of(counts, ABSURD)), counts));
    results.get(0).assertHolds();
    assertHollow(results.get(1), "As to Absurd: No fair behaviour");
    assertThat(results.get(1).untested()).containsOnlyKeys("Absurd");
    results.get(2).assertHolds();
  }

  @Test
  void aFamilyMayHaveEmptyPremisesButNotOnlyThose() {
    Claim<Integer> never = Claim.leadsTo("Never", n -> n > 30, n -> false);
    Spec<Integer> fair = CLIMB.weaklyFair("Up");
    fair.check(Claim.all("All", List.of(never, Claim.leadsTo("Top", n -> true, n -> n == 3))))
        .assertHolds();
    assertHollow(
        fair.check(Claim.all("All", List.of(never, Claim.infinitelyOften("Top", n -> n == 3)))),
        "premise is never true");
  }

  @Test
  void aMappingThatNeverMoves() {
    assertHollow(CLIMB.check(Claim.refines("R", LIGHT, n -> 0)), "mapping never moves", "On, Off");
    Spec<Integer> waiting = LIGHT.action("Wait", n -> true, n -> n);
    assertHollow(CLIMB.check(Claim.refines("R", waiting, n -> 0)), "mapping never moves");
  }

  @Test
  void aTargetWithNoActionsAsksForAMappingThatNeverMoves() {
    CLIMB.check(Claim.refines("Constant", Spec.of("Zero", 0), n -> n / 9)).assertHolds();
  }

  @Test
  void theTargetsActionsThatNoStepStoodForAreReportedAndAllowed() {
    List<Result<Integer>> results =
        new Checker()
            .checkEach(
                CLIMB,
                List.of(
                    Claim.refines("Both", LIGHT, n -> n % 2),
                    Claim.refines("Once", LIGHT, n -> n / 3)));
    assertThat(results).map(Result::neverStoodFor).containsExactly(List.of(), List.of("Off"));
    assertThat(results.get(1).toString()).contains("that no step stood for: Off.");
    results.forEach(Result::assertHolds);
  }

  @Test
  void aStepRuleWithNoStep() {
    Spec<Integer> idle = Spec.of("Idle", 0).action("Stay", n -> true, n -> n);
    assertHollow(idle.check(Claim.everyStep("E", (a, b) -> false)), "No step changes the state");
    CLIMB.check(Claim.everyStep("E", (a, b) -> a < b)).assertHolds();
  }

  @Test
  void aConstraintThatAdmitsNoInitialState() {
    assertHollow(COUNT.under(n -> n > 0).check(Claim.noDeadlock()), "No initial state is within");
  }
}
