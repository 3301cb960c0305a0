package io.bchan.explorer;

import java.io.Serializable;

/**
 * A condition that must be true when the threads of a {@link ThreadScenario} have ended. Like an
 * {@link Action}, it runs inside the explorer.
 *
 * <pre>{@code
 * Expectation<AtomicInteger> bothCounted = counter -> counter.get() == 2;
 * }</pre>
 *
 * @param <S> the type of the object that the threads share
 */
@FunctionalInterface
public interface Expectation<S> extends Serializable {
  /** Returns whether all is well. Everything that the threads did happens-before this. */
  boolean isMet(S shared) throws Exception;
}
