package io.bchan.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;

/** What one test's results show. */
record Verdict(Kind kind, String detail) {
  enum Kind {
    PASSED,
    FAILED,
    /** It has no samples: there are too few processors, or jcstress could not start it. */
    SKIPPED,
    /** A twin showed its fault, as it must. */
    BROKE,
    /** A twin did not show its fault. */
    UNBROKEN
  }

  static Verdict of(@Nullable TestResult result, boolean twin) {
    if (result != null && result.status() != Status.NORMAL) {
      return new Verdict(Kind.FAILED, error(result));
    }
    if (result == null || result.getTotalCount() == 0) {
      return new Verdict(Kind.SKIPPED, "did not run");
    }
    String samples = String.format(Locale.ROOT, "%,d samples", result.getTotalCount());
    long faults = 0;
    for (GradingResult outcome : result.grading().gradingResults.values()) {
      if (outcome.expect == ACCEPTABLE_INTERESTING) {
        faults += outcome.count;
      } else if (outcome.expect != ACCEPTABLE && outcome.count > 0) {
        return new Verdict(
            Kind.FAILED,
            "forbidden outcome (" + outcome.id + ") in " + outcome.count + " of " + samples);
      }
    }
    if (!twin) {
      return new Verdict(Kind.PASSED, samples);
    }
    return new Verdict(
        faults > 0 ? Kind.BROKE : Kind.UNBROKEN,
        String.format(Locale.ROOT, "%,d of %s", faults, samples));
  }

  /** Gives a hang's place, or else jcstress's own message and the exception that follows it. */
  private static String error(TestResult result) {
    for (String line : result.getVmErr()) {
      if (line.startsWith(HangWatch.REPORT)) {
        return "hung: " + line.substring(HangWatch.REPORT.length());
      }
    }
    return result.getMessages().stream()
        .limit(2)
        .distinct()
        .collect(Collectors.joining(": ", result.status() + " ", ""));
  }

  /** Returns 1 if any test failed, 0 if all ran and every twin broke, and otherwise 3. */
  static int exitStatus(List<Verdict> verdicts) {
    List<Kind> kinds = verdicts.stream().map(Verdict::kind).toList();
    if (kinds.contains(Kind.FAILED)) {
      return 1;
    }
    return kinds.isEmpty() || kinds.contains(Kind.SKIPPED) || kinds.contains(Kind.UNBROKEN) ? 3 : 0;
  }
}
