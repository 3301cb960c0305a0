package io.bchan.channel;

import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.UntilClosed;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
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
   * As {@link #receiveSome(Object[], int, int)}, until the timeout has passed. A timeout of zero or
   * less does not wait.
   *
   * <p>The default, for your own implementation, waits in {@link #receive(Duration)} if the target
   * is an {@code Object[]}. Any other might refuse a message that has been taken, so for those it
   * polls, at intervals that grow to 10 ms.
   *
   * @return how many were moved: zero if the channel stayed empty
   */
  default int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return Defaults.receiveSome(this, target, offset, length, timeout);
  }

  /**
   * Gathers messages into {@code target[offset]} onwards, until it has {@code length} of them or
   * {@code linger} has passed since the call. The length may exceed the capacity.
   *
   * <p>It returns sooner, with what it has, if the channel ends, if the thread is interrupted, or
   * if the target cannot hold the messages that come next. It then keeps the interrupt flag. With
   * no message in hand it throws instead, as {@link #receiveSome(Object[], int, int)} does.
   *
   * <p>On this library's channels it does not wake for each message. After the first, it leaves
   * them in the channel until they complete the batch or half fill the channel. Other receivers may
   * take them meanwhile.
   *
   * @return how many were moved: zero if the channel stayed empty
   */
  default int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    return Batch.receive(this, target, offset, length, Timeouts.nanos(linger));
  }

  /**
   * Takes the oldest message, waiting for one, or returns null once the channel is closed and
   * empty.
   *
   * @throws ChannelClosedException if the channel is cancelled, or is empty and was closed
   *     exceptionally
   * @throws InterruptedException as {@link #receive()} does
   */
  default @Nullable T receiveOrNull() throws InterruptedException {
    try {
      return receive();
    } catch (ChannelClosedException e) {
      if (e.getCause() == null) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Passes each message to {@code action}, and returns once the channel is closed and empty.
   *
   * @throws ChannelClosedException as {@link #receiveOrNull} does
   * @throws InterruptedException as {@link #receive()} does
   */
  default void receiveEach(Consumer<? super T> action) throws InterruptedException {
    Objects.requireNonNull(action, "action");
    for (T message; (message = receiveOrNull()) != null; ) {
      action.accept(message);
    }
  }

  /**
   * Returns the messages for a {@code for} loop, which ends once the channel is closed and empty.
   *
   * <p>An iterator's {@code hasNext} receives one message, as {@link #receiveOrNull} does, and
   * keeps it for {@code next}. So a loop that is left early loses nothing. If the thread is
   * interrupted, it keeps the interrupt flag and throws {@link CancellationException}.
   */
  default Iterable<T> untilClosed() {
    return new UntilClosed<>(this);
  }

  /**
   * Returns the messages as a stream, which ends and throws as {@link #untilClosed} does. It takes
   * a message only when its operations ask for one, so a {@code limit} loses nothing, unless you
   * make the stream parallel. Closing the stream leaves the channel open.
   */
  default Stream<T> asStream() {
    return StreamSupport.stream(new UntilClosed<>(this), false);
  }
}
