package io.bchan.channel.internal;

import io.bchan.channel.Channel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A side of a channel, for code that treats sending and receiving alike. */
public enum Direction {
  SEND,
  RECEIVE;

  /**
   * Calls the try form, and returns the message that has moved, or null. A receive is given none.
   */
  public <T> @Nullable T tryOne(Channel<T> channel, @Nullable T message) {
    if (this == RECEIVE) {
      return channel.tryReceive();
    }
    return channel.trySend(Objects.requireNonNull(message)) ? message : null;
  }

  /** Calls the try form for a batch, and returns how many messages have moved. */
  public <T> int trySome(Channel<T> channel, T[] array, int offset, int length) {
    return this == RECEIVE
        ? channel.tryReceiveSome(array, offset, length)
        : channel.trySendSome(array, offset, length);
  }
}
