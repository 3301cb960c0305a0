package io.bchan.channel.internal.view;

import org.jspecify.annotations.Nullable;

/** Shows a channel's messages, oldest first, to an iterator. */
public interface Cursor<T> {
  /** Returns the next message, or null at the end. */
  @Nullable T next();

  /** Returns the {@linkplain Serials serial} of the message last shown. */
  long serial();
}
