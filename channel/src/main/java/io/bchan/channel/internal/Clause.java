package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One receive or send of a {@link Selection}, and the action that follows it. */
public abstract class Clause<R extends @Nullable Object> {
  /** Enough that a wake-up adds little to the cost of a message. */
  private static final int MOST_SPARE_TURNS = 256;

  final Watch watch;

  /** Null for a user's own implementation. */
  private final @Nullable AbstractChannel<?> channel;

  /** A close has made it impossible. */
  boolean spent;

  /** Its last try did not get the lock. */
  boolean busy;

  /** Its last try succeeded. A look before the next would only fetch a busy cache line twice. */
  private boolean lucky;

  private Clause(@Nullable AbstractChannel<?> channel, Watch watch) {
    this.channel = channel;
    this.watch = watch;
  }

  /** Returns a clause that receives. */
  public static <T, R extends @Nullable Object> Clause<R> receiving(
      Receiver<T> from, Function<? super T, ? extends R> then) {
    AbstractChannel<T> own = from instanceof AbstractChannel<T> channel ? channel : null;
    int share = own == null ? 0 : Math.min(own.capacity() / 4, MOST_SPARE_TURNS);
    return new Clause<R>(own, own == null ? new Polling() : own.watchForMessages()) {
      @Override
      @Nullable Object move(@Nullable LockWait wait) {
        return own == null ? from.tryReceive() : own.tryReceiveUnlessBusy(wait);
      }

      @Override
      int spareTurns() {
        return own != null && own.hasParkedSender() ? share : 0;
      }

      /** A sink that throws gives its message back, even after the close has been seen. */
      @Override
      boolean isRevived() {
        return own != null && own.size() > 0;
      }

      @Override
      @SuppressWarnings("unchecked") // It came from move.
      R act(Object moved) {
        return then.apply((T) moved);
      }
    };
  }

  /** Returns a clause that sends. */
  public static <T, R extends @Nullable Object> Clause<R> sending(
      Sender<T> to, T message, Supplier<? extends R> then) {
    AbstractChannel<T> own = to instanceof AbstractChannel<T> channel ? channel : null;
    return new Clause<R>(own, own == null ? new Polling() : own.watchForRoom()) {
      @Override
      @Nullable Object move(@Nullable LockWait wait) {
        if (own != null) {
          return own.trySendUnlessBusy(message, wait);
        }
        return to.trySend(message) ? message : null;
      }

      @Override
      R act(Object moved) {
        return then.get();
      }
    };
  }

  /**
   * Calls the try form, which waits at a lock only if told how. Returns the message that has moved,
   * null or {@link AbstractChannel#BUSY}.
   */
  abstract @Nullable Object move(@Nullable LockWait wait);

  /** If a try would wake a sender, returns how many more turns should share that cost; else 0. */
  int spareTurns() {
    return 0;
  }

  /** Returns whether a clause that was spent has become possible again. */
  boolean isRevived() {
    return false;
  }

  /** Runs the action, once the message has moved. */
  abstract R act(Object moved);

  /** As {@link #move}, if that is worth a try. Throws if the channel is cancelled. */
  final @Nullable Object attempt(@Nullable LockWait wait) {
    if (spent && !isRevived()) {
      return null;
    }
    spent = false;
    try {
      Object moved = lucky || watch.mayTry() ? move(wait) : null;
      busy = moved == AbstractChannel.BUSY;
      lucky = moved != null && !busy;
      return moved;
    } catch (ChannelClosedException e) {
      if (e.getCause() != null) {
        throw e;
      }
      spent = true;
      busy = false;
      lucky = false;
      watch.withdraw(); // Other waiters may learn of the close from this one.
      return null;
    }
  }

  /** Returns whether a try would now move a message, or throw what ends the select. */
  final boolean isReady() {
    return spent ? cancellation() != null || isRevived() : watch.isReady();
  }

  /** Returns whether only a try can tell if this clause could be carried out now. */
  final boolean needsATry() {
    return busy || (channel == null && !spent);
  }

  /** Returns the cause of a cancel, where that can be known without a try. */
  final @Nullable Throwable cancellation() {
    return channel == null ? null : channel.cancellation();
  }
}
