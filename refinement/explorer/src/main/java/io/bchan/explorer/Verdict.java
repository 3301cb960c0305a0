package io.bchan.explorer;

import io.bchan.checker.TracePage;
import io.bchan.checker.internal.TraceStep;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.search.Exploration;
import io.bchan.explorer.internal.search.Extent;
import io.bchan.explorer.internal.search.Replay;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Explorer} found in one scenario, and how much of it was searched. In a test, call
 * {@link #assertHolds}. Otherwise print the verdict, since {@link #toString} is the whole report.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.of(() -> new AtomicInteger())
 *     .thread("first", counter -> counter.set(counter.get() + 1))
 *     .thread("second", counter -> counter.set(counter.get() + 1))
 *     .expect("both are counted", counter -> counter.get() == 2);
 * Verdict verdict = Explorer.create().explore(scenario);
 * System.out.println(verdict); // Shows the schedule that loses an update.
 * }</pre>
 *
 * <p>The report of a failure has the verdict, a trace with a column for each thread, and a token
 * that replays it.
 */
public final class Verdict {
  /**
   * Whether a fault was found, or why there is no answer.
   *
   * <pre>{@code
   * Verdict verdict = Explorer.create().explore(Scenario.lock(ReentrantLock::new));
   * System.out.println(verdict.status() == Verdict.Status.HOLDS); // true
   * }</pre>
   */
  public enum Status {
    /** No execution within the {@link Coverage} goes wrong. */
    HOLDS,
    /** Some execution goes wrong. */
    VIOLATED,
    /** The code uses something that the explorer does not model, or could not be set up. */
    UNSUPPORTED,
    /** The search stopped at a limit. */
    NO_VERDICT
  }

  /**
   * Which executions were searched, when the status is {@link Status#HOLDS}. A verdict says nothing
   * about any others.
   *
   * <pre>{@code
   * Verdict verdict = Explorer.create().random(10, 1).explore(Scenario.lock(ReentrantLock::new));
   * System.out.println(verdict.coverage()); // RANDOM
   * }</pre>
   */
  public enum Coverage {
    /** Every execution of the scenario that the explorer's memory model allows. */
    EXHAUSTIVE,
    /**
     * The executions up to some {@linkplain Explorer#bounded bound}, or those that remain after the
     * explorer has simplified something. The report says which.
     */
    BOUNDED,
    /** A random sample. */
    RANDOM,
    /** The one execution that {@link Explorer#replay} or {@link Explorer#steer} asked for. */
    ONE_SCHEDULE,
    /** The status is not {@link Status#HOLDS}. */
    NONE
  }

  /**
   * One line of a failing execution's trace. A component that does not apply is empty.
   *
   * <pre>{@code
   * Scenario scenario = Scenario.of(() -> new int[1])
   *     .thread("writer", cell -> cell[0] = 1)
   *     .thread("reader", cell -> System.out.println(cell[0]));
   * for (Verdict.Step step : Explorer.create().explore(scenario).trace()) {
   *   System.out.println(step.thread() + ": " + step.action() + " at " + step.source());
   * }
   * }</pre>
   *
   * @param thread the index of the thread in the scenario. The next index stands for the code that
   *     runs at the end, and later ones for threads that the program has started
   * @param action what the thread did
   * @param source where in the code, such as {@code Ring.java:42}
   * @param mark a note that the read is stale, that the write is delayed, or that the access races
   * @param image the new value of the scenario's mapping, if this step changed it
   */
  public record Step(int thread, String action, String source, String mark, String image) {}

  private final Status status;
  private final Coverage coverage;
  private final long states;
  private final List<String> lines;
  private final List<String> threads;
  private final List<String> unknownFields;
  private final Replay.@Nullable Outcome found;
  private final Supplier<Replay.@Nullable Outcome> sample;

  private Verdict(
      Status status,
      Program program,
      @Nullable Exploration search,
      List<String> lines,
      List<String> unknownFields,
      Supplier<Replay.@Nullable Outcome> sample) {
    this.status = status;
    this.lines = lines;
    this.unknownFields = unknownFields;
    this.sample = sample;
    coverage =
        search != null && status == Status.HOLDS ? coverageOf(search.coverage) : Coverage.NONE;
    states = search == null ? 0 : search.states;
    found = search == null ? null : search.found;
    threads = program.names();
  }

  private static Coverage coverageOf(Extent extent) {
    return switch (extent) {
      case EXHAUSTIVE -> Coverage.EXHAUSTIVE;
      case BOUNDED -> Coverage.BOUNDED;
      case RANDOM -> Coverage.RANDOM;
      case ONE_SCHEDULE -> Coverage.ONE_SCHEDULE;
      case NONE -> Coverage.NONE;
    };
  }

