package io.bchan.explorer;

import java.io.Serializable;

/**
 * A {@link Factory} of queues or channels, such as {@code ArrayBlockingQueue::new}.
 *
 * @param <Q> the type of the queue or channel
 */
@FunctionalInterface
public interface SizedFactory<Q> extends Serializable {
  /** Returns a new, empty one that holds up to exactly {@code capacity} messages. */
  Q create(int capacity) throws Exception;
}
