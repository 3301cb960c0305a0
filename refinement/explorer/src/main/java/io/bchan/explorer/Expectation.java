package io.bchan.explorer;

import java.io.Serializable;

/**
 * What must be true when every thread has ended. Like an {@link Action}, it runs inside the
 * explorer.
 *
 * @param <S> the type of the object that the threads share
 */
@FunctionalInterface
public interface Expectation<S> extends Serializable {
  /** Returns whether all is well. Everything that the threads did happens-before this. */
  boolean isMet(S shared) throws Exception;
}
