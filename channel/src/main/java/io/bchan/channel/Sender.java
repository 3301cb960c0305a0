package io.bchan.channel;

import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.async.Futures;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * The sending side of a {@link Channel}.
 *
 * <p>Every send throws {@link NullPointerException} for a null message, and {@link
 * ChannelClosedException} once the channel is closed or cancelled. A send that throws has sent
 * nothing, unless the exception comes from the callback of a channel that drops messages.
 *
 * @param <T> the type of the messages
 */
public interface Sender<T> extends AutoCloseable {
  /**
   * Sends a message if there is room. Ignores and keeps the interrupt flag.
   *
   * @return false if the channel is full; contention alone never fails a send
   */
  boolean trySend(T message);

  /**
   * Sends a message, waiting for room.
   *
   * @throws InterruptedException if the interrupt flag, which this clears, is set on entry or while
   *     waiting
   */
  void send(T message) throws InterruptedException;

  /**
   * Sends a message, waiting for room until the timeout has passed. A timeout of zero or less does
   * not wait.
   *
   * @return false if the channel stayed full
   * @throws InterruptedException as {@link #send(Object)} does
   */
  boolean send(T message, Duration timeout) throws InterruptedException;

  /**
   * Sends as many as fit of the {@code length} messages that start at {@code source[offset]}.
   *
   * @return how many were sent
   * @throws IndexOutOfBoundsException if the range is not within {@code source}
   * @throws NullPointerException if one of those that fit is null
   */
  int trySendSome(T[] source, int offset, int length);

  /**
   * Waits for room for one message, then acts as {@link #trySendSome}.
   *
   * @return how many were sent: at least one, unless {@code length} is zero
   * @throws InterruptedException as {@link #send(Object)} does
   */
  int sendSome(T[] source, int offset, int length) throws InterruptedException;

  /**
   * As {@link #sendSome(Object[], int, int)}, until the timeout has passed. A timeout of zero or
   * less does not wait.
   *
   * @return how many were sent: zero if the channel stayed full
   */
  default int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return Defaults.sendSome(this, source, offset, length, timeout);
  }

  /**
   * Sends a message, and returns a future that holds no thread while it waits for room. It acts as
   * {@link Receiver#receiveAsync} does. In particular, if {@code cancel}, {@code orTimeout} or
   * {@code complete} ends this very future, the message has not been sent, and never will be.
   *
   * <p>Sends that are pending together may take place in any order. To keep the order, start each
   * when the one before has completed.
   *
   * <p>The default, for your own implementation, polls {@link #trySend} on the executor, at
   * intervals that grow to 10 ms.
   */
  default CompletableFuture<Void> sendAsync(T message, Executor executor) {
    return Futures.send(this, message, executor);
  }

  /**
   * Returns whether the channel is closed or cancelled. If so, every later send throws; messages
   * may still be waiting for the receivers.
   *
   * <p>On this library's channels, any thread may ask. The default, for your own implementation,
   * sends an empty batch and sees whether that throws, and so is a sending-side call. A class that
   * wraps another sender should override it, and ask that one.
   */
  default boolean isClosed() {
    return Defaults.isClosed(this);
  }

  /**
   * Ends the stream: later sends throw, and receivers get every accepted message and then {@link
   * ChannelClosedException}. Closing again does nothing.
   *
   * <p>This is a sending-side call. Where the side is for one thread, stop the channel from another
   * with {@link Channel#cancel}.
   */
  @Override
  void close();
}
