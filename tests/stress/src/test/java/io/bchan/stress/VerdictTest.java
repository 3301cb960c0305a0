package io.bchan.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.stress.Verdict.Kind;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;

class VerdictTest {
  /** Returns results for the lock's twin, which accepts "1, 2" and has "1, 1" as its fault. */
  private static TestResult result(Status status, String... outcomes) {
    TestResult result =
        new TestResult(status) {
          private static final long serialVersionUID = 1;

          @Override
          public String getName() {
            return Twins.ReleaseAcquireLock.class.getCanonicalName();
          }
        };
    for (String outcome : outcomes) {
      result.addState(outcome, 1);
    }
    return result;
  }

  private static int exitStatus(Kind... kinds) {
    return Verdict.exitStatus(Stream.of(kinds).map(kind -> new Verdict(kind, "")).toList());
  }

  @Test
  void anUnlistedOutcomeOrAHangFails() {
    assertThat(Verdict.of(result(Status.NORMAL, "1, 2"), false).kind()).isEqualTo(Kind.PASSED);
    assertThat(Verdict.of(result(Status.NORMAL, "1, 2", "0, 0"), false))
        .isEqualTo(new Verdict(Kind.FAILED, "forbidden outcome (0, 0) in 1 of 2 samples"));
    assertThat(Verdict.of(result(Status.TIMEOUT_ERROR), false).kind()).isEqualTo(Kind.FAILED);
  }

  @Test
  void aTestWithoutSamplesIsSkipped() {
    assertThat(Verdict.of(null, false).kind()).isEqualTo(Kind.SKIPPED);
    assertThat(Verdict.of(result(Status.NORMAL), false).kind()).isEqualTo(Kind.SKIPPED);
  }

  @Test
  void aTwinMustShowItsFault() {
    assertThat(Verdict.of(result(Status.NORMAL, "1, 2"), true).kind()).isEqualTo(Kind.UNBROKEN);
    assertThat(Verdict.of(result(Status.NORMAL, "1, 2", "1, 1"), true).kind())
        .isEqualTo(Kind.BROKE);
  }

  @Test
  void onlyACompleteRunSucceeds() {
    assertThat(exitStatus(Kind.PASSED, Kind.BROKE)).isZero();
    assertThat(exitStatus(Kind.PASSED, Kind.SKIPPED, Kind.FAILED)).isOne();
    assertThat(exitStatus(Kind.PASSED, Kind.SKIPPED)).isEqualTo(3);
    assertThat(exitStatus(Kind.PASSED, Kind.UNBROKEN)).isEqualTo(3);
    assertThat(exitStatus()).isEqualTo(3);
  }
}
