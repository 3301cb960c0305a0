package io.bchan.channel.internal.select;

import io.bchan.channel.Sender;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SenderHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the channel behind each of this library's kinds of {@link Sender}. */
public final class Senders {
  private Senders() {}

  /** Returns the channel, or null if it is a user's own. */
  @SuppressWarnings("unchecked") // Each of these has one type of message.
  public static <T> @Nullable Selectable<T> channelOf(Sender<T> sender) {
    if (sender instanceof SenderHandle<T> handle) {
      return channelOf(handle.channel);
    } else if (sender instanceof SenderFacade<?> facade) {
      return (Selectable<T>) facade.target;
    }
    return sender instanceof Selectable<?> channel ? (Selectable<T>) channel : null;
  }

  /** Returns a send, given that {@link #channelOf} finds a channel. */
  public static <T> Operation operation(Sender<T> to, T message) {
    Operation send = Objects.requireNonNull(channelOf(to)).operation(Direction.SEND, message);
    return to instanceof SenderHandle<T> handle ? handle.restrict(send) : send;
  }
}
