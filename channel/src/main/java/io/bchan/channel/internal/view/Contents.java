package io.bchan.channel.internal.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the queue view looks at the messages in a channel's slots, which leaves out the {@link
 * RefusedMessages}. Any thread may call these methods.
 */
public interface Contents<T> {
  /** Returns the oldest message without taking it. */
  @Nullable T peek();

  /** Returns whether {@code message} equals one that is held. */
  boolean contains(Object message);

  /** Returns a new list of messages that were all held at one moment, oldest first. */
  List<T> copy();

  /** Returns what an iterator shows. */
  Cursor<T> cursor();

  /** Returns whether a cursor follows the channel as it changes, or else shows a copy. */
  boolean isLive();
}
