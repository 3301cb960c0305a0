package io.bchan.explorer;

import io.bchan.explorer.Verdict.Status;
import io.bchan.explorer.internal.survey.Script;
import io.bchan.explorer.internal.survey.Subject;
import io.bchan.explorer.internal.survey.Surveyor;
import io.bchan.explorer.internal.survey.Surveyor.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a survey learnt, found and covered. {@link #toString} is the whole report. */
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

  /** {@code explorer} and {@code survey} are Java, for the tests. */
  static Findings of(
      Subject subject, Surveyor work, List<String> unknownFields, String explorer, String survey) {
    List<Found> found = work.found();
    Status status =
        !found.isEmpty()
            ? Status.VIOLATED
            : !work.interrupted && work.undecided.isEmpty() && (work.finished || work.threadsMet)
                ? Status.HOLDS
                : Status.NO_VERDICT;
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (status) {
          case VIOLATED -> "Violated: the survey found " + counted(found.size(), "fault") + ".";
          case HOLDS -> "Holds as far as surveyed.";
          default ->
              work.interrupted
                  ? "No verdict: the survey was interrupted."
                  : work.undecided.isEmpty()
                      ? "No verdict: the survey ended before any two calls had met; give it more time."
                      : "No verdict on "
                          + counted(work.undecided.size(), "scenario")
                          + ", such as this. "
                          + work.undecided.get(0).summary();
        });
    lines.addAll(subject.account());
    lines.add(coverage(work));
    StringBuilder text = new StringBuilder(Report.text(lines, List.of(), List.of()));
    for (int i = 0; i < found.size(); i++) {
      text.append("\n\nFault ").append(i + 1).append(". ").append("-".repeat(40)).append("\n");
      text.append(found.get(i).verdict().withoutToken())
          .append("\n\n")
          .append(test(i + 1, found.get(i), explorer, survey));
    }
    return new Findings(
        status, found.stream().map(Found::verdict).toList(), unknownFields, text.toString());
  }

  private static String coverage(Surveyor work) {
    return String.format(
        Locale.ROOT,
        "Bounded, not exhaustive: %s of up to %s, %,d of them in every schedule.%s",
        counted(work.explored, "scenario"),
        counted(work.mostCalls, "call"),
        work.exhaustive,
        work.finished || work.interrupted
            ? ""
            : work.weight < 2
                ? " The time ran out."
                : " The time ran out after all those of up to "
                    + counted(work.weight / 2, "call")
                    + ".");
  }

  private static String counted(int count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static String test(int number, Found fault, String explorer, String survey) {
    Script script = fault.script();
    return String.format(
        Locale.ROOT,
        """
            @Test
            void fault%d() {
              Survey survey = %s;
              Scenario scenario =
                  survey.scenario(%d, %d, %s);
              %s%s.explore(scenario).assertHolds();
            }\
            """,
        number,
        survey.replace("\n", "\n      "),
        script.passed(),
        script.held(),
        script.threads().stream()
            .map(calls -> literal(Script.words(calls, " ")))
            .collect(Collectors.joining(", ")),
        explorer.replace(").", ")\n      ."),
        accepting(fault.accepted()).replace(".accepting", "\n      .accepting"));
  }

  static String accepting(List<String> fields) {
    return fields.stream()
        .map(field -> ".acceptingRacesOn(" + literal(field) + ")")
        .collect(Collectors.joining());
  }

  static String literal(String text) {
    return '"' + text.replaceAll("[\\\\\"]", "\\\\$0").replaceAll("\\p{Cntrl}", "?") + '"';
  }

  /** Returns the answer. It is never more than bounded. */
  public Status status() {
    return status;
  }

  /** Returns each distinct fault, in the smallest scenario that showed it. */
  public List<Verdict> faults() {
    return faults;
  }

  /** As {@link Verdict#unknownFields}, over all the scenarios. */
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
