package io.bchan.checker;

import io.bchan.checker.Clause.Fault;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on a run of consecutive states: it finds their successors, judges them, and
 * looks them up. It writes nothing shared; {@link Search} takes in the results afterwards.
 */
final class Expansion<S> implements Runnable, Clause.Visit<S> {
  /** In place of a step's target: a state not seen before this batch. */
  static final int NEW = -1;

  /** In place of a step's target: the same state, or one outside the constraint. */
  static final int NOWHERE = -2;

  /** How many states get extra tests, which can name the action that breaks the rules. */
  private static final int AUDITED = 64;

  /** Room for each state's steps, so that the lists seldom grow. */
  private static final int USUAL_STEPS = 8;

  /**
   * Something wrong at a state or, if {@code step} is not -1, at that one of this run's steps. With
   * an error, the clause could not be judged.
   */
  record Finding<S>(
      int state, int step, Plan.Entry<S> entry, Fault fault, @Nullable SpecException error) {}

  final int first;
  final List<S> targets;
  final Longs prints;
  final Longs steps;
  final int[] ends;
  final Marks stateMarks;
  final Marks stepMarks;
  final BitSet taken = new BitSet();
  final BitSet seen = new BitSet();
  final List<Finding<S>> findings = new ArrayList<>();

  /** Whether some step led outside the constraint. */
  boolean cut;

  /** How many states are done. If not all, {@link #error} says what is wrong with the next. */
  int done;

  @Nullable SpecException error;

  /** Keeps the loads of {@link StateTable#touch} from being optimised away. */
  long touched;

  private final Plan<S> plan;
  private final List<Plan.Entry<S>> entries;
  private final Graph graph;
  private final StateTable table;
  private final List<S> states;
  private final List<S> next = new ArrayList<>();
  private final BitSet outside = new BitSet();
  private int stateOffset;
  private int stepOffset;
  private int sightOffset;

  Expansion(
      Plan<S> plan,
      List<Plan.Entry<S>> entries,
      Graph graph,
      StateTable table,
      int first,
      List<S> states) {
    this.plan = plan;
    this.entries = entries;
    this.graph = graph;
    this.table = table;
    this.first = first;
    this.states = states;
    targets = new ArrayList<>(USUAL_STEPS * states.size());
    prints = new Longs(USUAL_STEPS * states.size());
    steps = new Longs(USUAL_STEPS * states.size());
    ends = new int[states.size()];
    stateMarks = new Marks(plan.stateMarks);
    stepMarks = new Marks(plan.stepMarks);
  }

  @Override
  public void run() {
    try {
      for (; done < states.size(); done++) {
        expand(states.get(done), graph.print(first + done));
      }
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      error = SpecException.blaming("The constraint, or a state's own method,", e);
    }
    lookUp();
  }

  private void expand(S state, long print) {
    for (int e = 0; e < entries.size(); e++) {
      judgeState(entries.get(e), state, -1);
    }
    generate(state, print);
    for (int e = 0; e < entries.size(); e++) {
      judgeSteps(entries.get(e));
    }
    if (plan.fingerprints.of(state) != print) {
      throw mutated("An action or property");
    }
    for (int k = 0; k < next.size(); k++) {
      targets.add(next.get(k));
    }
    ends[done] = targets.size();
  }

  private void generate(S state, long print) {
    next.clear();
    outside.clear();
    stateMarks.addRows(1);
    List<Action<S>> actions = plan.spec.actions();
    for (int a = 0; a < actions.size(); a++) {
      int from = next.size();
      try {
        actions.get(a).addSuccessors(state, next);
        if (first + done < AUDITED) {
          audit(actions.get(a), state, print, from);
        }
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        throw SpecException.blaming("The action " + actions.get(a), e);
      }
      for (int k = from; k < next.size(); k++) {
        addStep(a, k, print);
      }
    }
    stepMarks.addRows(next.size());
  }

