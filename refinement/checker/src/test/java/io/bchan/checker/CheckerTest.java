package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.checker.Result.Verdict;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The mistakes that checkers make, and the limits. */
class CheckerTest {
  record Point(int x, int y) {
    Point move(int dx, int dy) {
      return new Point(x + dx, y + dy);
    }
  }

  private static final Spec<Integer> CLIMB =
      Spec.of("Climb", 0).action("Up", n -> n < 3, n -> n + 1);
  private static final Claim<Integer> ARRIVES = Claim.leadsTo("Arrives", n -> true, n -> n == 3);
  private static final Claim<Integer> TRUE = Claim.invariant("True", n -> true);

  @Test
  void withoutFairnessNothingIsLive() {
    assertThat(CLIMB.check(ARRIVES).trace().orElseThrow().cycleStart()).isZero();
    CLIMB.weaklyFair("Up").check(ARRIVES).assertHolds();
  }

  @Test
  void aStepThatChangesNothingIsNotAFairStep() {
    CLIMB.action("Idle", n -> true, n -> n).weaklyFair("Up", "Idle").check(ARRIVES).assertHolds();
  }

  @Test
  void anActionEnabledOnAndOffNeedsStrongFairness() {
    Spec<Integer> blink =
        Spec.of("Blink", 0)
            .action("Flip", n -> n < 2, n -> 1 - n)
            .action("Leave", n -> n == 1, n -> 3)
            .weaklyFair("Flip");
    assertThat(blink.weaklyFair("Leave").check(ARRIVES).trace().orElseThrow().states())
        .containsExactly(0, 1, 0);
    blink.stronglyFair("Leave").check(ARRIVES).assertHolds();
  }

  @Test
  void strongFairnessLeavesTheCycleThatNeverEnablesTheAction() {
    Spec<Integer> spec =
        Spec.of("Nested", 2)
            .action("Flip", n -> n < 2, n -> 1 - n)
            .action("Visit", n -> n == 1 || n == 2, n -> 3 - n)
            .action("Leave", n -> n == 2, n -> 3)
            .weaklyFair("Flip", "Visit")
            .stronglyFair("Leave");
    Trace<Integer> trace = spec.check(ARRIVES).trace().orElseThrow();
    assertThat(trace.states()).containsExactly(2, 1, 0, 1);
    assertThat(trace.cycleStart()).isEqualTo(1);
  }

  @Test
  void stutteringComparesTheWholeAbstractState() {
    Spec<Point> target =
        Spec.of("Right", new Point(0, 0)).action("X", p -> true, p -> p.move(1, 0));
    CLIMB.check(Claim.refines("Halved", target, n -> new Point(n / 2, 0))).assertHolds();
    assertThat(CLIMB.check(Claim.refines("OnlyY", target, n -> new Point(0, n))).holds()).isFalse();
  }

  @Test
  void anActionNeverTakenIsReported() {
    Result<Integer> result = CLIMB.action("Typo", n -> n > 30, n -> 0).check(TRUE);
    assertThat(result.neverTaken()).containsExactly("Typo");
    assertThatThrownBy(result::assertHolds).hasMessageContaining("Actions never taken: Typo");
    result.assertHolds("Typo");
  }

  @Test
  void aPremiseNeverTrueIsReported() {
    Result<Integer> result = CLIMB.check(Claim.leadsTo("Never", n -> n > 30, n -> false));
    assertThatThrownBy(result::assertHolds).hasMessageContaining("premise is never true");
  }

  @Test
  void aHistoryVariableRecordsStepsButNotStutters() {
    Spec<History<Integer, Integer>> counted =
        CLIMB
            .action("Idle", n -> true, n -> n)
            .weaklyFair("Up")
            .withHistory("steps", 0, (before, action, next) -> before.history() + 1);
    counted.check(Claim.invariant("Same", s -> s.history().equals(s.state()))).assertHolds();
    counted.check(Claim.leadsTo("Arrives", s -> true, s -> s.history() == 3)).assertHolds();
  }

  @Test
  void anInvariantNeedNotBeInductive() {
    Spec<Integer> evens = Spec.of("Evens", 0).action("Add", n -> n < 6, n -> n + 2);
    Supplier<Stream<Integer>> all = () -> IntStream.range(0, 8).boxed();
    assertThat(
            new Checker()
                .checkInductive(evens, "NotThree", n -> n != 3, all)
                .trace()
                .orElseThrow()
                .states())
        .containsExactly(1, 3);
    new Checker().checkInductive(evens, "Even", n -> n % 2 == 0, all).assertHolds();
  }

  @Test
  void theStateLimitGivesNoVerdictAndIsNamed() {
    assertThat(new Checker().stateLimit(4).check(CLIMB, TRUE).holds()).isTrue();
    Result<Integer> result = new Checker().stateLimit(3).check(CLIMB, TRUE);
    assertThat(result.verdict()).isEqualTo(Verdict.NO_VERDICT);
    assertThatThrownBy(result::assertHolds)
        .hasMessageContainingAll("no verdict", "limit of 3 states");
  }

  @Test
  void anInterruptGivesNoVerdictAndIsKept() {
    Thread.currentThread().interrupt();
    Result<Integer> result = CLIMB.check(TRUE);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.toString()).contains("no verdict", "interrupted");
  }

  @Test
  void aVeryLongCycleNeedsNoDeepStack() {
    Spec<Integer> ring =
        Spec.of("Ring", 0).action("On", n -> true, n -> (n + 1) % 50_000).weaklyFair("On");
    assertThat(
            ring.check(Claim.leadsTo("Out", n -> true, n -> false)).trace().orElseThrow().states())
        .hasSize(50_001);
  }

  @Test
  void answersDoNotDependOnTheNumberOfThreads() {
    Spec<Point> wide =
        Spec.ofAll("Wide", () -> IntStream.range(0, 5_000).mapToObj(x -> new Point(x, 0)))
            .action("Mix", p -> true, p -> new Point((p.x * 7 + 1) % 9_973, p.y))
            .action("Up", p -> p.y < 4, p -> p.move(0, 1))
            .action("Down", p -> p.y > 2, p -> p.move(0, -1))
            .weaklyFair("Up");
    List<Claim<Point>> claims =
        List.of(
            Claim.invariant("Holds", p -> p.y < 5),
            Claim.invariant("Many", p -> p.y < 3 || p.x < 6_000),
            Claim.everyStep("Step", (p, q) -> q.y >= p.y || p.x < 9_000),
            Claim.leadsTo("Live", p -> p.x > 8_000, p -> p.y == 4));
    for (int limit : new int[] {30_000, 100_000}) {
      Checker checker = new Checker().stateLimit(limit);
      List<String> alone =
          claims.stream().map(c -> summary(checker.threads(1).check(wide, c))).toList();
      for (int threads : new int[] {2, 7}) {
        assertThat(checker.threads(threads).checkEach(wide, claims))
            .map(CheckerTest::summary)
            .isEqualTo(alone);
      }
    }
  }

  private static String summary(Result<?> result) {
    return result + " " + result.distinctStates() + " " + result.trace().map(Trace::states);
  }
}
