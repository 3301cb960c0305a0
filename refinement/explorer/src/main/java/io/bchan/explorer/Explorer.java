package io.bchan.explorer;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.search.Attempts;
import io.bchan.explorer.internal.search.Exploration;
import io.bchan.explorer.internal.search.Plan;
import io.bchan.explorer.internal.search.Schedule;
import io.bchan.explorer.internal.survey.Results;
import io.bchan.explorer.internal.survey.Subject;
import io.bchan.explorer.internal.survey.Surveyor;
import io.bchan.explorer.internal.survey.Symptom;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.Program;
import io.bchan.explorer.internal.vm.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs scenarios. An explorer is an immutable set of options, and may be shared. The same scenario
 * and options give the same verdict on any machine with the same JDK and enough memory.
 *
 * <pre>{@code
 * Explorer.create().explore(Scenario.queue(2, MyQueue::new).producers(2)).assertHolds();
 * }</pre>
 */
public final class Explorer {
  private Plan plan = Plan.AUTOMATIC;
  private int maxStates;
  private List<String> benign = List.of();
  private List<Site> weakened = List.of();
  private boolean allBenign;
  private boolean assertions;
  private boolean timeoutsLast;
  private IntConsumer progress = states -> {};

  private Explorer() {}

  /**
   * Returns an explorer that is exhaustive if a fixed amount of work, some seconds' worth, is
   * enough. If not, it settles for the bound that it covered, if that is at least 1, and adds
   * random schedules.
   */
  public static Explorer create() {
    return new Explorer();
  }

  /**
   * Asks for every schedule, and for no verdict if the states run out first. The verdict is still
   * bounded if the search had to simplify.
   */
  public Explorer exhaustive() {
    return with(copy -> copy.plan = new Plan(Plan.ALL, 0, 0));
  }

  /**
   * Asks for the schedules with at most so many deviations. With none, threads take turns in order,
   * each until it blocks, ends or spins, and reads get the latest values. Any other switch, a stale
   * read and a spurious event are each one deviation.
   */
  public Explorer bounded(int deviations) {
    if (deviations < 0) {
      throw new IllegalArgumentException("the bound must be at least 0, not " + deviations);
    }
    return with(copy -> copy.plan = new Plan(deviations, 0, 0));
  }

  /** Asks for so many random schedules. */
  public Explorer random(int schedules, long seed) {
    return with(
        copy -> copy.plan = new Plan(-1, Scenario.atLeastOne("schedules", schedules), seed));
  }

  /**
   * Sets the most states that a search may keep, in place of the usual limits on work and on states
   * (a million). Each takes up to about a kilobyte.
   */
  public Explorer maxStates(int states) {
    return with(copy -> copy.maxStates = Scenario.atLeastOne("the limit of states", states));
  }

  /**
   * Accepts races on a field, or on the elements of the array in it, named as a verdict names it
   * ({@code Ring.cachedHead}) or without the class. Its plain reads may then return stale values,
   * for ever, and whatever follows from that is still reported.
   */
  public Explorer acceptingRacesOn(String field) {
    return with(copy -> copy.benign = Scenario.plus(benign, withoutIndices(field)));
  }

  /** Accepts races on every field and array, as {@link #acceptingRacesOn} does on one. */
  public Explorer acceptingRaces() {
    return with(copy -> copy.allBenign = true);
  }

  /** Weakens one access by a step as its class is loaded, to show whether a scenario needs it. */
  public Explorer weakening(OrderedAccess access) {
    return with(copy -> copy.weakened = Scenario.plus(weakened, access.site));
  }

  /**
   * Enables {@code assert} everywhere outside the JDK. Without this it is enabled only in the
   * top-level classes in which the scenario's lambdas are written.
   */
  public Explorer withAssertions() {
    return with(copy -> copy.assertions = true);
  }

  /**
   * Lets a timeout end a wait, and a clock move on, only when no thread can run. Code that waits
   * with a generous timeout then holds. A wait that only its timeout ends, though what it waits for
   * has happened, is reported as a lost wake-up.
   */
  public Explorer timeoutsLast() {
    return with(copy -> copy.timeoutsLast = true);
  }

