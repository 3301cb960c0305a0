package io.bchan.channel;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a send or a receive that cannot take place because the channel has ended. A send throws
 * it as soon as the channel is closed, a receive when the channel is closed and empty, and both
 * when it is cancelled.
 *
 * <pre>{@code
 * Channel<String> channel = LockFreeChannels.mpmc(100);
 * channel.closeExceptionally(new IOException("the disk failed"));
 * try {
 *   channel.receive();
 * } catch (ChannelClosedException e) {
 *   System.out.println(e.getCause().getMessage()); // the disk failed
 * }
 * }</pre>
 *
 * <p>{@link #getCause} is null after a plain close. Otherwise it is the cause that was given to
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
