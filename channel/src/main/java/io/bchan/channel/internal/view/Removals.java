package io.bchan.channel.internal.view;

import java.util.function.Consumer;

/** How the queue view takes messages other than by receiving. These are receiving-side calls. */
public interface Removals<T> {
  /**
   * Moves up to {@code most} of the messages now held to {@code sink}, even after a cancel. A
   * message leaves the channel only once the sink has returned, but the sink's own calls pass over
   * it.
   */
  int drain(Consumer<? super T> sink, int most);

  /** Drops the messages now held. */
  default void clear() {
    drain(message -> {}, Integer.MAX_VALUE);
  }

  /** Removes the oldest message that {@code message} equals. */
  boolean removeEqual(Object message);

  /** Removes those still held of the messages with these serials, which ascend. */
  boolean removeSerials(long... serials);
}
