package io.bchan.channel.internal.view;

import org.jspecify.annotations.Nullable;

/**
 * How the queue view takes messages from a channel's slots other than by receiving. These are
 * receiving-side calls, and they work even after a cancel.
 */
public interface Removals<T> {
  /** Takes the oldest message, if there is one, and tells {@code cell} its serial. */
  @Nullable T takeOldest(RefusedMessages.Cell<T> cell);

  /** Is called when a sink has refused a message, which a receive must now find. */
  void afterRefusal();

  /** Removes the oldest message that {@code message} equals. */
  boolean removeEqual(Object message);

  /**
   * Removes those still held of the messages with these serials, which ascend. It may overwrite the
   * array.
   */
  boolean removeSerials(long... serials);
}
