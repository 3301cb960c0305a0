package io.bchan.explorer;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One call that an {@link ObjectSurvey} may make on the object under test. Like an {@link Action},
 * it runs inside the explorer, on a copy of whatever it captures.
 *
 * <pre>{@code
 * Operation<AtomicLong> reset = counter -> counter.getAndSet(0);
 * }</pre>
 *
 * @param <S> the type of the object under survey
 * @since 0.2.0
 */
@FunctionalInterface
public interface Operation<S> extends Serializable {
  /**
   * Makes the call, and returns its result, or null if it has none. An exception is a result too,
   * but an error, such as a failed assertion, is a violation.
   */
  @Nullable Object run(S subject) throws Exception;
}
