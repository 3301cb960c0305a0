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
 * Finds concurrency bugs in compiled classes by running a small {@link Scenario} under one thread
 * schedule after another. It also lets each read return the stale values that its access mode
 * allows, so it finds faults that real hardware shows rarely or never.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.queue(2, ArrayBlockingQueue::new).producers(2).blocking();
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
 *
 * <p>The explorer interprets class files, including the JDK's, and needs no agent, JVM flag or
 * change to the code under test. The real JVM never runs that code, so each exploration starts with
 * fresh static fields. Code that uses sockets, writes files, starts processes or has native methods
 * of its own gets the status {@link Verdict.Status#UNSUPPORTED}.
 *
 * <p>An explorer is an immutable set of options, so each option returns a new one, and threads may
 * share it. The same scenario and options give the same verdict on any machine with the same JDK
 * and enough memory.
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
   * Returns an explorer with the default search. That search tries every schedule if a fixed amount
   * of work, some seconds' worth, is enough. Otherwise it settles for the {@linkplain #bounded
   * bound} that it has covered, provided that is at least 1, and adds some random schedules. {@link
   * Verdict#coverage} says which happened.
   */
  public static Explorer create() {
    return new Explorer();
  }

  /**
   * Asks for every schedule. If the search reaches its {@linkplain #maxStates limit on states}
   * first, it gives no verdict. If it had to simplify something, such as a clock or a long spin
   * loop, the verdict is still only bounded, and the report says why.
   */
  public Explorer exhaustive() {
    return with(copy -> copy.plan = new Plan(Plan.ALL, 0, 0));
  }

  /**
   * Asks for the schedules with at most this many <i>deviations</i>, which is a pre-emption bound
   * that also counts stale reads. With no deviations, the threads take turns in order, each running
   * until it blocks, ends or spins, and every read gets the latest value. Any other switch of
   * thread, a stale read, and a spurious event such as a wake-up each count as one.
   *
   * <p>The search tries fewer deviations first, so a fault that it reports is among the simplest.
   */
  public Explorer bounded(int deviations) {
    if (deviations < 0) {
      throw new IllegalArgumentException("the bound must be at least 0, not " + deviations);
    }
    return with(copy -> copy.plan = new Plan(deviations, 0, 0));
  }

  /** Asks for this many random schedules. The same seed gives the same schedules. */
  public Explorer random(int schedules, long seed) {
    return with(
        copy -> copy.plan = new Plan(-1, Scenario.atLeastOne("schedules", schedules), seed));
  }

  /**
   * Sets the most states that a search may keep. This replaces both the default limit of a million
   * states and the default limit on work. Each state takes up to about a kilobyte.
   */
  public Explorer maxStates(int states) {
    return with(copy -> copy.maxStates = Scenario.atLeastOne("the limit of states", states));
  }

  /**
   * Stops reporting data races on one field, or on the elements of the array that it holds. Name
   * the field as a verdict does, such as {@code Ring.cachedHead}, or leave out the class. A name
   * that matches no field shows up in {@link Verdict#unknownFields}.
   *
   * <p>Plain reads of the field may then return stale values, for ever unless the thread performs
   * an acquire, and any fault that follows from that is still reported.
   *
   * <p>Races inside the JDK's synchronisers and concurrent queues are always accepted. So is a race
   * where a library accesses a {@code volatile} field in plain mode, unless that is in the class
   * that holds the scenario.
   */
  public Explorer acceptingRacesOn(String field) {
    return with(copy -> copy.benign = Scenario.plus(benign, withoutIndices(field)));
  }

  /** Accepts races on every field and array, as {@link #acceptingRacesOn} does on one. */
  public Explorer acceptingRaces() {
    return with(copy -> copy.allBenign = true);
  }

  /**
   * Weakens one ordered access as its class is loaded, in the way that {@link
   * OrderedAccess#weakenedTo} says. If a scenario then fails, it shows that the ordering is needed.
   */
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
   * Lets time pass only when no thread can run, and then fires the shortest timeout first. By
   * default a timeout may end a wait at any moment, because a real thread can be held up for any
   * length of time. That finds faults in the handling of timeouts, but it also fails a correct
   * program that calls {@code get(30, SECONDS)}. Use this option for such a program. A verdict that
   * depends on this assumption is bounded, and names it.
   *
   * <p>If a wait is ended only by its timeout, though what it waited for has already happened, it
   * is reported as a lost wake-up. A sleep, or a short {@code parkNanos}, is taken for a pause
   * between polls and is not reported. Any other timed wait that is meant only as a pause can give
   * a false alarm, so use {@code Thread.sleep} there.
   *
   * @since 0.2.0
   */
  public Explorer timeoutsLast() {
    return with(copy -> copy.timeoutsLast = true);
  }

  /**
   * Reports progress now and then, on the thread that explores. The listener is given the number of
   * states so far or, in a survey, the number of scenarios.
   */
  public Explorer onProgress(IntConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Searches the scenario's executions. An interrupt does not stop it. */
  public Verdict explore(Scenario scenario) {
    return run(scenario, attempts -> attempts.search(plan, maxStates));
  }

  /**
   * Runs a survey of a queue or a lock. It first learns on one thread which calls the class
   * supports, and then explores small scenarios over those calls, the simplest first, on every
   * core. How many it explores depends on the machine's speed, unless you have used {@link
   * Survey#upTo}.
   *
   * <p>A data race is reported once, and is then accepted, so that it hides no other fault. If this
   * thread is interrupted, the survey ends early, its findings never hold, and the interrupt flag
   * stays set.
   */
  public Findings survey(Survey survey) {
    return survey(() -> survey.learn(this), survey.effort, "Survey", survey.source());
  }

  /**
   * Runs a survey of any object, as {@link #survey(Survey)} does of a queue. It checks that
   * concurrent calls give results which the same calls could give on one thread. After a fault, it
   * leaves out the scenarios that contain all of that fault's calls, and it stops at five distinct
   * faults.
   *
   * @throws IllegalArgumentException if the survey has no call
   * @since 0.2.0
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

  /**
   * Runs again the execution that a verdict's {@link Verdict#token} names. Use the same scenario,
   * class files and JDK as gave that verdict. A token that does not fit them is refused, with the
   * status {@link Verdict.Status#UNSUPPORTED}.
   */
  public Verdict replay(Scenario scenario, String token) {
    return run(scenario, attempts -> attempts.replay(Schedule.parse(token)));
  }

  /**
   * Runs the one execution that a list of numbers picks, so that a property test can generate and
   * shrink schedules. Any list is valid. Each number steers one access to shared memory. Zero lets
   * the same thread go on and read the latest value. Otherwise the low four bits say how many
   * threads to move on by, and the higher bits pick a stale value or a spurious event.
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
