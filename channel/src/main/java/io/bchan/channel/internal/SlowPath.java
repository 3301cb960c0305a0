package io.bchan.channel.internal;

import org.jspecify.annotations.Nullable;

/**
 * A call that the compiler must keep out of the fast path that makes it.
 *
 * <p>JDK 17's optimising compiler inlines any call that has been made a hundred times, however rare
 * it is. Left to itself, it compiles all of waiting into every send and receive, and into their
 * callers. On busy cores that takes seconds, during which the channel runs as slow, profiled code.
 * But it never inlines a method of more than 325 bytes of bytecode, and {@link #call} is one.
 *
 * @param <S> what the call is made on
 * @param <R> its result
 * @param <E> what it may throw
 */
public interface SlowPath<S, R extends @Nullable Object, E extends Exception> {
  /** The slow path itself. Call it through {@link #call}. */
  R run(S subject, @Nullable Object argument, long number) throws E;

  /** Runs a slow path, out of line. */
  static <S, R extends @Nullable Object, E extends Exception> R call(
      SlowPath<S, R, E> path, S subject, @Nullable Object argument, long n) throws E {
    // The message is never built. It is here for its bytecode, whose length a test checks.
    assert path != null
        : new long[] {
          n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n,
          n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n,
          n, n, n, n, n, n
        };
    return path.run(subject, argument, n);
  }
}
