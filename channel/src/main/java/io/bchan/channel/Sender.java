package io.bchan.channel;

import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.async.Futures;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * The sending side of a {@link Channel}. Give a producer this type if it should send and close, but
 * never receive.
 *
 * <pre>{@code
 * Sender<String> out = LockFreeChannels.mpmc(1);
 * out.send("first"); // Would wait if there were no room.
 * System.out.println(out.trySend("second")); // false, because the channel is full
 * System.out.println(out.send("third", Duration.ofMillis(10))); // false, after waiting
 * out.close();
 * }</pre>
 *
 * <p>Every send throws {@link NullPointerException} for a null message, and {@link
 * ChannelClosedException} once the channel is closed or cancelled. A send that throws has sent
 * nothing, unless the exception comes from the callback of a channel that drops messages.
 *
 * <p>The methods whose names begin with {@code try} never wait for room, and neither read nor clear
 * the thread's interrupt flag. The methods whose names end in {@code Some} send a batch. A batch
 * keeps its order, and the channel's factory says whether other senders' messages may come between
 * its own.
 *
 * @param <T> the type of the messages
 */
public interface Sender<T> extends AutoCloseable {
  /**
   * Sends a message if there is room, as {@code BlockingQueue.offer} does. It ignores the thread's
   * interrupt flag, and leaves it as it is.
   *
   * @return false if the channel is full. Contention with other threads never makes it fail
   */
  boolean trySend(T message);

  /**
   * Sends a message, and waits for room if the channel is full.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits. The
   *     interrupt flag is then cleared, and nothing has been sent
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
   * Sends a batch without waiting for room. Of the {@code length} messages that start at {@code
   * source[offset]}, it sends as many as fit, in order.
   *
   * @return how many were sent
   * @throws IndexOutOfBoundsException if the range is not within {@code source}
   * @throws NullPointerException if one of those that fit is null
   */
  int trySendSome(T[] source, int offset, int length);

  /**
   * Waits until there is room for one message, and then sends a batch as {@link #trySendSome} does.
   * It does not wait for the rest to fit.
   *
   * @return how many were sent: at least one, unless {@code length} is zero
   * @throws InterruptedException as {@link #send(Object)} does
   */
  int sendSome(T[] source, int offset, int length) throws InterruptedException;

  /**
   * Sends a batch as {@link #sendSome(Object[], int, int)} does, but gives up when the timeout has
   * passed. A timeout of zero or less does not wait.
   *
   * @return how many were sent: zero if the channel stayed full
   */
  default int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return Defaults.sendSome(this, source, offset, length, timeout);
  }

  /**
   * Sends a message without holding a thread while it waits for room. The future completes when the
   * message has been sent. The rules of {@link Receiver#receiveAsync} apply here too. In
   * particular, if {@code cancel}, {@code orTimeout} or {@code complete} ends the future that this
   * method returned, the message has not been sent, and never will be.
   *
   * <p>Sends that are pending at the same time may take place in any order. To keep your messages
   * in order, start each send when the one before it has completed.
   *
   * <p>If you implement this interface yourself, the default method polls {@link #trySend} on the
   * executor, and so may notice room some milliseconds late.
   *
   * @since 0.2.0
   */
  default CompletableFuture<Void> sendAsync(T message, Executor executor) {
    return Futures.send(this, message, executor);
  }

  /**
   * Returns whether the channel is closed or cancelled. If it is, every later send throws, though
   * messages may still be waiting for the receivers.
   *
   * <p>On this library's channels, any thread may ask. If you implement this interface yourself,
   * the default method sends an empty batch and sees whether that throws, so it belongs to the
   * sending side. A class that wraps another sender should override it and ask that sender.
   */
  default boolean isClosed() {
    return Defaults.isClosed(this);
  }

  /**
   * Ends the stream. Waiting and later sends throw {@link ChannelClosedException}. Receivers get
   * every accepted message, and then that exception too. Closing again does nothing.
   *
   * <p>This call belongs to the sending side. If that side is for many threads, any thread may
   * close. If it is for one, only the sender may, and another thread should use {@link
   * Channel#cancel}.
   */
  @Override
  void close();
}
