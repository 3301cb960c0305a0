package io.bchan.checker;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Checks claims about a {@link Spec} by visiting every reachable state. {@link Spec#check} uses a
 * default checker. Make your own to set limits, or to check several claims in one search.
 *
 * <pre>{@code
 * Spec<Integer> clock = Spec.of("Clock", 0).action("tick", n -> true, n -> (n + 1) % 12);
 * List<Claim<Integer>> claims =
 *     List.of(Claim.invariant("InRange", n -> n < 12), Claim.noDeadlock());
 * new Checker().stateLimit(1_000_000).checkEach(clock, claims).forEach(Result::assertHolds);
 * }</pre>
 *
 * <p>A checker is immutable, and its results do not depend on the number of threads. A
 * counterexample to a claim that nothing bad happens is as short as possible. A spec that breaks
 * the rules gets a {@link SpecException}.
 *
 * <h2>Limits</h2>
 *
 * <p>The states must fit in the heap, since there is no search on disk and no symmetry reduction. A
 * search that reaches the state limit, fills the heap or is interrupted ends with {@link
 * Result.Verdict#NO_VERDICT}.
 *
 * <p>States are remembered as 64-bit fingerprints. A collision could hide a state, and {@link
 * Result#collisionChance} says how likely that is. It cannot invent a counterexample, because each
 * is replayed against the spec.
 *
 * <p>Records, enums, integers, strings, Java's lists, sets and maps, and Vavr's collections,
 * tuples, {@code Option} and {@code Either} are fingerprinted part by part. Any other value is kept
 * whole, which takes more memory. So is a record whose {@code equals} is written by hand, or whose
 * package is not open to {@code io.bchan.checker}.
 */
public final class Checker {
  private final int threads;
  private final int stateLimit;
  private final Consumer<String> progress;

  /** Makes a checker that uses every core, and as many states as fit in the heap. */
  public Checker() {
    this(Runtime.getRuntime().availableProcessors(), Integer.MAX_VALUE - 8, text -> {});
  }

  private Checker(int threads, int stateLimit, Consumer<String> progress) {
    if (threads < 1 || stateLimit < 1) {
      throw new IllegalArgumentException("threads and the state limit must be at least 1");
    }
    this.threads = threads;
    this.stateLimit = stateLimit;
    this.progress = progress;
  }

  /** Returns a checker that uses this many threads, the caller's among them. */
  public Checker threads(int threads) {
    return new Checker(threads, stateLimit, progress);
  }

  /** Returns a checker that gives up on a spec with more distinct states than this. */
  public Checker stateLimit(int stateLimit) {
    return new Checker(threads, stateLimit, progress);
  }

  /**
   * Returns a checker that regularly tells the listener how far the search has got. The listener
   * runs on the caller's thread.
   */
  public Checker onProgress(Consumer<String> listener) {
    return new Checker(threads, stateLimit, listener);
  }

  /** Checks one claim. */
  public <S> Result<S> check(Spec<S> spec, Claim<S> property) {
    return checkEach(spec, List.of(property)).get(0);
  }

  /** Checks several claims in one search, and returns their results in the same order. */
  public <S> List<Result<S>> checkEach(Spec<S> spec, List<Claim<S>> properties) {
    Plan<S> plan = new Plan<>(spec, List.copyOf(properties));
    Outcomes<S> outcomes = new Outcomes<>(plan);
    try {
      new Search<>(plan, outcomes, threads, stateLimit, progress).run();
    } catch (Limits.Reached e) {
      outcomes.restStopped(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      // The search is unreachable by now, so its memory is free again.
      plan.fingerprints.forget();
      outcomes.restStopped(Limits.memory());
    }
    return outcomes.results();
  }

  /**
   * Checks that an invariant is inductive: every step from a state that satisfies it, whether or
   * not that state is reachable, leads to a state that satisfies it too. This does not check the
   * initial states; use {@link Claim#invariant} for those.
   *
   * @param candidates every state of the right type, such as {@link Variables#allStates}
   */
  public <S> Result<S> checkInductive(
      Spec<S> spec, String name, Predicate<S> invariant, Supplier<Stream<S>> candidates) {
    return check(
        spec.startingFrom(() -> satisfying(invariant, candidates.get())),
        Claim.of(new Clauses.Invariant<>("inductive " + name, invariant, true)));
  }

  /** Filters the candidates, of which a long run may be refused before the search hears of one. */
  private <S> Stream<S> satisfying(Predicate<S> invariant, Stream<S> candidates) {
    long[] tried = {0};
    return candidates.filter(
        state -> {
          if (++tried[0] % (1 << 20) == 0) {
            progress.accept(tried[0] + " candidate states tried");
            Limits.checkTimeToStop();
          }
          return invariant.test(state);
        });
  }
}
