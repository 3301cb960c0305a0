package io.bchan.channel.internal;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.Waiter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of {@link Channel#senders}. A race between a send and the last close is the channel's. */
public final class SenderHandle<T> implements Sender<T> {
  /** Where the messages go. */
  public final Channel<T> channel;

  /** Atomic, so that a handle counts once, however many threads close it. */
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Atomic, so that every handle's sends happen-before the close of the channel. */
  private final AtomicInteger open;

  private SenderHandle(Channel<T> channel, AtomicInteger open) {
    this.channel = channel;
    this.open = open;
  }

  /** Returns so many handles, of which the last to close closes the channel. */
  public static <T> List<Sender<T>> of(Channel<T> channel, int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the count of senders must be at least 1, not " + count);
    }
    AtomicInteger open = new AtomicInteger(count);
    return Stream.<Sender<T>>generate(() -> new SenderHandle<>(channel, open))
        .limit(count)
        .toList();
  }

  private void checkOpen() {
    if (closed.get()) {
      throw channel instanceof Selectable<?> ours && ours.isClosed()
          ? ours.closedException()
          : new ChannelClosedException();
    }
  }

  @Override
  public boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    checkOpen();
    return channel.trySend(message);
  }

  @Override
  public void send(T message) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    checkOpen();
    channel.send(message);
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    checkOpen();
    return channel.send(message, timeout);
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    checkOpen();
    return channel.trySendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    Timeouts.checkInterrupt();
    checkOpen();
    return channel.sendSome(source, offset, length);
  }

  @Override
  public int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    checkOpen();
    return channel.sendSome(source, offset, length, timeout);
  }

  @Override
  public boolean isClosed() {
    return closed.get() || channel.isClosed();
  }

  @Override
  public void close() {
    StackProbe.checkDeeper();
    if (closed.compareAndSet(false, true)) {
      open.decrementAndGet();
    }
    if (open.get() == 0) { // Also on a later call, in case the channel's close has failed.
      channel.close();
    }
  }

  /** Returns a select's send on this handle, given that on its channel. */
  public Operation restrict(Operation send) {
    return new Operation() {
      @Override
      public Waiter waiter() {
        return send.waiter();
      }

      @Override
      public boolean isReady() {
        return closed.get() || send.isReady();
      }

      @Override
      public @Nullable Object attempt(boolean mayQueue, int clauses) {
        checkOpen();
        return send.attempt(mayQueue, clauses);
      }

      @Override
      public boolean isPending() {
        return send.isPending();
      }
    };
  }

  @Override
  public String toString() {
    return (closed.get() ? "a closed sender to " : "a sender to ") + channel;
  }
}
