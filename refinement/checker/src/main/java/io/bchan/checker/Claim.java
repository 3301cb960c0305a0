package io.bchan.checker;

import io.bchan.checker.Clauses.InTheLongRun;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A property that every behaviour of a {@link Spec} should satisfy. Immutable.
 *
 * @param <S> the type of the states
 */
public final class Claim<S> {
  private final String name;
  private final List<Clause<S>> clauses;

  private Claim(String name, List<Clause<S>> clauses) {
    this.name = name;
    this.clauses = clauses;
  }

  /** Every reachable state satisfies the predicate. */
  public static <S> Claim<S> invariant(String name, Predicate<S> predicate) {
    return of(new Clauses.Invariant<>(name, predicate, false));
  }

  /** In every reachable state some action is enabled, if only one that changes nothing. */
  public static <S> Claim<S> noDeadlock() {
    return of(new Clauses.NoDeadlock<>());
  }

  /** Every step that changes the state satisfies a predicate of the states before and after. */
  public static <S> Claim<S> everyStep(String name, BiPredicate<S, S> predicate) {
    return of(new Clauses.EveryStep<>(name, predicate));
  }

  /** Whenever the premise holds, the goal holds then or later. */
  public static <S> Claim<S> leadsTo(String name, Predicate<S> premise, Predicate<S> goal) {
    return of(new Clauses.LeadsTo<>(name, premise, goal));
  }

  /** {@code <>[]P}: in every fair behaviour, the predicate holds from some point on. */
  public static <S> Claim<S> eventuallyAlways(String name, Predicate<S> predicate) {
    return of(new InTheLongRun<>(name, predicate, InTheLongRun.FALSE_AGAIN_AND_AGAIN));
  }

  /**
   * {@code []<>P}: in every fair behaviour, the predicate holds again and again. Staying for ever
   * in a state that satisfies it counts.
   */
  public static <S> Claim<S> infinitelyOften(String name, Predicate<S> predicate) {
    return of(new InTheLongRun<>(name, predicate, InTheLongRun.FALSE_FOR_EVER));
  }

  /**
   * Lamport's first come, first served: {@code [](ahead /\ []~first => []~second)}. From a state in
   * which one process is ahead, no fair behaviour ever serves the second but never the first.
   */
  public static <S> Claim<S> firstComeFirstServed(
      String name, Predicate<S> ahead, Predicate<S> first, Predicate<S> second) {
    return of(new Clauses.InOrder<>(name, ahead, first, second));
  }

  /**
   * Under the mapping, every behaviour is one of the abstract spec: it starts in an initial state,
   * each step is one of its steps or leaves the whole image unchanged, and its fairness is kept.
   * Whether an abstract action is enabled is judged on the image. Compose mappings with {@link
   * Function#andThen}. The abstract spec's constraint plays no part.
   */
  public static <S, A> Claim<S> refines(String name, Spec<A> spec, Function<S, A> mapping) {
    return of(new Refinement<>(name, spec, mapping));
  }

  /** All the parts hold. A report names the part that does not. */
  public static <S> Claim<S> all(String name, List<Claim<S>> parts) {
    return new Claim<>(name, parts.stream().flatMap(part -> part.clauses.stream()).toList());
  }

  /** Returns the name that reports use. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  static <S> Claim<S> of(Clause<S> clause) {
    return new Claim<>(clause.name(), List.of(clause));
  }

  List<Clause<S>> clauses() {
    return clauses;
  }
}
