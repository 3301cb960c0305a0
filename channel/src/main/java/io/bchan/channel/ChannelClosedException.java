package io.bchan.channel;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a send on a closed channel, a receive on a closed and empty one, and either on a
 * cancelled one. {@link #getCause} is null after a close, and the cause given to {@link
 * Channel#cancel} after a cancel.
 */
public class ChannelClosedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Reports a closed channel. */
  public ChannelClosedException() {
    this(null);
  }

  /** Reports a channel cancelled for {@code cause}, or a closed one if that is null. */
  public ChannelClosedException(@Nullable Throwable cause) {
    super(cause == null ? "the channel is closed" : "the channel was cancelled", cause);
  }
}
