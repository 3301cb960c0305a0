package io.bchan.explorer;

import java.io.Serializable;

/**
 * Makes the queue or channel under test, given its capacity. Like a {@link Factory}, it runs inside
 * the explorer.
 *
 * <pre>{@code
 * SizedFactory<Queue<Integer>> fair = capacity -> new ArrayBlockingQueue<>(capacity, true);
 * }</pre>
 *
 * @param <Q> the type of the queue or channel
 */
@FunctionalInterface
public interface SizedFactory<Q> extends Serializable {
  /** Returns a new, empty one that holds up to exactly {@code capacity} messages. */
  Q create(int capacity) throws Exception;
}
