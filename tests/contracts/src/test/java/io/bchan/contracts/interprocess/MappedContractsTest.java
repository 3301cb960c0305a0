package io.bchan.contracts.interprocess;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.channel.SendAndReceiveContract;
import io.bchan.contracts.fixtures.Kind;
import java.lang.reflect.Method;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The sender of one lane and the receiver keep the promises of a channel. */
@Tag("contract")
@ExtendWith(MappedContractsTest.Applicable.class)
class MappedContractsTest implements SendAndReceiveContract {
  /** Leaves out the tests that are about something else, by a pattern for their names. */
  static final class Applicable implements ExecutionCondition {
    private static final Map<String, String> REASONS =
        Map.of(
            "rejectsANullStrategy|rejectsJustACapacity.*",
            "it is made in another way",
            "aNullCause.*|.*AfterCancel.*|aSubscriberWhoseExecutorRefuses.*",
            "it cannot be cancelled",
            "anUntimedWait.*|anIdleSelectParksOnce|aSelectOnAHandleOrForACloseDoesNotPoll",
            "a waiter is woken twice a second, in case its peer has died",
            "aReusedSelectAndABatchAllocateNothing",
            "it allocates a little each time that it asks whether the file is still there",
            "aLongerTurn.*|aSelectWakesParkedSenders.*|fullChannelsWithParkedSenders.*",
            "a sender waits for ample room, so a select need not give it longer turns",
            "aSelectLeavesNothingBehind|aSendsFutureDoesNotKeepItsMessage",
            "this suite's codec keeps the messages",
            "receiveEachPassesOnWhatItsActionThrows",
            "a message whose action has thrown is received again");

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      String test = context.getTestMethod().map(Method::getName).orElse("");
      return REASONS.keySet().stream()
          .filter(test::matches)
          .map(pattern -> ConditionEvaluationResult.disabled(REASONS.get(pattern)))
          .findAny()
          .orElse(ConditionEvaluationResult.enabled("it applies"));
    }
  }

  @RegisterExtension final TestFiles files = new TestFiles();

  @Override
  public Kind kind() {
    return Kind.FGBBUF;
  }

  @Override
  public <T> Channel<T> create(int capacity) {
    return OneLane.create(files, capacity);
  }

  @Override
  public <T> Channel<T> create(int capacity, WaitStrategy strategy) {
    return create(capacity);
  }
}
