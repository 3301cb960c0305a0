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
 * The receiving side of a {@link Channel}. Give a consumer this type if it should receive, but
 * never send or close.
 *
 * <pre>{@code
 * Channel<String> channel = LockFreeChannels.mpmc(100);
 * channel.send("hello");
 * channel.close();
 *
 * Receiver<String> in = channel;
 * System.out.println(in.receive()); // hello
 * System.out.println(in.receiveOrNull()); // null, because the channel is closed and empty
 * }</pre>
 *
 * <p>A receive throws {@link ChannelClosedException} once the channel is closed and empty, or is
 * cancelled. To receive until the end without catching that exception, use {@link #untilClosed},
 * {@link #asStream}, {@link #receiveEach} or {@link #receiveOrNull}. A receive that throws has
 * taken nothing.
 *
 * <p>The methods whose names begin with {@code try} never wait for a message, and neither read nor
 * clear the thread's interrupt flag. The methods that take an array receive a batch. They are
 * fastest with an {@code Object[]}, because the JVM checks the type of each message that it copies
 * into any other array.
 *
 * @param <T> the type of the messages
 */
public interface Receiver<T> {
  /**
   * Takes the oldest message if there is one, as {@code BlockingQueue.poll} does. It ignores the
   * thread's interrupt flag, and leaves it as it is.
   *
   * @return null if the channel is empty. Contention with other threads never makes it fail
   */
  @Nullable T tryReceive();

  /**
   * Takes the oldest message, and waits for one if the channel is empty.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits. The
   *     interrupt flag is then cleared, and nothing has been taken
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
   * Receives a batch without waiting for messages. It moves up to {@code length} of the oldest
   * messages into the array, starting at {@code target[offset]}.
   *
   * @return how many were moved
   * @throws IndexOutOfBoundsException if the range is not within {@code target}
   * @throws ArrayStoreException if {@code target} cannot hold one of them. All stay in the channel,
   *     though {@code target} may have been written to
   */
  int tryReceiveSome(T[] target, int offset, int length);

  /**
   * Waits until there is one message, and then receives a batch as {@link #tryReceiveSome} does.
   *
   * @return how many were moved: at least one, unless {@code length} is zero
   * @throws InterruptedException as {@link #receive()} does
   */
  int receiveSome(T[] target, int offset, int length) throws InterruptedException;

  /**
   * Receives a batch as {@link #receiveSome(Object[], int, int)} does, but gives up when the
   * timeout has passed. A timeout of zero or less does not wait.
   *
   * <p>If you implement this interface yourself, the default method waits in {@link
   * #receive(Duration)} when the target is an {@code Object[]}. An array of any other type might
   * refuse a message that had already been taken, so for those it polls, and may notice a message
   * some milliseconds late.
   *
   * @return how many were moved: zero if the channel stayed empty
   */
  default int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return Defaults.receiveSome(this, target, offset, length, timeout);
  }

  /**
   * Gathers a full batch if it can. It moves messages into the array, starting at {@code
   * target[offset]}, until it has {@code length} of them or {@code linger} has passed since the
   * call. The length may exceed the channel's capacity.
   *
   * <p>It returns early with what it has if the channel ends, if the target cannot hold the next
   * messages, or if the thread is interrupted, in which case the interrupt flag stays set. If it
   * has no message yet, it throws instead, as {@link #receiveSome(Object[], int, int)} does.
   *
   * <p>On most of this library's channels, the thread is not woken for each message. It takes the
   * first at once, and leaves later ones in the channel until they complete the batch or half fill
   * the channel. Meanwhile they count towards the channel's size, and other receivers may take
   * them. On your own implementation, it waits as {@link #receiveSome(Object[], int, int,
   * Duration)} does.
   *
   * @return how many were moved: zero if the channel stayed empty
   */
  default int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    return Batch.receive(this, target, offset, length, Timeouts.nanos(linger));
  }

  /**
   * Takes the oldest message as {@link #receive()} does, but returns null once the channel is
   * closed and empty.
   *
   * @throws ChannelClosedException if the channel is cancelled, or is empty and was closed
   *     exceptionally
   * @throws InterruptedException as {@link #receive()} does
   * @since 0.2.0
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
   * After an exceptional close or a cancel, the loop throws {@link ChannelClosedException} instead.
   *
   * <p>An iterator's {@code hasNext} receives one message, as {@link #receiveOrNull} does, and
   * keeps it for {@code next}. So a loop that is left with {@code break} loses nothing. If the
   * thread is interrupted, the iterator leaves the interrupt flag set and throws {@link
   * CancellationException}.
   *
   * @since 0.2.0
   */
  default Iterable<T> untilClosed() {
    return new UntilClosed<>(this);
  }

  /**
   * Returns the messages as a stream, which ends and throws as {@link #untilClosed} does. It takes
   * a message only when its operations ask for one, so a {@code limit} loses nothing, unless you
   * make the stream parallel. Closing the stream leaves the channel open.
   *
   * @since 0.2.0
   */
  default Stream<T> asStream() {
    return StreamSupport.stream(new UntilClosed<>(this), false);
  }

  /**
   * Receives the oldest message without holding a thread while it waits.
   *
   * <pre>{@code
   * Channel<String> news = LockFreeChannels.mpmc(100);
   * CompletableFuture<String> reply = news.receiveAsync(ForkJoinPool.commonPool())
   *     .completeOnTimeout("no news", 30, TimeUnit.SECONDS) // The timeout comes first.
   *     .thenApply(String::toUpperCase);
   * news.send("hello");
   * System.out.println(reply.join()); // HELLO
   * }</pre>
   *
   * <p>If a message is ready, it is taken during this call, and the future is usually complete on
   * return. Otherwise a task of {@code executor} takes the message and completes the future. The
   * future fails with whatever a receive would throw, such as {@link ChannelClosedException}, or
   * with the executor's exception if that refuses the task.
   *
   * <p><b>Giving up loses nothing.</b> A call of {@code cancel}, {@code orTimeout}, {@code
   * completeOnTimeout} or {@code complete} races with the message, and exactly one of them wins. If
   * you win, the message stays for the next receiver. If the message wins, {@code cancel} returns
   * false and the future has its result. This holds only for the future that this method returns.
   * Cancelling a future that you derived from it, with {@code thenApply} or the like, leaves the
   * receive pending, and the message that it gets is lost.
   *
   * <p><b>Pending futures.</b> A pending future counts as a call on the receiving side. If that
   * side is for one thread, start the next call only when the last has completed. Futures that are
   * pending at the same time may complete in any order. A future's action may start the next call,
   * and such a loop does not overflow the stack, because a call that finds the stack very deep
   * completes its future on the executor.
   *
   * <p><b>The executor.</b> The sender that wakes a future calls {@code executor.execute}, so that
   * method should not block. The sender never runs the future's actions: if the executor refuses
   * the task, or would run it on the calling thread, the common pool takes its place. While a woken
   * future waits for its executor, one message is kept for it, and may wake no other waiter. So
   * cancel a future that you abandon, or whose executor discards tasks, as {@code shutdownNow}
   * does.
   *
   * <p>If you implement this interface yourself, the default method polls {@link #tryReceive} on
   * the executor, and so may notice a message some milliseconds late. One shared daemon thread
   * times those polls, and the occasional rechecks of a future that waits on a ring buffer or a
   * broadcast. It ends when it has no work.
   *
   * @since 0.2.0
   */
  default CompletableFuture<T> receiveAsync(Executor executor) {
    return Futures.receive(this, executor);
  }

  /**
   * Returns the messages as a publisher, which takes a message only when a subscriber has requested
   * one. A close becomes {@code onComplete}, after the last message. An exceptional close, a cancel
   * or the executor's refusal of a task becomes {@code onError}, with the cause. Cancelling a
   * subscription leaves the channel open.
   *
   * <p>Each subscriber is one more receiver, so each message goes to only one of them, and a side
   * for one thread can have only one subscriber. To give every message to each, publish the
   * subscriptions of a {@code Broadcast}.
   *
   * <p>A subscriber is called on {@code executor}, except for {@code onSubscribe}, and waits for
   * messages as {@link #receiveAsync} does. A message that is taken just as another thread cancels
   * the subscription still goes to {@code onNext}.
   *
   * @since 0.2.0
   */
  default Flow.Publisher<T> asPublisher(Executor executor) {
    return ChannelSubscription.publisher(this, executor);
  }
}
