package io.bchan.buffer.internal;

import io.bchan.buffer.internal.weighted.WeightedChannel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A channel whose sends never wait: when it is full, it drops messages and reports them. */
public abstract class DroppingChannel<T> extends ForwardingChannel<T> {
  private final Consumer<? super T> dropped;

  /** Wraps a new channel. */
  protected DroppingChannel(AbstractChannel<T> inner, Consumer<? super T> dropped) {
    super(inner);
    this.dropped = dropped;
  }

  /** Returns one that drops the message which finds no room. */
  public static <T> DroppingChannel<T> newest(
      AbstractChannel<T> inner, Consumer<? super T> dropped) {
    return new DroppingChannel<>(inner, dropped) {
      @Override
      protected @Nullable Throwable sendAndReport(T message, @Nullable Throwable failure) {
        return inner.trySend(message) ? failure : report(message, failure);
      }
    };
  }

  /** Returns one that drops as many of the oldest as the weight of the new one needs. */
  public static <T> DroppingChannel<T> oldest(
      WeightedChannel<T> weighted, Consumer<? super T> dropped) {
    return new DroppingChannel<>(weighted, dropped) {
      @Override
      protected @Nullable Throwable sendAndReport(T message, @Nullable Throwable failure) {
        for (T old : weighted.sendDroppingOldest(message)) {
          failure = report(old, failure);
        }
        return failure;
      }
    };
  }

  /**
   * Sends a message, and passes each that it drops to {@link #report}. The callback's first failure
   * is handed along and returned, so that it keeps no other message from being reported.
   */
  protected abstract @Nullable Throwable sendAndReport(T message, @Nullable Throwable failure);

  /** Runs the callback, and returns its first failure so far. */
  protected final @Nullable Throwable report(T message, @Nullable Throwable failure) {
    try {
      dropped.accept(message);
    } catch (Throwable e) {
      if (failure == null) {
        return e;
      } else if (e != failure) {
        failure.addSuppressed(e);
      }
    }
    return failure;
  }

  @Override
  public boolean trySend(T message) {
    rethrow(sendAndReport(message, null));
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
        failure = sendAndReport(source[offset + done], failure);
      }
    } catch (RuntimeException | Error e) {
      if (done == 0) { // Otherwise the caller must learn what was sent. Its next call throws.
        throw e;
      }
    }
    rethrow(failure);
    return done;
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
    // With weights, any message that a batch leaves behind may be in the way of the next.
    int enough = inner instanceof WeightedChannel ? 1 : least;
    return inner.receiveSomeWithin(target, offset, length, enough, nanos);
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
