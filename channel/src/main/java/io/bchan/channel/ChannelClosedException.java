package io.bchan.channel;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a send on a closed channel, a receive on a closed and empty one, and either on a
 * cancelled one. {@link #getCause} is null after a plain close. Otherwise it is the cause given to
 * {@link Channel#closeExceptionally} or {@link Channel#cancel}.
 */
public class ChannelClosedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Reports a closed channel. */
  public ChannelClosedException() {
    this(null);
  }

  /** Reports a channel that has ended for {@code cause}, or a plain close if that is null. */
  public ChannelClosedException(@Nullable Throwable cause) {
    super(
        cause == null
            ? "the channel is closed"
            : "the channel was cancelled, or closed exceptionally",
        cause);
  }
}
