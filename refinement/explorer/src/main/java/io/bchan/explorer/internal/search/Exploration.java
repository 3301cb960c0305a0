package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Simplification;
import io.bchan.explorer.internal.vm.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Carries out a plan on a machine, and says how much it covered. */
public final class Exploration {
  /** A search that fell back to a smaller bound than this gives no verdict. */
  private static final int LEAST_BOUND = 1;

  private static final long WORK_FOR_A_BETTER_TRACE = 10_000_000;
  private static final int MAX_STATES = 1_000_000;

  /** A search may spend so many times its plan's work rather than give no verdict. */
  private static final long FACTOR_FOR_A_VERDICT = 15;

  /** Or so many to cover two deviations, if one took so few states that two are likely to fit. */
  private static final long FACTOR_FOR_TWO_DEVIATIONS = 8;

  private static final int FEW_STATES = 12_000;

  private static final long WORK_OF_AN_EXACT_SEARCH = 15_000_000;
  private static final long WORK_OF_WALKS = 8_000_000;

  public final Machine machine;
  private final Stepper stepper;
  private final Spins spins;
  private final Walker walker;
  private final IntConsumer progress;
  private int covered = -1;
  private int statesOfOneDeviation;

  public Replay.@Nullable Outcome found;
  public Extent coverage = Extent.NONE;
  public long states;

  /** Whether the search ran out of new states. */
  boolean ended;

  /** What a replay did. */
  Replay.@Nullable Outcome replayed;

  /** Sentences on what was covered. */
  public final List<String> account = new ArrayList<>();

  Exploration(Machine machine, IntConsumer progress) {
    this.machine = machine;
    this.progress = progress;
    stepper = new Stepper(machine);
    spins = new Spins(stepper);
    walker = new Walker(stepper, spins);
  }

  void run(Plan plan, int maxStates) {
    long start = machine.work();
    try {
      machine.initial();
    } catch (Violation atTheStart) {
      replay(new Schedule());
      return;
    }
    walker.warmUp(plan.work());
    boolean limited = maxStates == 0 && plan.fallBack();
    search(
        plan,
        maxStates > 0 ? maxStates : MAX_STATES,
        reached ->
            limited
                && machine.work() - start > plan.work() * factor(plan, Math.max(reached, covered)));
    addLimits();
  }

  /** Returns how many times its plan's work a search may spend, once it has reached a bound. */
  private long factor(Plan plan, int reached) {
    if (reached < LEAST_BOUND) {
      return FACTOR_FOR_A_VERDICT;
    }
    boolean promising = reached == LEAST_BOUND && statesOfOneDeviation <= FEW_STATES;
    return promising && plan.effort() == Plan.Effort.USUAL ? FACTOR_FOR_TWO_DEVIATIONS : 1;
  }

  /** Returns whether a search that simplifies less might be exhaustive, where this one was not. */
  boolean couldBeExact() {
    return ended
        && found == null
        && (simplifications().contains(Simplification.LAPS)
            || simplifications().contains(Simplification.HISTORY));
  }

  /** Returns whether the search would be exhaustive, if only it had tried one processor too. */
  boolean wantsOnlyOneProcessor() {
    return ended
        && found == null
        && simplifications().equals(Set.of(Simplification.MANY_PROCESSORS));
  }

  /** Returns what this and the same search on one processor show together. */
  Exploration and(Exploration onOne) {
    if (onOne.found != null) {
      return onOne;
    }
    if (onOne.wantsOnlyOneProcessor()) {
      states += onOne.states;
      account.clear();
      sayExhaustive();
    }
    return this;
  }

  private void sayExhaustive() {
    coverage = Extent.EXHAUSTIVE;
    account.add(
        String.format(
            Locale.ROOT, "Exhaustive: every schedule and stale read, in %,d states.", states));
  }

  void runExactly() {
    machine.memory.profile.makeExact();
    long maxWork = machine.work() + WORK_OF_AN_EXACT_SEARCH;
    walker.warmUp(WORK_OF_AN_EXACT_SEARCH);
    search(new Plan(Plan.ALL, 0, 0), MAX_STATES, reached -> machine.work() > maxWork);
    addLimits();
  }

  private void addLimits() {
    simplifications().forEach(each -> account.add(each.sentence));
    if (!machine.denied().isEmpty()) {
      account.add(
          "Static initialisers went on without " + String.join(", ", machine.denied()) + ".");
    }
  }

  private Set<Simplification> simplifications() {
    return machine.memory.profile.simplifications();
  }

