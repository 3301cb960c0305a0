package io.bchan.buffer.internal.pipeline;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import org.jspecify.annotations.Nullable;

/** What a stage produces, as the one thread that follows it sees it. */
public interface Output<T> {
  /** Returns the output of a stage that sends to this channel. */
  static <T> Output<T> of(AbstractChannel<T> channel) {
    return channel::receiveWithin;
  }

  /** Returns the next message, or null if {@code nanos} pass first. It ends as a receive does. */
  @Nullable T receive(long nanos) throws InterruptedException;

  /** The same, but also null at a clean end. */
  default @Nullable T receiveOrNull(long nanos) throws InterruptedException {
    try {
      return receive(nanos);
    } catch (ChannelClosedException e) {
      if (e.getCause() != null) {
        throw e;
      }
      return null;
    }
  }

  /** Waits for the next message, and returns null only at a clean end. */
  default @Nullable T next() throws InterruptedException {
    return receiveOrNull(Timeouts.FOREVER);
  }
}
