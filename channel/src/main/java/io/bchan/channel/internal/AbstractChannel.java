package io.bchan.channel.internal;

import io.bchan.channel.Channel;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a channel implements to get its waiting forms, its queue view and its text. */
public abstract class AbstractChannel<T> implements Channel<T> {
  private final BlockingQueue<T> queue = new QueueView<>(this);

  /** For subclasses. */
  protected AbstractChannel() {}

  /** Sends within {@code nanos}, which may be {@link Waiter#FOREVER}, or returns false. */
  public abstract boolean sendWithin(T message, long nanos) throws InterruptedException;

  /** Receives within {@code nanos}, which may be {@link Waiter#FOREVER}, or returns null. */
  public abstract @Nullable T receiveWithin(long nanos) throws InterruptedException;

  /** Returns whether the channel is closed or cancelled. From any thread. */
  public abstract boolean hasEnded();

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
    drain(message -> {}, Integer.MAX_VALUE);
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
    return sendWithin(message, nanos(timeout));
  }

  @Override
  public final T receive() throws InterruptedException {
    return Objects.requireNonNull(receiveWithin(Waiter.FOREVER));
  }

  @Override
  public final @Nullable T receive(Duration timeout) throws InterruptedException {
    return receiveWithin(nanos(timeout));
  }

  @Override
  public final BlockingQueue<T> asQueue() {
    return queue;
  }

  @Override
  public final String toString() {
    return queue.toString();
  }

  /** Saturates, where {@link Duration#toNanos} would throw. */
  private static long nanos(Duration timeout) {
    return TimeUnit.NANOSECONDS.convert(timeout);
  }
}
