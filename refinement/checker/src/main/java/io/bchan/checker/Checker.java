package io.bchan.checker;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Checks properties on every behaviour of a spec with finitely many states. Immutable.
 *
 * <p>Safety counterexamples are shortest. Results do not depend on the number of threads. A search
 * that reaches the state limit, fills the heap or is interrupted ends with {@link
 * Result.Verdict#NO_VERDICT}. A spec that breaks the rules gets a {@link SpecException}.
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

  /** Returns a checker that often tells the listener, on the caller's thread, how far it is. */
  public Checker onProgress(Consumer<String> listener) {
    return new Checker(threads, stateLimit, listener);
  }

  /** Checks one property. */
  public <S> Result<S> check(Spec<S> spec, Claim<S> property) {
    return checkEach(spec, List.of(property)).get(0);
  }

  /** Checks several properties in one search, and returns a result for each. */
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
   * Checks that every step from a state that satisfies the invariant, reachable or not, leads to
   * another. That the initial states satisfy it is for {@link Claim#invariant} to check.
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
