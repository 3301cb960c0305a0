package io.bchan.channel.internal.select;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.Direction;
import org.jspecify.annotations.Nullable;

/** What a channel offers a select, beyond its try forms. */
public interface Selectable<T> extends Channel<T> {
  /** Returns a send of {@code message}, or a receive, that a select can repeat. */
  Operation operation(Direction direction, @Nullable T message);

  /** Returns whether a receive would probably have to wake a sender. It steers only speed. */
  boolean hasParkedSender();

  /** Returns the cause of a cancel, or null if there has been none. From any thread. */
  @Nullable Throwable cancellation();

  /** Returns what a receive throws at the end, given that the channel has ended. */
  ChannelClosedException closedException();

  /** Returns whether a receive that has reported the close may yet be followed by a message. */
  boolean mayRegainMessage();

  /** Returns where the channel reports its end, or a message that a sink has given back. */
  Notices notices();
}
