package io.bchan.contracts.mutation;

import static org.junit.jupiter.api.extension.ConditionEvaluationResult.disabled;
import static org.junit.jupiter.api.extension.ConditionEvaluationResult.enabled;

import io.bchan.contracts.channel.TrafficContract;
import java.lang.reflect.Method;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Narrows the contracts to what is quick enough for the pit profile to run for each mutant. */
final class MutationSubset implements ExecutionCondition {
  /** The tests that race threads, wait long, measure memory or exhaust the stack. */
  private static final Pattern SLOW =
      Pattern.compile(
          "Traffic|Race|Racing|Allocate|Reachable|Overflows|UnderLoad|NeverLooksEmpty|^contention"
              + "|LandsAs|NotOvertakenByTheClose|WhileTheSenderRuns|WhileOthersWithdraw|TakeTurns"
              + "|^waitersEnterIn|^waitersKeepTheirOrder|NeverPark|^acceptsExactly|^everySendWakes"
              + "|^everyReceiveWakes|AreServedInTheOrder|ReleasesEveryBlocked|InAnyUnit"
              + "|^aWatcher|ParksOnce|^manyStuckLocks|WakesLessAndLessOften|^pollsGrowRare"
              + "|^afterCancelOneDrain|^eachLoneMessageWakes");

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return context.getTestMethod().filter(MutationSubset::isSlow).isPresent()
        ? disabled("too slow to run for each mutant")
        : enabled("quick");
  }

  private static boolean isSlow(Method test) {
    return test.getDeclaringClass() == TrafficContract.class || SLOW.matcher(test.getName()).find();
  }
}
