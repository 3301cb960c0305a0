package io.bchan.explorer.internal.survey;

import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.TraceStep;
import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.judge.Violation;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What makes two violations one fault, whichever threads and messages showed them.
 *
 * @param racyField the field in a race that can be accepted, or the empty string
 * @param culprit as {@link Violation#culprit}
 * @param stuckAt the places at which threads wait or spin for ever
 */
public record Symptom(Fault fault, String racyField, String culprit, Set<String> stuckAt) {
  public static Symptom of(Violation violation, String racyField, List<TraceStep> trace) {
    return new Symptom(
        violation.fault,
        racyField,
        violation.culprit,
        trace.stream()
            .filter(step -> step.act() instanceof Act.Stuck)
            .map(TraceStep::source)
            .collect(Collectors.toSet()));
  }
}
