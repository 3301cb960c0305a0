package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One receive or send of a {@link Selection}, and the action that follows it. */
public abstract class Clause<R extends @Nullable Object> {
  /** Enough that a wake-up adds little to the cost of a message. */
  private static final int MOST_SPARE_TURNS = 64;

  final Watch watch;

  /** Null for a user's own implementation. */
  private final @Nullable AbstractChannel<?> channel;

  /** A close has made it impossible. */
  boolean spent;

  /** Its last try succeeded. A look before the next would only fetch a busy cache line twice. */
  private boolean lucky;

  private Clause(Object side, Function<AbstractChannel<?>, Watch> watchOf) {
    channel = side instanceof AbstractChannel<?> own ? own : null;
    watch = channel == null ? new Polling() : watchOf.apply(channel);
  }

  /** Returns a clause that receives. */
  public static <T, R extends @Nullable Object> Clause<R> receiving(
      Receiver<T> from, Function<? super T, ? extends R> then) {
    return new Clause<R>(from, AbstractChannel::watchForMessages) {
      private final @Nullable Object[] cell = new Object[1];

      @Override
      @SuppressWarnings("unchecked") // The library's channels take any array.
      int move(long nanos) {
        if (from instanceof AbstractChannel<T> own) {
          return own.tryReceiveUnlessBusy((T[]) cell, nanos);
        }
        cell[0] = from.tryReceive();
        return cell[0] == null ? 0 : 1;
      }

      @Override
      int spareTurns() {
        return from instanceof AbstractChannel<T> own && own.hasParkedSender()
            ? Math.min(own.capacity() / 4, MOST_SPARE_TURNS)
            : 0;
      }

      /** A sink that throws gives its message back, even after the close has been seen. */
      @Override
      boolean isRevived() {
        return from instanceof AbstractChannel<T> own && own.size() > 0;
      }

      @Override
      @SuppressWarnings("unchecked") // The cell holds only messages.
      public R act() {
        T message = (T) Objects.requireNonNull(cell[0]);
        cell[0] = null;
        return then.apply(message);
      }
    };
  }

  /** Returns a clause that sends. */
  public static <T, R extends @Nullable Object> Clause<R> sending(
      Sender<T> to, T message, Supplier<? extends R> then) {
    return new Clause<R>(to, AbstractChannel::watchForRoom) {
      @SuppressWarnings("unchecked") // The library's channels take any array.
      private final T[] cell = (T[]) new Object[] {message};

      @Override
      int move(long nanos) {
        if (to instanceof AbstractChannel<T> own) {
          return own.trySendUnlessBusy(cell, nanos);
        }
        return to.trySend(message) ? 1 : 0;
      }

      @Override
      public R act() {
        return then.get();
      }
    };
  }

  /** Calls the try form, which may wait at a lock for {@code nanos}. Returns 1, 0 or BUSY. */
  abstract int move(long nanos);

  /** If a try would wake a sender, returns how many more turns should share that cost; else 0. */
  int spareTurns() {
    return 0;
  }

  /** Returns whether a clause that was spent has become possible again. */
  boolean isRevived() {
    return false;
  }

  /** Runs the action, once the message has moved. */
  public abstract R act();

  /** As {@link #move}, if that is worth a try. Throws if the channel is cancelled. */
  final int attempt(long nanos) {
    if (spent && !isRevived()) {
      return 0;
    }
    spent = false;
    try {
      int moved = lucky || watch.mayTry() ? move(nanos) : 0;
      lucky = moved > 0;
      return moved;
    } catch (ChannelClosedException e) {
      if (e.getCause() != null) {
        throw e;
      }
      spent = true;
      lucky = false;
      watch.withdraw(); // Other waiters may learn of the close from this one.
      return 0;
    }
  }

  /** Returns the cause of a cancel, where that can be known without a try. */
  final @Nullable Throwable cancellation() {
    return channel == null ? null : channel.cancellation();
  }
}
