package io.bchan.explorer;

import java.io.Serializable;

/**
 * Makes the object that a scenario's threads share. Like an {@link Action}, it runs inside the
 * explorer. Everything that it does happens-before the start of every thread.
 *
 * <pre>{@code
 * Factory<AtomicInteger> counter = () -> new AtomicInteger(5);
 * }</pre>
 *
 * @param <S> the type of the object
 */
@FunctionalInterface
public interface Factory<S> extends Serializable {
  /** Returns a new object. */
  S create() throws Exception;
}