  /** Follows the one execution that these numbers steer. */
  void steer(List<Integer> numbers) {
    stepper.fine = true;
    found = walker.walk(() -> numbers.stream().mapToInt(Integer::intValue).iterator());
    ofOneSchedule();
  }

  void replay(Schedule schedule) {
    note(Replay.of(machine, schedule));
  }

  void probe() {
    note(Replay.ofProbe(machine));
  }

  private void note(Replay.Outcome outcome) {
    found = outcome.violation() == null ? null : outcome;
    replayed = outcome;
    ofOneSchedule();
  }

  private void ofOneSchedule() {
    coverage = Extent.ONE_SCHEDULE;
    states = walker.states;
    account.add("One schedule was run; that says nothing of the others.");
  }

  private void search(Plan plan, int maxStates, IntPredicate spent) {
    String limit;
    try {
      LayeredSearch pass = lastPass(plan.bound(), maxStates, spent);
      found = pass.found;
      ended = pass.exhausted;
      states = pass.exhausted || found != null ? pass.states() : states;
      limit =
          spent.test(covered)
              ? "its usual limit of work"
              : String.format(Locale.ROOT, "its limit of %,d states", maxStates);
    } catch (OutOfMemoryError e) {
      limit = "the limit of its memory";
    }
    if (found != null) {
      simplify(found);
    } else if (ended && !simplifications().isEmpty()) {
      coverage = Extent.BOUNDED;
      account.add(
          String.format(
              Locale.ROOT,
              "Bounded, not exhaustive: the search came to an end in %,d states, but it simplified.",
              states));
    } else if (ended) {
      sayExhaustive();
    } else if (covered == plan.bound() || (plan.fallBack() && covered >= LEAST_BOUND)) {
      coverage = Extent.BOUNDED;
      account.add(
          String.format(
              Locale.ROOT,
              "Bounded, not exhaustive: every schedule with up to %d deviation%s (switches out of turn,"
                  + " stale reads, spurious events), in %,d states.",
              covered,
              covered == 1 ? "" : "s",
              states));
    } else {
      account.add(
          "The search stopped at "
              + limit
              + "; allow it more states, or make the scenario smaller.");
    }
  }

  private LayeredSearch lastPass(int bound, int maxStates, IntPredicate spent) {
    while (true) {
      LayeredSearch pass = new LayeredSearch(stepper, spins, progress);
      pass.run(
          bound,
          maxStates,
          reached -> {
            if (reached == LEAST_BOUND && statesOfOneDeviation == 0) {
              statesOfOneDeviation = pass.states();
            }
            return spent.test(reached);
          });
      if (!stepper.fine) {
        covered = Math.max(covered, pass.covered);
        states = Math.max(states, pass.states());
      }
      if (!pass.isVoid || pass.found != null || spent.test(covered)) {
        return pass;
      }
    }
  }

  /**
   * The reduction lets a stale read stand for a preemption, so look for a trace that needs none.
   */
  private void simplify(Replay.Outcome first) {
    if (!first.schedule().choices.isEmpty()) {
      long maxWork = machine.work() + WORK_FOR_A_BETTER_TRACE;
      stepper.fine = true;
      Replay.Outcome other =
          lastPass(Plan.ALL, MAX_STATES, reached -> machine.work() > maxWork).found;
      stepper.fine = false;
      if (other != null && other.schedule().choices.size() < first.schedule().choices.size()) {
        found = other;
      }
    }
  }

  void add(Exploration walks) {
    found = walks.found;
    account.addAll(Math.min(1, account.size()), walks.account);
  }

  void walk(Plan plan) {
    boolean asked = plan.bound() < 0;
    if (asked) {
      walker.warmUp(plan.work());
    }
    long maxWork = asked ? Long.MAX_VALUE : machine.work() + WORK_OF_WALKS;
    int walks = 0;
    for (; walks < plan.walks() && found == null && machine.work() < maxWork; walks++) {
      long seed = plan.seed() * 1_000_003 + walks;
      found = walker.walk(() -> Walker.random(seed));
    }
    if (asked) {
      coverage = Extent.RANDOM;
      states = walker.states;
    }
    account.add(
        String.format(
            Locale.ROOT,
            asked
                ? "Random, not exhaustive: %,d schedules from seed %d."
                : "%,d random schedules from seed %d passed too.",
            walks,
            plan.seed()));
    if (asked) {
      addLimits();
    }
  }
}
