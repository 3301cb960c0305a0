package io.bchan.channel.internal.view;

import org.jspecify.annotations.Nullable;

/**
 * Shows a channel's messages, oldest first. It tells them apart by their <i>serials</i>, since one
 * object may be queued twice. A message's serial is the number of messages sent before it.
 */
public interface Cursor<T> {
  /** Returns the next message, or null at the end. */
  @Nullable T next();

  /** Returns the serial of the message last shown. */
  long serial();

  /** Removes one of the last two messages shown, unless it has left. A receiving-side call. */
  boolean remove(long serial);
}
