package io.bchan.explorer;

import java.io.Serializable;

/**
 * What one thread of a {@link ThreadScenario} does with the shared object.
 *
 * <pre>{@code
 * Action<AtomicInteger> increment = counter -> counter.incrementAndGet();
 * }</pre>
 *
 * <p>It runs inside the explorer, on a copy of whatever it captures. It is serializable only so
 * that the explorer can find its bytecode.
 *
 * @param <S> the type of the object that the threads share
 */
@FunctionalInterface
public interface Action<S> extends Serializable {
  /** Does the work. An exception that escapes is a violation. */
  void run(S shared) throws Exception;
}
