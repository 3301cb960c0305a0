package io.bchan.channel;

import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.UntilClosed;
import io.bchan.channel.internal.async.ChannelSubscription;
import io.bchan.channel.internal.async.Futures;
import io.bchan.channel.internal.waiting.Timeouts;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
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

  /**
   * Returns a future of the oldest message, which holds no thread while it waits. If a message is
   * ready, it is taken during this call, and the future is as a rule complete on return. Otherwise
   * it is taken, and the future completed, in a task of {@code executor}. The future fails with
   * what a receive would throw, such as {@link ChannelClosedException}, or with the executor's
   * refusal.
   *
   * <p><b>Giving up loses nothing.</b> If {@code cancel}, {@code orTimeout} or {@code complete}
   * ends the future, no message has been taken, and none will be. If they come too late, the future
   * has the message. This holds only for the future that is returned here. Cancelling one that is
   * derived from it, as by {@code thenApply}, leaves the receive pending, and its message is then
   * lost.
   *
   * <p>A pending future counts as a call on the receiving side, so a side for one thread can have
   * only one. The sender that wakes it calls {@code executor.execute}, which should not block. That
   * thread never runs the future's actions: if the executor refuses the task, or would run it on
   * the calling thread, the common pool takes its place. Once a future has been woken, one message
   * is kept for it, and may wake no other waiter until the executor has run the task. So cancel a
   * future that you abandon, or whose executor discards tasks, as {@code shutdownNow} does.
   *
   * <p>The default, for your own implementation, polls {@link #tryReceive} on the executor, at
   * intervals that grow to 10 ms.
   */
  default CompletableFuture<T> receiveAsync(Executor executor) {
    return Futures.receive(this, executor);
  }

  /**
   * Returns the messages as a publisher, which takes one only when a subscriber has asked for it. A
   * close becomes {@code onComplete}, after the last message. An exceptional close, a cancel or the
   * executor's refusal becomes {@code onError}, with the cause. Cancelling a subscription leaves
   * the channel open.
   *
   * <p>Each subscriber is one more receiver, so each message goes to just one of them, and a side
   * for one thread can have only one. It is called on {@code executor}, except for {@code
   * onSubscribe}, and waits as {@link #receiveAsync} does. A message that is taken just as another
   * thread cancels the subscription still goes to {@code onNext}.
   */
  default Flow.Publisher<T> asPublisher(Executor executor) {
    return ChannelSubscription.publisher(this, executor);
  }
}
