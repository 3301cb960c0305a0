package io.bchan.checker;

/**
 * A state of a spec, together with a record of how it was reached. {@link Spec#withHistory} makes a
 * spec with such states, so that a claim can speak of the past.
 *
 * <pre>{@code
 * Spec<Integer> countdown = Spec.of("Countdown", 3).action("tick", n -> n > 0, n -> n - 1);
 * Spec<History<Integer, Integer>> counted =
 *     countdown.withHistory("ticks", 0, (before, action, next) -> before.history() + 1);
 * counted.check(Claim.invariant("AddsUp", s -> s.state() + s.history() == 3)).assertHolds();
 * }</pre>
 *
 * @param state the state of the original spec
 * @param history what has been recorded
 * @param <S> the type of the original states
 * @param <H> the type of the history variable
 */
public record History<S, H>(S state, H history) {
  /**
   * Says how each step changes a history variable.
   *
   * <pre>{@code
   * History.Recorder<Integer, Integer> highest =
   *     (before, action, next) -> Math.max(before.history(), next);
   * }</pre>
   *
   * @param <S> the type of the original states
   * @param <H> the type of the history variable
   */
  @FunctionalInterface
  public interface Recorder<S, H> {
    /** Returns the history after the named action has led from one state to another. */
    H after(History<S, H> before, String action, S next);
  }
}
