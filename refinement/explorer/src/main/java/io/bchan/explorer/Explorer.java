package io.bchan.explorer;

import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.search.Exploration;
import io.bchan.explorer.internal.search.Plan;
import io.bchan.explorer.internal.search.Replay;
import io.bchan.explorer.internal.search.Schedule;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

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
  private boolean assertions;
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

  /** Asks for every schedule, and for no verdict if the states run out first. */
  public Explorer exhaustive() {
    return with(copy -> copy.plan = new Plan(Plan.ALL, false, 0, 0));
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
    return with(copy -> copy.plan = new Plan(deviations, false, 0, 0));
  }

  /** Asks for so many random schedules. */
  public Explorer random(int schedules, long seed) {
    return with(
        copy -> copy.plan = new Plan(-1, false, Scenario.atLeastOne("schedules", schedules), seed));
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

  /** Reports the number of states now and then, on the thread that explores. */
  public Explorer onProgress(IntConsumer listener) {
    return with(copy -> copy.progress = listener);
  }

  /** Searches the scenario's executions. */
  public Verdict explore(Scenario scenario) {
    return run(scenario, exploration -> exploration.run(plan, maxStates));
  }

  /** Runs again the execution that a verdict's {@link Verdict#token} names. */
  public Verdict replay(Scenario scenario, String token) {
    return run(scenario, exploration -> exploration.replay(Schedule.parse(token)));
  }

  /**
   * Runs the one execution that some numbers steer, for property tests to generate and shrink. Any
   * list will do. Each number steers one shared access: 0 lets the same thread go on with the
   * latest value, the low four bits move on by so many threads, and the rest pick a stale value or
   * a spurious event.
   */
  public Verdict steer(Scenario scenario, List<Integer> numbers) {
    return run(scenario, exploration -> exploration.steer(numbers));
  }

  private Verdict run(Scenario scenario, Consumer<Exploration> work) {
    Program program = scenario.program();
    try {
      Machine machine = new Machine(program, weakened, this::isBenign, assertions);
      machine.setUp();
      Exploration exploration = new Exploration(machine, progress);
      work.accept(exploration);
      String title = machine.subject() + " " + program.title();
      return Verdict.of(
          title, program, exploration, () -> Replay.of(machine, new Schedule()).trace());
    } catch (Refusal refusal) {
      return Verdict.refused(program, String.valueOf(refusal.getMessage()));
    }
  }

  private boolean isBenign(String location) {
    if (benign.isEmpty()) {
      return false;
    }
    String name = withoutIndices(location);
    return benign.stream()
        .anyMatch(
            field ->
                name.equals(field) || name.endsWith("." + field) || field.endsWith("." + name));
  }

  static String withoutIndices(String location) {
    return location.replaceAll("\\[\\d*]", "");
  }

  private Explorer with(Consumer<Explorer> change) {
    Explorer copy = new Explorer();
    copy.plan = plan;
    copy.maxStates = maxStates;
    copy.benign = benign;
    copy.weakened = weakened;
    copy.assertions = assertions;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
