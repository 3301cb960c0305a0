package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The senders' or the receivers' access to the ring. The two mirror each other, so one set of calls
 * serves both: a sender passes its message and gets it back once sent, and a receiver passes null.
 */
abstract class Side<T> {
  final AbstractChannel<T> ring;
  final boolean sending;

  Side(AbstractChannel<T> ring, boolean sending) {
    this.ring = ring;
    this.sending = sending;
  }

  /** Moves one message without waiting for room or a message; null if it could not. */
  abstract @Nullable T tryOne(@Nullable T message);

  /** Moves one message within {@code nanos}; null if it could not. */
  abstract @Nullable T one(@Nullable T message, long nanos) throws InterruptedException;

  /** Moves a batch without waiting for room or a message. */
  abstract int trySome(T[] array, int offset, int length);

  /** Moves a batch of at least one. */
  abstract int some(T[] array, int offset, int length) throws InterruptedException;

  /** Runs work on the ring as this side's only user. */
  abstract <R> R exclusively(Supplier<R> work);

  final @Nullable T moveOne(@Nullable T message) {
    if (message == null) {
      return ring.tryReceive();
    }
    return ring.trySend(message) ? message : null;
  }

  final int moveSome(T[] array, int offset, int length) {
    return sending
        ? ring.trySendSome(array, offset, length)
        : ring.tryReceiveSome(array, offset, length);
  }
}