  private void addStep(int action, int k, long source) {
    S target = next.get(k);
    if (target == null) {
      throw new SpecException(
          "The action %s returned null; to disable it, give it a guard"
              .formatted(plan.spec.actions().get(action)));
    }
    long print = plan.fingerprints.of(target);
    boolean moves = print != source;
    boolean inside = plan.spec.admits(target);
    if (!inside) {
      outside.set(k);
      cut = true;
    }
    taken.set(action);
    prints.add(print);
    steps.add(Longs.pack(moves && inside ? NEW : NOWHERE, action));
    if (moves && plan.liveness) {
      for (int condition : plan.conditionsOf[action]) {
        stateMarks.set(done, condition);
      }
    }
  }

  private void audit(Action<S> action, S state, long print, int from) {
    if (plan.fingerprints.of(state) != print) {
      throw mutated("The action " + action);
    }
    List<S> outcomes = next.subList(from, next.size());
    List<S> again = action.successors(state);
    if (!outcomes.contains(null) && sum(outcomes) != sum(again)) {
      throw Route.unrepeatable("The action " + action);
    }
  }

  private long sum(List<S> outcomes) {
    long sum = 0;
    for (S outcome : outcomes) {
      sum += plan.fingerprints.of(outcome);
    }
    return sum;
  }

  private void judgeState(Plan.Entry<S> entry, S state, int step) {
    try {
      if (!entry.clause().allowsState(state)) {
        report(entry, step, Fault.STATE, null);
      }
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(entry, step, Fault.STATE, e);
    }
  }

  private void judgeSteps(Plan.Entry<S> entry) {
    if (next.isEmpty() && !entry.clause().allowsDeadlock()) {
      report(entry, -1, Fault.DEADLOCK, null);
    }
    for (int k = outside.nextSetBit(0); k >= 0; k = outside.nextSetBit(k + 1)) {
      judgeState(entry, next.get(k), targets.size() + k);
    }
    stateOffset = entry.stateMarks();
    stepOffset = entry.stepMarks();
    sightOffset = entry.sights();
    try {
      int forbidden = entry.clause().examine(this);
      if (forbidden >= 0) {
        report(entry, targets.size() + forbidden, Fault.STEP, null);
      }
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(entry, -1, Fault.STEP, e);
    }
  }

  private void report(Plan.Entry<S> entry, int step, Fault fault, @Nullable Throwable thrown) {
    SpecException blame =
        thrown == null
            ? null
            : SpecException.blaming("The property " + entry.clause().name(), thrown);
    findings.add(new Finding<>(first + done, step, entry, fault, blame));
  }

  /** Brings the table's slots for the new targets into this core's cache. */
  void prefetch() {
    long sum = 0;
    for (int k = 0; k < targets.size(); k++) {
      if (Longs.high(steps.get(k)) == NEW) {
        sum += table.touch(prints.get(k));
      }
    }
    touched = sum;
  }

  private void lookUp() {
    prefetch();
    for (int k = 0; k < targets.size(); k++) {
      long step = steps.get(k);
      if (Longs.high(step) == NEW) {
        steps.set(k, Longs.pack(table.find(prints.get(k)), Longs.low(step)));
      }
    }
  }

  private static SpecException mutated(String who) {
    return new SpecException(
        who + " changed a state in place; states must be immutable, so return a changed copy");
  }

  @Override
  public S state() {
    return states.get(done);
  }

  @Override
  public List<S> successors() {
    return next;
  }

  @Override
  public void mark(int mark, boolean value) {
    if (value) {
      stateMarks.set(done, stateOffset + mark);
    }
  }

  @Override
  public void markStep(int successor, int mark) {
    stepMarks.set((long) targets.size() + successor, stepOffset + mark);
  }

  @Override
  public void see(int sight) {
    seen.set(sightOffset + sight);
  }

  @Override
  public boolean seen(int sight) {
    return seen.get(sightOffset + sight);
  }
}
