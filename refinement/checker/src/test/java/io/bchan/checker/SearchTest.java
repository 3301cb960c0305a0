package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bchan.checker.Result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How far a search goes before it stops, and what it says of that. */
class SearchTest {
  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 3, n -> n + 1).weaklyFair("Up");
  private static final Claim<Integer> TRUE = Claim.invariant("True", n -> true);
  private static final Claim<Integer> ARRIVES = Claim.leadsTo("Arrives", n -> true, n -> n == 3);

  @Test
  void aStoppedSearchSaysHowFarItGot() {
    Result<Integer> result = new Checker().stateLimit(3).check(CLIMB, TRUE);
    assertThat(result.distinctStates()).isEqualTo(3);
    assertThat(result.depth()).isEqualTo(3);
  }

  @Test
  void aViolationCountsTheStatesSearchedUpToIt() {
    assertThat(CLIMB.check(Claim.invariant("I", n -> n < 2)).distinctStates()).isEqualTo(3);
    assertThat(CLIMB.check(Claim.everyStep("E", (a, b) -> b < 2)).distinctStates()).isEqualTo(2);
    assertThat(CLIMB.check(Claim.leadsTo("L", n -> true, n -> false)).distinctStates())
        .isEqualTo(4);
  }

  @Test
  void aFaultThatWasFoundSurvivesTheLimit() {
    Claim<Integer> step = Claim.everyStep("E", (a, b) -> b < 2);
    assertThat(new Checker().stateLimit(2).checkEach(CLIMB, List.of(step, TRUE)))
        .map(Result::verdict)
        .containsExactly(Verdict.VIOLATED, Verdict.NO_VERDICT);
  }

  @Test
  void progressIsReportedForEachLevelAndForTheSearchForCycles() {
    List<String> lines = new ArrayList<>();
    new Checker().onProgress(lines::add).check(CLIMB, ARRIVES).assertHolds();
    assertThat(lines)
        .containsExactly(
            "2 states, depth 1",
            "3 states, depth 2",
            "4 states, depth 3",
            "4 states, depth 4",
            "4 states; looking for cycles");
  }

  @Test
  void anInterruptStopsTheSearchForCycles() {
    Checker checker =
        new Checker()
            .onProgress(
                line -> {
                  if (line.contains("cycles")) {
                    Thread.currentThread().interrupt();
                  }
                });
    Verdict verdict = checker.check(CLIMB, ARRIVES).verdict();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(verdict).isEqualTo(Verdict.NO_VERDICT);
  }

  @Test
  void anInterruptStopsTheListingOfInitialStates() {
    Thread.currentThread().interrupt();
    Result<Integer> result = CLIMB.startingFrom(() -> IntStream.range(0, 5000).boxed()).check(TRUE);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.distinctStates()).isBetween(100, 1000);
  }

  @Test
  void theTargetsInitialStatesAreListedOnlyAsFarAsNeeded() {
    AtomicInteger listed = new AtomicInteger();
    Spec<Integer> target =
        CLIMB.startingFrom(() -> Stream.generate(listed::getAndIncrement).limit(100));
    CLIMB.check(Claim.refines("R", target, n -> n)).assertHolds();
    assertThat(listed).hasValue(1);
  }

  /** The level is wider than one thread's batch. */
  @Test
  void aWideLevelIsSearchedWholeAndInOrder() {
    Spec<Integer> wide =
        Spec.ofAll("Wide", () -> IntStream.range(0, 4200).boxed())
            .action("On", n -> n >= 4000 && n < 4200, n -> n + 1000);
    Claim<Integer> step = Claim.everyStep("E", (a, b) -> a < 4150);
    List<Result<Integer>> results = new Checker().threads(1).checkEach(wide, List.of(TRUE, step));
    assertThat(results.get(0).distinctStates()).isEqualTo(4400);
    assertThat(results.get(0).depth()).isEqualTo(2);
    assertThat(results.get(1).trace().orElseThrow().states()).containsExactly(4150, 5150);
  }

  @Test
  void aStepPropertyThatThrowsIsBlamedAtTheStateBeforeTheStep() {
    assertThatExceptionOfType(SpecException.class)
        .isThrownBy(() -> CLIMB.check(Claim.everyStep("Odd", (a, b) -> 1 / (a - 1) < 9)))
        .satisfies(
            e ->
                assertThat(e.getMessage().replaceAll("\\s+", " "))
                    .contains("The property Odd threw", "at state 2 of"));
  }
}
