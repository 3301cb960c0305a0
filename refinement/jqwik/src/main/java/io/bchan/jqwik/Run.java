package io.bchan.jqwik;

import io.bchan.checker.Action;
import io.bchan.checker.Checker;
import io.bchan.checker.Claim;
import io.bchan.checker.Result;
import io.bchan.checker.Spec;
import io.bchan.checker.Trace;
import io.bchan.jqwik.internal.Shrinking;
import io.bchan.jqwik.internal.Tested;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.statistics.Statistics;

/**
 * The path that a {@link Schedule} picks through a spec, on which you can check claims. It is a
 * sample, so a claim that holds on it may still fail elsewhere.
 *
 * <pre>{@code
 * Spec<Integer> counter = Spec.of("Counter", 0).action("add", n -> n < 5, n -> n + 1);
 * Run<Integer> run = Schedule.parse("0 0x3").run(counter);
 * run.assertHolds(Claim.invariant("Bounded", n -> n <= 5));
 * System.out.println(run.trace().states()); // [0, 1, 2, 3]
 * }</pre>
 *
 * <p>A claim is checked on the run's states, and on every step out of them, whether or not the run
 * took it. So a counterexample is the shortest among those states, and may be a fair cycle through
 * them. A claim about what eventually happens is tested only by a run that can fairly stop, or go
 * round a cycle.
 *
 * <p>Random runs may never reach the case that you care about, above all if it lies many steps
 * deep. The {@code cover} methods make a property fail if its runs reach that case too seldom.
 *
 * @param <S> the type of the states
 */
public final class Run<S> {
  private static final int AUDITED = 8;

  private final Spec<S> spec;
  private final Schedule schedule;
  private final Trace<S> trace;

  Run(Spec<S> spec, Schedule schedule) {
    this.spec = spec;
    this.schedule = schedule;
    Moves<S> moves = new Moves<>(spec);
    List<S> states = new ArrayList<>(List.of(schedule.initialState(spec)));
    List<Action<S>> actions = new ArrayList<>();
    // The checker audits a spec's first states, and names an action that mutates them.
    new Checker()
        .threads(1)
        .stateLimit(AUDITED)
        .check(from(states.get(0)), Claim.invariant("true", s -> true));
    for (int choice : schedule.choices()) {
      Moves.Move<S> move = moves.choose(states.get(states.size() - 1), choice);
      if (move == null) {
        break;
      }
      actions.add(move.action());
      states.add(move.target());
    }
    trace = new Trace<>(states, actions, -1);
  }

  /** Returns the states and actions of the run. */
  public Trace<S> trace() {
    return trace;
  }

  /**
   * Throws an {@link AssertionError} if the claim fails on this run. Its message is the report, and
   * says how to replay the run.
   *
   * <p>A single run may leave a claim {@linkplain Result#untested untested}, and that is no
   * failure. But the jqwik property fails if ten or more of its runs check a claim of that name,
   * and none of them tests it.
   */
  public Run<S> assertHolds(Claim<S> claim) {
    Set<S> visited = new HashSet<>(trace.states());
    Spec<S> started = from(trace.states().get(0));
    Result<S> result = new Checker().threads(1).check(started.under(visited::contains), claim);
    if (!result.holds()) {
      Shrinking.hint(schedule, new Shortcuts<>(started, schedule.start(), claim, result));
      throw new AssertionError(result + "\n\nTo replay: Schedule.parse(\"" + schedule + "\")");
    }
    Tested.note(claim.name(), result);
    return this;
  }

  /** Fails the jqwik property unless at least this percentage of its runs meet such a state. */
  public Run<S> cover(String label, double percent, Predicate<S> state) {
    return count(label, percent, trace.states().stream().anyMatch(state));
  }

  /** Fails the jqwik property unless at least this percentage of its runs take such a step. */
  public Run<S> coverStep(String label, double percent, BiPredicate<S, S> step) {
    List<S> states = trace.states();
    return count(
        label,
        percent,
        IntStream.range(1, states.size())
            .anyMatch(i -> step.test(states.get(i - 1), states.get(i))));
  }

  /** Fails the jqwik property unless some run takes each of the spec's actions but those named. */
  public Run<S> coverActionsExcept(String... mayBeIdle) {
    Set<String> names = new LinkedHashSet<>(spec.actions().stream().map(Action::name).toList());
    names.removeAll(List.of(mayBeIdle));
    Set<String> taken = new HashSet<>(trace.actions().stream().map(Action::name).toList());
    names.forEach(name -> count("action " + name, Double.MIN_VALUE, taken.contains(name)));
    return this;
  }

  private Spec<S> from(S start) {
    return spec.startingFrom(() -> Stream.of(start));
  }

  private Run<S> count(String label, double percent, boolean met) {
    Statistics.label(label)
        .collect(met)
        .coverage(
            checker ->
                checker.check(true).percentage((Predicate<Double>) share -> share >= percent));
    return this;
  }
}
