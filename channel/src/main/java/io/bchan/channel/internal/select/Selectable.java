package io.bchan.channel.internal.select;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Direction;
import org.jspecify.annotations.Nullable;

/** What a channel, or one side of a broadcast, offers a select or a future beyond its try forms. */
public interface Selectable<T> {
  /** Returns a send of {@code message}, or a receive, that a select can repeat. */
  Operation operation(Direction direction, @Nullable T message);

  /** As {@link Channel#capacity}. */
  int capacity();

  /** As {@link Channel#size}. */
  int size();

  /** As {@link Channel#isClosed}, from any thread. */
  boolean isClosed();

  /** Returns whether it is closed, and has no message left. From any thread. */
  default boolean isSpent() {
    return isClosed() && size() == 0;
  }

  /** Returns whether a receive would probably have to wake a sender. It steers only speed. */
  default boolean hasParkedSender() {
    return false;
  }

  /** Returns the cause of a cancel, or null if there has been none. From any thread. */
  @Nullable Throwable cancellation();

  /** Returns what a receive throws at the end, given that the channel has ended. */
  ChannelClosedException closedException();

  /** Returns whether a receive that has reported the close may yet be followed by a message. */
  default boolean mayRegainMessage() {
    return false;
  }

  /** Returns where the channel reports its end, or a message that a sink has given back. */
  Notices notices();
}
