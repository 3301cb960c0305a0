package io.bchan.channel.internal.async;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.select.Selectable;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What {@link Channel#asSubscriber} returns. */
public final class ChannelSubscriber<T> implements Flow.Subscriber<T> {
  /*
   * The publisher's calls, and the futures that complete, each record their news and call drain.
   * One thread at a time does the work there, as in RxJava's queue-drain, so the channel sees one
   * sender and the subscription one caller. It waits for one future at a time: a send or, with
   * nothing to send, the channel's end.
   */

  /** It asks for no more than this ahead, since what it holds is lost if the channel ends. */
  private static final int MOST_AHEAD = 64;

  private final Channel<T> to;
  private final Executor executor;
  private final int ahead;
  private final Queue<T> backlog = new ConcurrentLinkedQueue<>();
  private final AtomicReference<Flow.@Nullable Subscription> subscription = new AtomicReference<>();

  /** The calls of drain that have not been served. Atomic: it hands the fields below on. */
  private final AtomicInteger calls = new AtomicInteger();

  /** Volatile: stored after the last message has joined the backlog. */
  private volatile boolean terminated;

  /** Stored before {@link #terminated}. */
  private @Nullable Throwable failure;

  private @Nullable CompletableFuture<Void> send;
  private @Nullable CompletableFuture<Void> watch;

  /** How many messages have been requested and not yet sent. */
  private int outstanding;

  private boolean done;

  /** Makes one that has no subscription yet. */
  public ChannelSubscriber(Channel<T> to, Executor executor) {
    this.to = to;
    this.executor = Objects.requireNonNull(executor, "executor");
    ahead = Math.min(to.capacity(), MOST_AHEAD);
  }

  @Override
  public void onSubscribe(Flow.Subscription offered) {
    if (subscription.compareAndSet(null, Objects.requireNonNull(offered, "subscription"))) {
      drain();
    } else {
      offered.cancel();
    }
  }

  @Override
  public void onNext(T message) {
    backlog.add(Objects.requireNonNull(message, "message"));
    drain();
  }

  @Override
  public void onError(Throwable cause) {
    failure = Objects.requireNonNull(cause, "cause");
    onComplete();
  }

  @Override
  public void onComplete() {
    terminated = true;
    drain();
  }

  private void drain() {
    if (calls.getAndIncrement() > 0) {
      return;
    }
    for (int served = 1; served > 0; served = calls.addAndGet(-served)) {
      try {
        while (!done && step()) {}
      } catch (RuntimeException e) {
        stop(e instanceof CompletionException ? Objects.requireNonNullElse(e.getCause(), e) : e);
      }
      if (done) {
        backlog.clear();
      }
    }
  }

  /** Does the next thing, and returns false if there was none. It throws if a future has failed. */
  private boolean step() {
    if (!settleFutures()) {
      return false;
    }
    boolean last = terminated; // Before the backlog is found empty.
    T message = backlog.poll();
    Flow.Subscription upstream = subscription.get();
    if (message != null) {
      send = to.sendAsync(message, executor);
      if (!send.isDone()) {
        var unused = send.whenComplete((none, e) -> drain());
      }
    } else if (last) {
      close(failure);
    } else if (upstream != null && outstanding <= ahead / 2 && !isKnownClosed()) {
      int more = ahead - outstanding;
      outstanding = ahead;
      upstream.request(more);
    } else {
      watch = Futures.untilClosed(to, executor);
      var unused = watch.whenComplete((none, e) -> drainIfFailed(e));
      return false;
    }
    return true;
  }

  /** A user's own channel may be unable to say. */
  private boolean isKnownClosed() {
    return to instanceof Selectable<?> && to.isClosed();
  }

  private void drainIfFailed(@Nullable Throwable e) {
    if (e != null) {
      drain();
    }
  }

  /** Gives the watch up, and returns false if a send is still pending. */
  @SuppressWarnings("NullAway") // The value of a future of Void is null.
  private boolean settleFutures() {
    if (watch != null) {
      watch.complete(null);
      watch.join();
      watch = null;
    }
    if (send != null && send.isDone()) {
      send.join();
      send = null;
      outstanding--;
    }
    return send == null;
  }

  /** The channel has ended, or else must, since a message could not be sent. */
  private void stop(Throwable reason) {
    done = true;
    Flow.Subscription upstream = subscription.get();
    if (!(reason instanceof ChannelClosedException)) {
      close(reason);
    }
    if (upstream != null && !terminated) {
      upstream.cancel();
    }
  }

  private void close(@Nullable Throwable cause) {
    done = true;
    if (cause == null) {
      to.close();
    } else {
      to.closeExceptionally(cause);
    }
  }
}