  static Verdict refused(Program program, Refusal refusal) {
    Status status = refusal.isLimit ? Status.NO_VERDICT : Status.UNSUPPORTED;
    return new Verdict(
        status,
        program,
        null,
        List.of(String.valueOf(refusal.getMessage())),
        List.of(),
        () -> null);
  }

  static Verdict of(
      String title,
      Program program,
      Exploration search,
      List<String> unknownFields,
      Supplier<Replay.Outcome> sample) {
    Violation violation = search.found == null ? null : search.found.violation();
    if (violation != null) {
      String headline =
          "Violated, " + violation.fault.words() + ": " + violation.getMessage() + ".";
      return new Verdict(
          Status.VIOLATED,
          program,
          search,
          List.of(headline, "Checked: " + title + "."),
          unknownFields,
          () -> null);
    }
    boolean holds = search.coverage != Extent.NONE;
    String lead =
        !holds
            ? "No verdict: "
            : search.coverage == Extent.EXHAUSTIVE ? "Holds: " : "Holds as far as searched: ";
    List<String> lines = new ArrayList<>(List.of(lead + title + "."));
    lines.addAll(search.account);
    lines.addAll(program.notes());
    return new Verdict(
        holds ? Status.HOLDS : Status.NO_VERDICT, program, search, lines, unknownFields, sample);
  }

  /** Returns the answer. */
  public Status status() {
    return status;
  }

  /** Returns which executions were shown to be right. */
  public Coverage coverage() {
    return coverage;
  }

  /** Returns the number of states that the search reached. */
  public long states() {
    return states;
  }

  /** Returns what went wrong, if anything did. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(found)
        .map(Replay.Outcome::violation)
        .map(violation -> violation.fault);
  }

  /** Returns the field in a race, as {@link Explorer#acceptingRacesOn} takes it. */
  public Optional<String> racyField() {
    return Optional.ofNullable(found)
        .map(Replay.Outcome::violation)
        .map(violation -> Explorer.withoutIndices(violation.location))
        .filter(field -> !field.isEmpty());
  }

  /**
   * Returns the names that were given to {@link Explorer#acceptingRacesOn} but match no field of
   * any class in the run. These are probably misspelt.
   */
  public List<String> unknownFields() {
    return unknownFields;
  }

  /** Returns the first sentence of the report. */
  public String summary() {
    return lines.get(0);
  }

  /** Returns the execution that went wrong; empty if none did. */
  public List<Step> trace() {
    return steps().stream()
        .map(s -> new Step(s.column(), s.act().text(), s.source(), s.mark(), s.standsFor().text()))
        .toList();
  }

  /**
   * Returns the text that makes {@link Explorer#replay} run the failing execution again, if there
   * is one.
   */
  public Optional<String> token() {
    return Optional.ofNullable(found).map(outcome -> outcome.schedule().token());
  }

  /**
   * Returns the failing execution as an HTML page, which opens on the failing step. If nothing
   * failed, the page shows a sample execution. For a wrong result or a broken mapping in a {@link
   * QueueScenario}, it also shows what a correct queue could have done.
   */
  public TracePage page() {
    Replay.Outcome shown = found != null ? found : sample.get();
    return shown == null
        ? Report.page(lines, null, threads, threads.size(), List.of())
        : Report.page(
            lines,
            found == null ? null : found.violation(),
            columns(shown),
            threads.size(),
            shown.trace());
  }

  /**
   * Returns this verdict if it holds.
   *
   * @throws AssertionError with the whole report, on any other status
   */
  public Verdict assertHolds() {
    if (status != Status.HOLDS) {
      throw new AssertionError(toString());
    }
    return this;
  }

  @Override
  public String toString() {
    return withoutToken() + token().map(token -> "\n\nReplay token: " + token).orElse("");
  }

  @Nullable Violation violation() {
    return found == null ? null : found.violation();
  }

  String withoutToken() {
    return found == null
        ? Report.text(lines, threads, List.of())
        : Report.text(lines, columns(found), threads.size(), steps());
  }

  private List<String> columns(Replay.Outcome outcome) {
    List<String> all = new ArrayList<>(outcome.threads());
    all.set(threads.size(), outcome.schedule().hasTimedSetUp() ? "main" : "at the end");
    return all;
  }

  List<TraceStep> steps() {
    return found == null ? List.of() : found.trace();
  }
}
