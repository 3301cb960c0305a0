package io.bchan.buffer.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A channel whose sends never wait: when it is full, it drops messages and reports them. */
public final class DroppingChannel<T> extends ForwardingChannel<T> {
  /** Sends a message in one step, and returns those that were dropped in that step. */
  private final Function<T, List<T>> send;

  private final Consumer<? super T> dropped;

  /** Wraps a new channel, to which {@code send} sends. */
  public DroppingChannel(
      AbstractChannel<T> inner, Function<T, List<T>> send, Consumer<? super T> dropped) {
    super(inner);
    this.send = send;
    this.dropped = dropped;
  }

  /** Returns one that drops the message which finds no room. */
  public static <T> DroppingChannel<T> newest(
      AbstractChannel<T> inner, Consumer<? super T> dropped) {
    return new DroppingChannel<>(
        inner, message -> inner.trySend(message) ? List.of() : List.of(message), dropped);
  }

  @Override
  public boolean trySend(T message) {
    rethrow(report(send.apply(message), null));
    return true;
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    if (isClosed()) {
      throw closedException();
    }
    Batch.requireMessages(source, offset, length);
    Throwable failure = null;
    int done = 0;
    try {
      for (; done < length; done++) {
        failure = report(send.apply(source[offset + done]), failure);
      }
    } catch (RuntimeException | Error e) {
      if (done == 0) { // Otherwise the caller must learn what was sent. Its next call throws.
        throw e;
      }
    }
    rethrow(failure);
    return done;
  }

  /** Reports every message, whatever the callback throws, and returns the first failure so far. */
  private @Nullable Throwable report(List<T> messages, @Nullable Throwable earlier) {
    Throwable first = earlier;
    for (int i = 0; i < messages.size(); i++) {
      try {
        dropped.accept(messages.get(i));
      } catch (Throwable e) {
        if (first == null) {
          first = e;
        } else if (e != first) {
          first.addSuppressed(e);
        }
      }
    }
    return first;
  }

  /** Another channel's close must not pass for this one's, or offer would deny what it has sent. */
  private static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof Error e) {
      throw e;
    } else if (failure instanceof RuntimeException e && !(e instanceof ChannelClosedException)) {
      throw e;
    } else if (failure != null) {
      throw new IllegalStateException("the callback for a dropped message has failed", failure);
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    Timeouts.checkInterrupt();
    return trySend(message);
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Timeouts.checkInterrupt();
    return trySendSome(source, offset, length);
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return direction == Direction.RECEIVE
        ? inner.operation(direction, message)
        : Operation.of(new AlwaysReady(), () -> direction.tryOne(this, message));
  }

  @Override
  public @Nullable T tryReceive() {
    return inner.tryReceive();
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    return inner.receiveWithin(nanos);
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    return inner.tryReceiveSome(target, offset, length);
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    return inner.receiveSomeWithin(target, offset, length, least, nanos);
  }

  @Override
  public int asReceiver(IntSupplier removal) {
    return inner.asReceiver(removal);
  }

  private static final class AlwaysReady extends Waiter {
    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public long register(Runnable target) {
      return 0;
    }

    @Override
    public void unregister() {}

    @Override
    public WaitPolicy policy() {
      return WaitPolicy.NO_SPIN;
    }
  }
}
