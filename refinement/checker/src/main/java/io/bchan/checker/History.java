package io.bchan.checker;

/**
 * A state together with a history variable; see {@link Spec#withHistory}.
 *
 * @param state the state of the original spec
 * @param history what has been recorded
 * @param <S> the type of the original states
 * @param <H> the type of the history variable
 */
public record History<S, H>(S state, H history) {
  /**
   * How a step changes a history variable.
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
