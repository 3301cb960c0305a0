package io.bchan.channel.internal;

import io.bchan.channel.Channel;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a channel implements to get its waiting forms, its queue view and its text. */
public abstract class AbstractChannel<T> implements Channel<T> {
  /** In place of a message: the try gave up before its turn at a lock. */
  public static final Object BUSY = new Object();

  @SuppressWarnings("UnnecessaryLambda") // No call may have to link it: see DeepestCall.
  private static final Consumer<Object> DISCARD = message -> {};

  private final BlockingQueue<T> queue = new QueueView<>(this);

  /** For subclasses. */
  protected AbstractChannel() {}

  /** Sends within {@code nanos}, which may be {@link Waiter#FOREVER}, or returns false. */
  public abstract boolean sendWithin(T message, long nanos) throws InterruptedException;

  /** Receives within {@code nanos}, which may be {@link Waiter#FOREVER}, or returns null. */
  public abstract @Nullable T receiveWithin(long nanos) throws InterruptedException;

  /** Sends some of a batch within {@code nanos}, or returns 0. */
  public abstract int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException;

  /**
   * Receives some of a batch within {@code nanos}, or returns 0. If it has to wait, it need not
   * wake for fewer than {@code least} messages, which is from 1 to the capacity.
   */
  public abstract int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException;

  /** As trySend, but waits at a lock only if told how. The message, null or BUSY. */
  public @Nullable Object trySendUnlessBusy(T message, @Nullable LockWait wait) {
    return trySend(message) ? message : null;
  }

  /** The same for tryReceive. */
  public @Nullable Object tryReceiveUnlessBusy(@Nullable LockWait wait) {
    return tryReceive();
  }

  /** Returns whether a receive would probably have to wake a sender. It steers only speed. */
  public abstract boolean hasParkedSender();

  /** Returns a new watch on the sending side. */
  public abstract Watch watchForRoom();

  /** Returns a new watch on the receiving side. */
  public abstract Watch watchForMessages();

  @Override
  public abstract boolean isClosed();

  /** Returns the cause of a cancel, or null if there has been none. From any thread. */
  public abstract @Nullable Throwable cancellation();

  /** Returns the oldest message without taking it. From any thread. */
  public abstract @Nullable T peek();

  /** Returns whether {@code message} equals one that is held. From any thread. */
  public abstract boolean contains(Object message);

  /** Returns the messages held. From any thread. */
  public abstract Snapshot<T> snapshot();

  /** Returns what an iterator shows: unless overridden, a snapshot. From any thread. */
  public Walk<T> walk() {
    return snapshot().walk();
  }

  /**
   * Moves up to {@code most} of the messages now held to {@code sink}, even after a cancel. A
   * message leaves the channel only once the sink has returned, but the sink's own calls pass over
   * it. A receiving-side call.
   */
  public abstract int drain(Consumer<? super T> sink, int most);

  /** Drops the messages now held. A receiving-side call. */
  public void clear() {
    drain(DISCARD, Integer.MAX_VALUE);
  }

  /** Removes the oldest message that {@code message} equals. A receiving-side call. */
  public abstract boolean removeEqual(Object message);

  /** Removes those still held of the messages with these serials, which ascend. Receiving side. */
  public abstract boolean removeSerials(long... serials);

  @Override
  public final void send(T message) throws InterruptedException {
    sendWithin(message, Waiter.FOREVER);
  }

  @Override
  public final boolean send(T message, Duration timeout) throws InterruptedException {
    return sendWithin(message, Waiter.nanos(timeout));
  }

  @Override
  public final T receive() throws InterruptedException {
    return Objects.requireNonNull(receiveWithin(Waiter.FOREVER));
  }

  @Override
  public final @Nullable T receive(Duration timeout) throws InterruptedException {
    return receiveWithin(Waiter.nanos(timeout));
  }

  @Override
  public final int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return sendSomeWithin(source, offset, length, Waiter.FOREVER);
  }

  @Override
  public final int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return sendSomeWithin(source, offset, length, Waiter.nanos(timeout));
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return receiveSomeWithin(target, offset, length, 1, Waiter.FOREVER);
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return receiveSomeWithin(target, offset, length, 1, Waiter.nanos(timeout));
  }

  @Override
  public final BlockingQueue<T> asQueue() {
    return queue;
  }

  @Override
  public final String toString() {
    return queue.toString();
  }
}
