package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A side for one thread: it calls the ring directly, and wakes the guarded side opposite. */
final class SoleSide<T> extends Side<T> {
  private final Line<T> opposite;

  SoleSide(AbstractChannel<T> ring, boolean sending, Line<T> opposite) {
    super(ring, sending);
    this.opposite = opposite;
  }

  @Override
  @Nullable T tryOne(@Nullable T message) {
    T moved = moveOne(message);
    if (moved != null) {
      opposite.wakeFirst();
    }
    return moved;
  }

  @Override
  @Nullable T one(@Nullable T message, long nanos) throws InterruptedException {
    T moved;
    if (message == null) {
      moved = ring.receiveWithin(nanos);
    } else {
      moved = ring.sendWithin(message, nanos) ? message : null;
    }
    opposite.wakeFirst();
    return moved;
  }

  @Override
  int trySome(T[] array, int offset, int length) {
    int count = moveSome(array, offset, length);
    opposite.wakeFirst();
    return count;
  }

  @Override
  int some(T[] array, int offset, int length) throws InterruptedException {
    int count =
        sending ? ring.sendSome(array, offset, length) : ring.receiveSome(array, offset, length);
    opposite.wakeFirst();
    return count;
  }

  @Override
  <R> R exclusively(Supplier<R> work) {
    try {
      return work.get();
    } finally {
      opposite.wakeFirst();
    }
  }
}
