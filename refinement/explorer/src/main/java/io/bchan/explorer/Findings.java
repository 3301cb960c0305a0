package io.bchan.explorer;

import io.bchan.explorer.Verdict.Status;
import io.bchan.explorer.internal.survey.Results;
import io.bchan.explorer.internal.survey.Results.End;
import io.bchan.explorer.internal.survey.Results.Found;
import io.bchan.explorer.internal.survey.Script;
import io.bchan.explorer.internal.survey.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of a {@link Survey} or an {@link ObjectSurvey}: what it learnt about the class, which
 * faults it found, and how much it covered. {@link #toString} is the whole report, and gives each
 * fault as a test that you can paste.
 *
 * <pre>{@code
 * ObjectSurvey<int[]> survey = ObjectSurvey.of(() -> new int[1]).call("next", cell -> cell[0]++);
 * Findings findings = Explorer.create().survey(survey.upTo(2));
 * System.out.println(findings.status()); // VIOLATED
 * findings.faults().forEach(fault -> System.out.println(fault.summary()));
 * }</pre>
 *
 * <p>A call that throws {@link UnsupportedOperationException} is left out of the survey, and the
 * report names it. A call that the explorer cannot run is named too, but the findings then never
 * hold: they show a fault in the other calls, or give no verdict.
 */
public final class Findings {
  private final Status status;
  private final List<Verdict> faults;
  private final List<String> unknownFields;
  private final String text;

  private Findings(Status status, List<Verdict> faults, List<String> unknownFields, String text) {
    this.status = status;
    this.faults = faults;
    this.unknownFields = unknownFields;
    this.text = text;
  }

  static Findings refused(String reason) {
    return new Findings(Status.UNSUPPORTED, List.of(), List.of(), reason);
  }

  /** {@code explorer} is a Java expression and {@code survey} a declaration, for the tests. */
  static Findings of(Subject<?> subject, Results results, String explorer, String survey) {
    List<Found> found = results.found();
    String doubt = doubt(subject, results);
    Status status =
        !found.isEmpty() ? Status.VIOLATED : doubt == null ? Status.HOLDS : Status.NO_VERDICT;
    List<String> lines = new ArrayList<>();
    lines.add(
        !found.isEmpty()
            ? "Violated: the survey found " + counted(found.size(), "fault") + "."
            : doubt == null ? "Holds as far as surveyed." : doubt);
    lines.addAll(subject.account());
    lines.add(coverage(results));
    StringBuilder text = new StringBuilder(Report.text(lines, List.of(), List.of()));
    for (int i = 0; i < found.size(); i++) {
      text.append("\n\nFault ").append(i + 1).append(". ").append("-".repeat(40)).append("\n");
      text.append(found.get(i).verdict().withoutToken())
          .append("\n\n")
          .append(test(i + 1, found.get(i), explorer, survey));
    }
    return new Findings(
        status,
        found.stream().map(Found::verdict).toList(),
        results.unknownFields(),
        text.toString());
  }

  /** Returns why a survey that found nothing does not hold, or null if it does. */
  private static @Nullable String doubt(Subject<?> subject, Results results) {
    if (results.end() == End.INTERRUPTED) {
      return "No verdict: the survey was interrupted.";
    }
    if (!subject.refused().isEmpty()) {
      return "No verdict: the survey could not run "
          + String.join(", ", subject.refused())
          + ", and found nothing wrong with the other calls.";
    }
    if (!results.undecided().isEmpty()) {
      return "No verdict on "
          + counted(results.undecided().size(), "scenario")
          + ", such as this. "
          + results.undecided().get(0).summary();
    }
    return results.end() == End.FINISHED || results.threadsMet()
        ? null
        : "No verdict: the survey ended before any two calls had met; give it more time.";
  }

  private static String coverage(Results results) {
    String covered =
        String.format(
            Locale.ROOT,
            "Bounded, not exhaustive: %s of up to %s, %,d of them in every schedule.",
            counted(results.explored(), "scenario"),
            counted(results.mostCalls(), "call"),
            results.exhaustive());
    return switch (results.end()) {
      case FINISHED, INTERRUPTED -> covered;
      case ENOUGH_FAULTS -> covered + " It stopped at these faults, and there may be more.";
      case TIME_UP -> covered + " " + whenTimeRanOut(results);
    };
  }

  private static String whenTimeRanOut(Results results) {
    String text = "The time ran out";
    if (results.allUpTo() > 0) {
      text += " after all those of up to " + counted(results.allUpTo(), "call");
    }
    if (results.tooLarge() > 0) {
      text += ". " + counted(results.tooLarge(), "larger scenario") + " stopped at a limit";
    }
    return text + ".";
  }

  private static String counted(int count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static String test(int number, Found fault, String explorer, String survey) {
    return String.format(
        Locale.ROOT,
        """
            @Test
            void fault%d() {
              %s;
              Scenario scenario =
                  survey.scenario(%s);
              %s%s.explore(scenario).assertHolds();
            }\
            """,
        number,
        survey.replace("\n", "\n      "),
        fault.script().arguments().replace("\n", "\n          "),
        explorer.replace(").", ")\n      ."),
        accepting(fault.accepted()).replace(".accepting", "\n      .accepting"));
  }

  static String accepting(List<String> fields) {
    return fields.stream()
        .map(field -> ".acceptingRacesOn(" + Script.literal(field) + ")")
        .collect(Collectors.joining());
  }

  /**
   * Returns the answer. Findings that hold cover only the scenarios that were tried, and are never
   * exhaustive.
   */
  public Status status() {
    return status;
  }

  /** Returns each distinct fault, in the smallest scenario that showed it. */
  public List<Verdict> faults() {
    return faults;
  }

  /** Returns what {@link Verdict#unknownFields} does, over all the scenarios. */
  public List<String> unknownFields() {
    return unknownFields;
  }

  /**
   * Returns these findings if nothing was found.
   *
   * @throws AssertionError with the whole report, on any other status
   */
  public Findings assertHolds() {
    if (status != Status.HOLDS) {
      throw new AssertionError(text);
    }
    return this;
  }

  @Override
  public String toString() {
    return text;
  }
}
