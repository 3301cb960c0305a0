package io.bchan.checker;

import io.bchan.checker.Clauses.InTheLongRun;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Something that should be true of every behaviour of a {@link Spec}. A claim can say that nothing
 * bad ever happens, that something good eventually happens, or that the spec behaves like a simpler
 * one.
 *
 * <pre>{@code
 * Spec<Integer> countdown = Spec.of("Countdown", 3)
 *     .action("tick", n -> n > 0, n -> n - 1)
 *     .weaklyFair("tick");
 * countdown.check(Claim.invariant("NeverNegative", n -> n >= 0)).assertHolds();
 * countdown.check(Claim.leadsTo("Finishes", n -> n == 3, n -> n == 0)).assertHolds();
 * }</pre>
 *
 * <p>A claim about what eventually happens needs fairness in the spec, because a behaviour may
 * otherwise stop at any point. Its counterexample is a sequence of steps that ends in a cycle, or
 * stays in its last state for ever. Claims are immutable.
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

  /** Claims that every reachable state satisfies the predicate. */
  public static <S> Claim<S> invariant(String name, Predicate<S> predicate) {
    return of(new Clauses.Invariant<>(name, predicate, false));
  }

  /**
   * Claims that some action is enabled in every reachable state. An action that changes nothing
   * counts.
   */
  public static <S> Claim<S> noDeadlock() {
    return of(new Clauses.NoDeadlock<>());
  }

  /**
   * Claims that every step which changes the state satisfies a predicate of the states before and
   * after it.
   */
  public static <S> Claim<S> everyStep(String name, BiPredicate<S, S> predicate) {
    return of(new Clauses.EveryStep<>(name, predicate));
  }

  /**
   * Claims that in every fair behaviour, whenever the premise holds, the goal holds then or later.
   */
  public static <S> Claim<S> leadsTo(String name, Predicate<S> premise, Predicate<S> goal) {
    return of(new Clauses.LeadsTo<>(name, premise, goal));
  }

  /** Claims that in every fair behaviour, the predicate holds from some point on. */
  public static <S> Claim<S> eventuallyAlways(String name, Predicate<S> predicate) {
    return of(new InTheLongRun<>(name, predicate, InTheLongRun.FALSE_AGAIN_AND_AGAIN));
  }

  /**
   * Claims that in every fair behaviour, the predicate holds again and again. Staying for ever in a
   * state that satisfies it counts.
   */
  public static <S> Claim<S> infinitelyOften(String name, Predicate<S> predicate) {
    return of(new InTheLongRun<>(name, predicate, InTheLongRun.FALSE_FOR_EVER));
  }

  /**
   * Claims that one process is not overtaken by another, in Lamport's sense. From a state in which
   * the first process is ahead, there is no fair behaviour in which the second is served and the
   * first never is.
   *
   * @param ahead whether the first process is ahead of the second
   * @param first whether the first process is being served
   * @param second whether the second process is being served
   */
  public static <S> Claim<S> firstComeFirstServed(
      String name, Predicate<S> ahead, Predicate<S> first, Predicate<S> second) {
    return of(new Clauses.InOrder<>(name, ahead, first, second));
  }

  /**
   * Claims that the spec behaves like a simpler one, which is called <i>refinement</i>. The mapping
   * says which state of the simpler spec, the <i>target</i>, each state stands for.
   *
   * <pre>{@code
   * record Ring(int p, int c) {
   *   int size() {
   *     return Math.floorMod(p - c, 4);
   *   }
   * }
   * Spec<Integer> buffer = Spec.of("Buffer", 0)
   *     .action("Send", n -> n < 2, n -> n + 1)
   *     .action("Receive", n -> n > 0, n -> n - 1);
   * Spec<Ring> ring = Spec.of("Ring", new Ring(0, 0))
   *     .action("put", r -> r.size() < 2, r -> new Ring((r.p + 1) % 4, r.c))
   *     .action("take", r -> r.size() > 0, r -> new Ring(r.p, (r.c + 1) % 4));
   * ring.check(Claim.refines("IsABuffer", buffer, Ring::size)).assertHolds();
   * }</pre>
   *
   * <p>Each initial state must map to an initial state of the target. Each step must map to a step
   * of the target, or leave the mapped state unchanged. The target's fairness must also be kept,
   * and whether one of its actions is enabled is judged on the mapped state. The target's
   * constraint plays no part.
   *
   * <p>Compose mappings with {@link Function#andThen}. To claim that a mapping is constant, refine
   * a spec that has no actions.
   */
  public static <S, A> Claim<S> refines(String name, Spec<A> spec, Function<S, A> mapping) {
    return of(new Refinement<>(name, spec, mapping));
  }

  /** Claims that all the parts hold. If one does not, the report names it. */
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
