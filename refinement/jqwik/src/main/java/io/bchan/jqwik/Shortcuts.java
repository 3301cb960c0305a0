package io.bchan.jqwik;

import io.bchan.checker.Checker;
import io.bchan.checker.Claim;
import io.bchan.checker.Result;
import io.bchan.checker.Spec;
import io.bchan.checker.SpecException;
import io.bchan.jqwik.internal.Shrinking;
import java.util.List;
import java.util.stream.Stream;

/**
 * Shorter ways to a failure, which only the spec can show.
 *
 * @param spec has just the initial state that {@code start} picks
 */
record Shortcuts<S>(Spec<S> spec, int start, Claim<S> claim, Result<S> failure)
    implements Shrinking.Hints {
  private static final int SEARCHED = 5000;

  /** Follows the counterexample, which leaves out the run's detours and all that came after. */
  @Override
  public Stream<Schedule> first() {
    return following(failure);
  }

  /** No edit may lead from one interleaving to a shorter, yet a small search can find it. */
  @Override
  public Stream<Schedule> last() {
    try {
      return following(new Checker().threads(1).stateLimit(SEARCHED).check(spec, claim));
    } catch (SpecException anotherFault) {
      return Stream.empty(); // It is in a state that the run never met, so it is no shortcut.
    }
  }

  /** A run is judged on the steps out of its states too, so it may not need the last. */
  private Stream<Schedule> following(Result<S> result) {
    if (result.verdict() != Result.Verdict.VIOLATED) {
      return Stream.empty();
    }
    List<Integer> choices = new Moves<>(spec).through(result.trace().orElseThrow().states());
    return Stream.of(choices.subList(0, Math.max(0, choices.size() - 1)), choices)
        .map(some -> new Schedule(start, some));
  }
}
