package io.bchan.channel.internal.view;

import org.jspecify.annotations.Nullable;

/** How the queue view looks at a channel. Any thread may call these methods. */
public interface Contents<T> {
  /** Returns the oldest message without taking it. */
  @Nullable T peek();

  /** Returns whether {@code message} equals one that is held. */
  boolean contains(Object message);

  /** Returns the messages held. */
  Snapshot<T> snapshot();

  /** Returns what an iterator shows, which is a snapshot unless this is overridden. */
  default Cursor<T> cursor() {
    return snapshot().cursor();
  }
}