  /**
   * Reports the number of states, or of a survey's scenarios, now and then, on the thread that
   * explores.
   */
  public Explorer onProgress(IntConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Searches the scenario's executions. An interrupt does not stop it. */
  public Verdict explore(Scenario scenario) {
    return run(scenario, attempts -> attempts.search(plan, maxStates));
  }

  /**
   * Learns on one thread what a queue or a lock supports, and then explores small scenarios over
   * all of that, the simplest first, on every core. How many depends on the machine's speed. A race
   * is reported once, and then accepted. If this thread is interrupted, the survey ends early,
   * never holds, and keeps the flag.
   */
  public Findings survey(Survey survey) {
    return survey(() -> survey.learn(this), survey.effort, "Survey", survey.source());
  }

  /**
   * Surveys any object as {@link #survey(Survey)} does a queue, and holds it to what its own calls
   * give on one thread. It stops at five distinct faults.
   *
   * @throws IllegalArgumentException if the survey has no call
   */
  public Findings survey(ObjectSurvey<?> survey) {
    return survey(() -> survey.learn(this), survey.effort, "ObjectSurvey<?>", survey.source);
  }

  private Findings survey(Supplier<Subject<?>> learner, Effort effort, String type, String survey) {
    long start = System.nanoTime();
    Subject<?> subject;
    try {
      subject = learner.get();
    } catch (Refusal refusal) {
      return Findings.refused(String.valueOf(refusal.getMessage()));
    }
    int cores = Runtime.getRuntime().availableProcessors();
    Results results =
        new Surveyor<>(subject, this::exploreBriefly, progress, cores)
            .run(
                effort.calls(),
                () -> effort.isSpentAfter(Duration.ofNanos(System.nanoTime() - start)));
    String source =
        "Explorer.create()"
            + Findings.accepting(benign)
            + (allBenign ? ".acceptingRaces()" : "")
            + (assertions ? ".withAssertions()" : "")
            + (timeoutsLast ? ".timeoutsLast()" : "");
    return Findings.of(subject, results, source, type + " survey = " + survey);
  }

  Surveyor.Explored exploreBriefly(Program program, List<String> races) {
    Verdict verdict = briefly(races).explore(new Scenario.Fixed(program));
    Violation violation = verdict.violation();
    String field = verdict.racyField().orElse("");
    return new Surveyor.Explored(
        verdict, violation == null ? null : Symptom.of(violation, field, verdict.steps()));
  }

  private Explorer briefly(List<String> races) {
    return with(
        copy -> {
          copy.plan = plan.inASurvey();
          copy.benign = Stream.concat(benign.stream(), races.stream()).toList();
          copy.progress =
              states -> {
                if (Thread.currentThread().isInterrupted()) {
                  throw new CancellationException();
                }
              };
        });
  }

  /** Searches a lone thread's executions, whichever search was chosen for the scenarios. */
  Verdict exploreAlone(Program program) {
    return briefly(List.of())
        .run(
            new Scenario.Fixed(program),
            attempts -> attempts.search(Plan.AUTOMATIC.inASurvey(), 0));
  }

  Verdict probe(Program program) {
    return run(new Scenario.Fixed(program), Attempts::probe);
  }

  /** Runs again the execution that a verdict's {@link Verdict#token} names. */
  public Verdict replay(Scenario scenario, String token) {
    return run(scenario, attempts -> attempts.replay(Schedule.parse(token)));
  }

  /**
   * Runs the one execution that some numbers steer, for property tests to generate and shrink. Any
   * list will do. Each number steers one shared access: 0 lets the same thread go on with the
   * latest value, the low four bits move on by so many threads, and the rest pick a stale value or
   * a spurious event.
   */
  public Verdict steer(Scenario scenario, List<Integer> numbers) {
    return run(scenario, attempts -> attempts.steer(numbers));
  }

  private Verdict run(Scenario scenario, Function<Attempts, Exploration> work) {
    Program program = scenario.program();
    Set<String> met = ConcurrentHashMap.newKeySet();
    Settings settings =
        new Settings(weakened, place -> isBenign(place, met), assertions, timeoutsLast);
    Attempts attempts =
        new Attempts(fidelity -> new Machine(program, fidelity, settings), progress);
    try {
      Exploration exploration = work.apply(attempts);
      Machine machine = exploration.machine;
      List<String> unknown =
          benign.stream()
              .filter(
                  field -> !met.contains(field) && !machine.hasField(name -> names(field, name)))
              .toList();
      return Verdict.of(
          machine.subject()
              + " "
              + program.title()
              + (machine.fidelity.has(Fidelity.Need.ONE_PROCESSOR) ? ", on one processor" : ""),
          program,
          exploration,
          unknown,
          attempts::sample);
    } catch (Refusal refusal) {
      return Verdict.refused(program, refusal);
    }
  }

  private boolean isBenign(String location, Set<String> met) {
    List<String> matches =
        benign.stream().filter(field -> names(field, withoutIndices(location))).toList();
    met.addAll(matches);
    return allBenign || !matches.isEmpty();
  }

  private static boolean names(String given, String name) {
    return name.equals(given) || name.endsWith("." + given) || given.endsWith("." + name);
  }

  static String withoutIndices(String location) {
    return location.replaceAll("\\[\\d*]", "");
  }

  private Explorer with(Consumer<Explorer> change) {
    Explorer copy = new Explorer();
    copy.plan = plan;
    copy.maxStates = maxStates;
    copy.benign = benign;
    copy.allBenign = allBenign;
    copy.weakened = weakened;
    copy.assertions = assertions;
    copy.timeoutsLast = timeoutsLast;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
