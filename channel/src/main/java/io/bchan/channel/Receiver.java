package io.bchan.channel;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The receiving side of a {@link Channel}.
 *
 * <p>Every receive throws {@link ChannelClosedException} once the channel is closed and empty, or
 * is cancelled. A receive that throws has taken nothing.
 *
 * @param <T> the type of the messages
 */
public interface Receiver<T> {
  /**
   * Takes the oldest message if there is one. Ignores and keeps the interrupt flag.
   *
   * @return null if the channel is empty; contention alone never fails a receive
   */
  @Nullable T tryReceive();

  /**
   * Takes the oldest message, waiting for one.
   *
   * @throws InterruptedException if the interrupt flag, which this clears, is set on entry or while
   *     waiting
   */
  T receive() throws InterruptedException;

  /**
   * Takes the oldest message, waiting for one until the timeout has passed. A timeout of zero or
   * less does not wait.
   *
   * @return null if the channel stayed empty
   * @throws InterruptedException as {@link #receive()} does
   */
  @Nullable T receive(Duration timeout) throws InterruptedException;

  /**
   * Moves the oldest messages, up to {@code length} of them, to {@code target[offset]} onwards.
   *
   * @return how many were moved
   * @throws IndexOutOfBoundsException if the range is not within {@code target}
   * @throws ArrayStoreException if {@code target} cannot hold one of them. All stay in the channel,
   *     though {@code target} may have been written to
   */
  int tryReceiveSome(T[] target, int offset, int length);

  /**
   * Waits for one message, then acts as {@link #tryReceiveSome}.
   *
   * @return how many were moved: at least one, unless {@code length} is zero
   * @throws InterruptedException as {@link #receive()} does
   */
  int receiveSome(T[] target, int offset, int length) throws InterruptedException;

  /**
   * Passes each message to {@code action}, and returns once the channel is closed and empty.
   *
   * @throws ChannelClosedException if the channel is cancelled
   * @throws InterruptedException as {@link #receive()} does
   */
  default void receiveEach(Consumer<? super T> action) throws InterruptedException {
    Objects.requireNonNull(action, "action");
    while (true) {
      T message;
      try {
        message = receive();
      } catch (ChannelClosedException e) {
        if (e.getCause() == null) {
          return;
        }
        throw e;
      }
      action.accept(message);
    }
  }
}
