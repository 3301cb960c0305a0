package io.bchan.checker;

import static io.bchan.checker.Pattern.NONE;
import static io.bchan.checker.Pattern.SINCE;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The clauses that need no second spec. */
final class Clauses {
  private Clauses() {}

  record Invariant<S>(String name, Predicate<S> predicate, boolean inductive) implements Clause<S> {
    @Override
    public boolean allowsState(S state) {
      return predicate.test(state);
    }

    @Override
    public String explain(Fault fault, Trace<S> trace) {
      return inductive
          ? "it is true in state 1, which need not be reachable, and false in state "
              + trace.states().size()
          : "it is false in state " + trace.states().size();
    }
  }

  record NoDeadlock<S>() implements Clause<S> {
    @Override
    public String name() {
      return "nodeadlock";
    }

    @Override
    public boolean allowsDeadlock() {
      return false;
    }

    @Override
    public String explain(Fault fault, Trace<S> trace) {
      return "no action is enabled in state " + trace.states().size();
    }
  }

  record EveryStep<S>(String name, BiPredicate<S, S> predicate) implements Clause<S> {
    @Override
    public int examine(Visit<S> visit) {
      List<S> next = visit.successors();
      for (int k = 0; k < next.size(); k++) {
        if (!next.get(k).equals(visit.state())) {
          visit.see(0);
          if (!predicate.test(visit.state(), next.get(k))) {
            return k;
          }
        }
      }
      return -1;
    }

    @Override
    public int sights() {
      return 1;
    }

    @Override
    public Optional<String> untested(BitSet seen) {
      return seen.isEmpty() ? Optional.of(Gaps.NO_STEP) : Optional.empty();
    }

    @Override
    public String explain(Fault fault, Trace<S> trace) {
      return "it forbids " + trace.lastStep();
    }
  }

  /** A clause that only a fair infinite behaviour can break. */
  private interface Temporal<S> extends Clause<S> {
    @Override
    default String explain(Fault fault, Trace<S> trace) {
      return patterns().get(0).story();
    }
  }

  record LeadsTo<S>(String name, Predicate<S> premise, Predicate<S> goal) implements Temporal<S> {
    @Override
    public int examine(Visit<S> visit) {
      visit.mark(0, premise.test(visit.state()));
      visit.mark(1, !goal.test(visit.state()));
      return -1;
    }

    @Override
    public List<Pattern> patterns() {
      String story = "its premise holds in state " + SINCE + ", and its goal never does after";
      return List.of(new Pattern(story, 0, 1, NONE, NONE, NONE));
    }

    @Override
    public int stateMarks() {
      return 2;
    }

    @Override
    public boolean hasPremise() {
      return true;
    }
  }

  /** A clause about how often a predicate is false in the long run, which is mark 0. */
  record InTheLongRun<S>(String name, Predicate<S> predicate, Pattern pattern)
      implements Temporal<S> {
    static final Pattern FALSE_FOR_EVER =
        new Pattern("it is never true from state " + SINCE + " on", NONE, 0, NONE, NONE, NONE);
    static final Pattern FALSE_AGAIN_AND_AGAIN =
        new Pattern("it is false in a state that recurs for ever", NONE, NONE, NONE, 0, NONE);

    @Override
    public int examine(Visit<S> visit) {
      visit.mark(0, !predicate.test(visit.state()));
      return -1;
    }

    @Override
    public List<Pattern> patterns() {
      return List.of(pattern);
    }

    @Override
    public int stateMarks() {
      return 1;
    }
  }

  record InOrder<S>(String name, Predicate<S> ahead, Predicate<S> first, Predicate<S> second)
      implements Temporal<S> {
    @Override
    public int examine(Visit<S> visit) {
      visit.mark(0, ahead.test(visit.state()));
      visit.mark(1, !first.test(visit.state()));
      visit.mark(2, second.test(visit.state()));
      return -1;
    }

    @Override
    public List<Pattern> patterns() {
      String story = "the one ahead in state " + SINCE + " is never served, yet the other is";
      return List.of(new Pattern(story, 0, 1, 2, NONE, NONE));
    }

    @Override
    public int stateMarks() {
      return 3;
    }

    @Override
    public boolean hasPremise() {
      return true;
    }
  }
}
