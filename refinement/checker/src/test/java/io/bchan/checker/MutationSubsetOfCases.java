package io.bchan.checker;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** What the pit profile runs for each mutant: the same cases, less the large searches. */
class MutationSubsetOfCases extends CheckerTest {
  private static final Set<String> SLOW =
      Set.of("aVeryLongCycleNeedsNoDeepStack", "answersDoNotDependOnTheNumberOfThreads");

  @BeforeEach
  void leaveOutTheSlow(TestInfo test) {
    assumeFalse(SLOW.contains(test.getTestMethod().orElseThrow().getName()));
  }
}
