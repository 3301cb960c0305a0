package io.bchan.contracts.channel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Marks a test in which a full channel must refuse a send or make it wait, and not drop. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(NeedsBackPressure.Condition.class)
public @interface NeedsBackPressure {
  /** Marks a suite whose channel drops. */
  @Target(ElementType.TYPE)
  @Retention(RetentionPolicy.RUNTIME)
  @interface Absent {}

  /** Leaves the marked tests out of the marked suites. */
  final class Condition implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return context.getRequiredTestClass().isAnnotationPresent(Absent.class)
          ? ConditionEvaluationResult.disabled("this channel drops when it is full")
          : ConditionEvaluationResult.enabled("this channel never drops");
    }
  }
}
