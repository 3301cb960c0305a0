package io.bchan.channel.internal.async;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One subscriber's subscription to {@link Receiver#asPublisher}. */
public final class ChannelSubscription<T> extends Continuation implements Flow.Subscription {
  /*
   * This is one loop of receive and onNext. Where a thread would wait, for a message or for demand,
   * the loop makes a future, and goes on in a new task when that completes. There is only ever one
   * such future or one task, so the subscriber's methods are called one at a time.
   *
   * A request or a cancel does none of the work. It records itself, and gives up the future that is
   * in its way. The loop does the opposite: it records its future, and then looks for requests and
   * a cancel. All these fields are volatile, so one side or the other notices.
   */

  /** After so many, other tasks get a turn at the executor. */
  private static final int MESSAGES_PER_TASK = 1024;

  private final Receiver<T> from;

  /** The sum of the requests, which stops at Long.MAX_VALUE. */
  private final AtomicLong requested = new AtomicLong();

  private volatile boolean cancelled;
  private volatile @Nullable IllegalArgumentException badRequest;
  private volatile @Nullable CompletableFuture<@Nullable T> awaitedMessage;
  private volatile @Nullable CompletableFuture<@Nullable T> awaitedDemand;

  /** The loop's. It is null after the end, so that the subscriber can be collected. */
  private Flow.@Nullable Subscriber<? super T> subscriber;

  /** The loop's. */
  private long delivered;

  private ChannelSubscription(
      Receiver<T> from, Executor executor, Flow.Subscriber<? super T> subscriber) {
    super(executor);
    this.from = from;
    this.subscriber = subscriber;
  }

  /** Returns a publisher, each of whose subscribers is one more receiver. */
  public static <T> Flow.Publisher<T> publisher(Receiver<T> from, Executor executor) {
    Objects.requireNonNull(executor, "executor");
    return subscriber -> {
      Objects.requireNonNull(subscriber, "subscriber");
      ChannelSubscription<T> subscription = new ChannelSubscription<>(from, executor, subscriber);
      subscriber.onSubscribe(subscription);
      subscription.run();
    };
  }

  @Override
  public void request(long count) {
    if (count > 0) {
      requested.accumulateAndGet(
          count, (sum, more) -> sum + more < 0 ? Long.MAX_VALUE : sum + more);
      giveUp(awaitedDemand);
    } else if (!cancelled) {
      badRequest = new IllegalArgumentException("a request must be positive (3.9), not " + count);
      cancel();
    }
  }

  @Override
  public void cancel() {
    cancelled = true;
    giveUp(awaitedMessage);
    giveUp(awaitedDemand);
  }

  private void giveUp(@Nullable CompletableFuture<@Nullable T> awaited) {
    if (awaited != null) {
      awaited.complete(null);
    }
  }

  @Override
  void resume(@Nullable Throwable refusal) {
    CompletableFuture<@Nullable T> awaited =
        awaitedMessage != null ? awaitedMessage : awaitedDemand;
    awaitedMessage = null;
    awaitedDemand = null;
    T message;
    try {
      message = awaited == null ? null : awaited.join();
    } catch (CompletionException | CancellationException e) {
      endAsChannel(Objects.requireNonNullElse(e.getCause(), e));
      return;
    }
    if (message != null && !pass(message)) {
      return;
    } else if (refusal != null) {
      end(refusal);
    } else {
      deliver();
    }
  }

  private void deliver() {
    for (int count = 0; count < MESSAGES_PER_TASK; count++) {
      if (cancelled) {
        end(null);
        return;
      }
      boolean wanted = delivered < requested.get();
      T message;
      try {
        message = wanted ? from.tryReceive() : null;
      } catch (Throwable e) {
        endAsChannel(e);
        return;
      }
      if (message == null) {
        suspend(wanted);
        return;
      } else if (!pass(message)) {
        return;
      }
    }
    run();
  }

  /** Returns false if the subscriber has thrown, which ends the subscription. */
  private boolean pass(T message) {
    delivered++;
    try {
      Objects.requireNonNull(subscriber).onNext(message);
      return true;
    } catch (Throwable e) {
      end(e);
      return false;
    }
  }

  /** Waits for a message if one is wanted. Otherwise it waits for demand, or the channel's end. */
  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private void suspend(boolean wanted) {
    CompletableFuture<@Nullable T> awaited;
    if (wanted) {
      awaited = from.receiveAsync(executor);
      awaitedMessage = awaited;
    } else {
      awaited = Futures.untilSpent(from, executor);
      awaitedDemand = awaited;
    }
    if (cancelled || (!wanted && delivered < requested.get())) {
      giveUp(awaited);
    }
    var unused = awaited.whenComplete((message, failure) -> run());
  }

  private void endAsChannel(Throwable failure) {
    end(failure instanceof ChannelClosedException ? failure.getCause() : failure);
  }

  /** Makes the last call to the subscriber, unless that has cancelled. */
  private void end(@Nullable Throwable failure) {
    Flow.Subscriber<? super T> to = Objects.requireNonNull(subscriber);
    subscriber = null;
    Throwable error = cancelled ? badRequest : failure;
    if (error != null) {
      to.onError(error);
    } else if (!cancelled) {
      to.onComplete();
    }
  }
}
