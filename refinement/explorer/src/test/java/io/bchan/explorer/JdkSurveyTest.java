package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A survey must raise no false alarm on the JDK's classes. */
@Tag("thorough")
class JdkSurveyTest {
  static final String[] CLASSES = {
    "ArrayBlockingQueue",
    "LinkedBlockingQueue",
    "LinkedBlockingDeque",
    "PriorityBlockingQueue",
    "SynchronousQueue",
    "ConcurrentLinkedQueue",
    "ConcurrentLinkedDeque",
    "locks.ReentrantLock"
  };

  private static Findings survey(String name, int calls) {
    CompiledClass type =
        CompiledClass.find(JdkSurveyTest.class.getClassLoader(), "java.util.concurrent." + name);
    Survey survey =
        type.isLock() ? type.surveyAsLock() : type.surveyAsQueue(2).producers(2).consumers(2);
    return Explorer.create().survey(survey.upTo(calls));
  }

  @ParameterizedTest
  @FieldSource("CLASSES")
  void twoCalls(String name) {
    survey(name, 2).assertHolds();
  }

  @Tag("long")
  @ParameterizedTest
  @FieldSource("CLASSES")
  void threeCalls(String name) {
    survey(name, 3).assertHolds();
  }

  /**
   * Both are real: in 17 a timed poll can spin for ever (JDK-8301341), and in 25 a poll can miss a
   * message.
   */
  @Tag("long")
  @Test
  void aLinkedTransferQueueShowsOnlyItsKnownFaults() {
    Findings findings = survey("LinkedTransferQueue", 3);
    assertThat(findings.status())
        .as("%s", findings)
        .isIn(Verdict.Status.HOLDS, Verdict.Status.VIOLATED);
    assertThat(findings.faults())
        .map(Verdict::summary)
        .allMatch(
            fault -> fault.contains("spins for ever") || fault.contains("found the queue empty"));
  }
}
