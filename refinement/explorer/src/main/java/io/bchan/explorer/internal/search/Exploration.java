package io.bchan.explorer.internal.search;

import io.bchan.explorer.Verdict.Coverage;
import io.bchan.explorer.internal.memory.Pruner;
import io.bchan.explorer.internal.vm.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Carries out a plan on a machine, and says how much it covered. */
public final class Exploration {
  /** A search that fell back to a smaller bound than this gives no verdict. */
  private static final int LEAST_BOUND = 1;

  private static final long WORK_FOR_A_BETTER_TRACE = 10_000_000;
  private static final int MAX_STATES = 1_000_000;

  /** What an automatic search may spend if it is given no limit, in the units of Machine.work. */
  private static final long WORK = 60_000_000;

  /** What it may spend rather than give no verdict. */
  private static final long WORK_FOR_A_VERDICT = 1_000_000_000;

  private static final long WORK_OF_WALKS = 8_000_000;

  private final Machine machine;
  private final Stepper stepper;
  private final Spins spins;
  private final Walker walker;
  private final IntConsumer progress;
  private int covered = -1;

  public Replay.@Nullable Outcome found;
  public Coverage coverage = Coverage.NONE;
  public long states;

  /** Sentences on what was covered. */
  public final List<String> account = new ArrayList<>();

  public Exploration(Machine machine, IntConsumer progress) {
    this.machine = machine;
    this.progress = progress;
    stepper = new Stepper(machine);
    spins = new Spins(stepper);
    walker = new Walker(stepper, spins);
  }

  /** Searches, within {@code maxStates} or, if that is 0, within the usual limits. */
  public void run(Plan plan, int maxStates) {
    walker.warmUp();
    if (plan.bound() >= 0) {
      search(plan, maxStates);
    }
    if (found == null && coverage != Coverage.EXHAUSTIVE && plan.walks() > 0) {
      walk(plan);
    }
    if (spins.used) {
      account.add(
          "Spin loops that count their laps were interrupted on their first and last laps only.");
    }
    if (machine.pruner.shortened) {
      account.add(
          "Of a location written over and over, stale reads saw each value's latest write only, and"
              + " at most "
              + Pruner.HISTORY
              + " values.");
    }
  }

  /** Follows the one execution that these numbers steer. */
  public void steer(List<Integer> numbers) {
    stepper.fine = true;
    found = walker.walk(() -> numbers.stream().mapToInt(Integer::intValue).iterator());
    ofOneSchedule();
  }

  public void replay(Schedule schedule) {
    Replay.Outcome outcome = Replay.of(machine, schedule);
    found = outcome.violation() == null ? null : outcome;
    ofOneSchedule();
  }

  private void ofOneSchedule() {
    coverage = Coverage.ONE_SCHEDULE;
    states = walker.states;
    account.add("One schedule was run; that says nothing of the others.");
  }

  private void search(Plan plan, int askedStates) {
    int maxStates = askedStates > 0 ? askedStates : MAX_STATES;
    long start = machine.work;
    IntPredicate spent =
        reached ->
            askedStates == 0
                && plan.fallBack()
                && machine.work - start
                    > (Math.max(reached, covered) >= LEAST_BOUND ? WORK : WORK_FOR_A_VERDICT);
    String limit;
    try {
      LayeredSearch pass = lastPass(plan.bound(), maxStates, spent);
      found = pass.found;
      coverage = pass.exhausted ? Coverage.EXHAUSTIVE : Coverage.NONE;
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
    } else if (coverage == Coverage.EXHAUSTIVE) {
      account.add(
          String.format(
              Locale.ROOT, "Exhaustive: every schedule and stale read, in %,d states.", states));
    } else if (covered == plan.bound() || (plan.fallBack() && covered >= LEAST_BOUND)) {
      coverage = Coverage.BOUNDED;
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
      pass.run(bound, maxStates, spent);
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
      long maxWork = machine.work + WORK_FOR_A_BETTER_TRACE;
      stepper.fine = true;
      Replay.Outcome other =
          lastPass(Plan.ALL, MAX_STATES, reached -> machine.work > maxWork).found;
      stepper.fine = false;
      if (other != null && other.schedule().choices.size() < first.schedule().choices.size()) {
        found = other;
      }
    }
  }

  private void walk(Plan plan) {
    boolean asked = plan.bound() < 0;
    long maxWork = asked ? Long.MAX_VALUE : machine.work + WORK_OF_WALKS;
    int walks = 0;
    for (; walks < plan.walks() && found == null && machine.work < maxWork; walks++) {
      long seed = plan.seed() * 1_000_003 + walks;
      found = walker.walk(() -> Walker.random(seed));
    }
    if (asked) {
      coverage = Coverage.RANDOM;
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
  }
}
