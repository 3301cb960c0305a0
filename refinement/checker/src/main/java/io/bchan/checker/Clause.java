package io.bchan.checker;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One conjunct of a {@link Claim}, as the search sees it. Safety is judged state by state. Liveness
 * is judged afterwards, when the states are gone, from marks left on states and steps.
 */
interface Clause<S> {
  /** Where a behaviour went wrong. */
  enum Fault {
    START,
    STATE,
    DEADLOCK,
    STEP,
    CYCLE
  }

  /** A state and its successors, shown to one clause, whose marks are numbered from 0. */
  interface Visit<S> {
    S state();

    List<S> successors();

    void mark(int mark, boolean value);

    void markStep(int successor, int mark);

    /** Notes that something has happened somewhere in the search; see {@link Clause#sights}. */
    void see(int sight);

    /** Returns whether it is already noted, so that there is no need to look for it. */
    boolean seen(int sight);
  }

  String name();

  /** Says what is wrong with the end of a counterexample. */
  String explain(Fault fault, Trace<S> trace);

  /** Returns a test of initial states, for use by one thread in one search. */
  default Predicate<S> startTest(Fingerprints fingerprints) {
    return s -> true;
  }

  default boolean allowsState(S state) {
    return true;
  }

  default boolean allowsDeadlock() {
    return true;
  }

  /** Leaves this clause's marks, and returns the first successor that it forbids, or -1. */
  default int examine(Visit<S> visit) {
    return -1;
  }

  /** Returns the shapes of the infinite behaviours that this clause forbids. */
  default List<Pattern> patterns() {
    return List.of();
  }

  /** Returns how many things the clause looks out for, to tell whether it tested anything. */
  default int sights() {
    return 0;
  }

  /** Says why the clause holds for nothing, if it does when just these things were seen. */
  default Optional<String> untested(BitSet seen) {
    return Optional.empty();
  }

  /** Returns the actions of a target that no step stood for, when just these things were seen. */
  default List<String> neverStoodFor(BitSet seen) {
    return List.of();
  }

  /** Returns whether a pattern starts where the claim's own premise holds. */
  default boolean hasPremise() {
    return false;
  }

  /** Says that no fair behaviour within the constraint meets the start of this pattern. */
  default String cutOff(int pattern) {
    return Gaps.cutOff(hasPremise() ? " that meets its premise" : "", "nothing was tested");
  }

  default int stateMarks() {
    return 0;
  }

  default int stepMarks() {
    return 0;
  }
}
