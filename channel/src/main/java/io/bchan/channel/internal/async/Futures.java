package io.bchan.channel.internal.async;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.select.Senders;
import io.bchan.channel.internal.waiting.Polling;
import io.bchan.channel.internal.waiting.QueueWaiter;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts each kind of {@link AsyncCall}. This library's channels signal, and others are polled. */
public final class Futures {
  private Futures() {}

  /** Is {@link Receiver#receiveAsync}. */
  public static <T> CompletableFuture<T> receive(Receiver<T> from, Executor executor) {
    Objects.requireNonNull(executor, "executor");
    Operation receive =
        from instanceof Selectable<?> channel
            ? channel.operation(Direction.RECEIVE, null)
            : polled(from::tryReceive);
    return AsyncCall.start(receive, Direction.RECEIVE, executor);
  }

  /** Is {@link Sender#sendAsync}. */
  public static <T> CompletableFuture<Void> send(Sender<T> to, T message, Executor executor) {
    Objects.requireNonNull(message, "message");
    Objects.requireNonNull(executor, "executor");
    Operation send;
    try {
      send =
          Senders.channelOf(to) != null
              ? Senders.operation(to, message)
              : polled(() -> to.trySend(message) ? message : null);
    } catch (RuntimeException e) { // From a weigher.
      return CompletableFuture.failedFuture(e);
    }
    return AsyncCall.start(send, Direction.SEND, executor);
  }

  /** Returns a future that takes nothing, and fails once a receive would. */
  static <T> CompletableFuture<T> untilSpent(Receiver<T> from, Executor executor) {
    Operation watch =
        from instanceof Selectable<?> channel
            ? new Ending(channel, () -> channel.cancellation() != null || channel.isSpent())
            : probing(() -> Defaults.checkNotSpent(from));
    return AsyncCall.start(watch, Direction.RECEIVE, executor);
  }

  /** Returns a future that sends nothing, and fails once a send would. */
  static CompletableFuture<Void> untilClosed(Sender<?> to, Executor executor) {
    Operation watch =
        to instanceof Selectable<?> channel
            ? new Ending(channel, channel::isClosed)
            : probing(() -> checkOpen(to));
    return AsyncCall.start(watch, Direction.SEND, executor);
  }

  private static void checkOpen(Sender<?> to) {
    if (to.isClosed()) {
      throw new ChannelClosedException();
    }
  }

  private static Operation probing(Runnable check) {
    return polled(
        () -> {
          try {
            check.run();
          } catch (UnsupportedOperationException e) {
            // It cannot be asked, so its end is found by the next send or receive.
          }
          return null;
        });
  }

  private static Operation polled(Supplier<@Nullable Object> tryForm) {
    Polling polling = new Polling();
    polling.start();
    return Operation.of(
        polling,
        () -> {
          polling.polled(false);
          return tryForm.get();
        });
  }

  /** Waits for a condition that a close or a cancel may bring about, and then throws. */
  private static final class Ending implements Operation {
    private final Selectable<?> channel;
    private final BooleanSupplier condition;
    private final Waiter waiter;

    Ending(Selectable<?> channel, BooleanSupplier condition) {
      this.channel = channel;
      this.condition = condition;
      waiter = new QueueWaiter(channel.notices().close);
    }

    @Override
    public Waiter waiter() {
      return waiter;
    }

    @Override
    public boolean isReady() {
      return condition.getAsBoolean();
    }

    @Override
    public @Nullable Object attempt(boolean mayQueue, int clauses) {
      if (isReady()) {
        throw channel.closedException();
      }
      return null;
    }
  }
}
