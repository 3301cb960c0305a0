package io.bchan.buffer.internal.misuse;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the ring when assertions are on, and throws if two threads use either side at once. A close
 * is not checked, so that it can release a blocked sender with assertions on as with them off.
 */
public final class MisuseCheck<T> extends ReceiverCheck<T> {
  private final SideCheck sender =
      new SideCheck(
          "send on this channel",
          "LockFreeChannels.mpsc, BakeryChannels.mpsc or BakeryChannels.mpmc");

  /** Wraps this ring buffer. */
  public MisuseCheck(AbstractChannel<T> ring) {
    super(ring, "LockFreeChannels.mpmc, BakeryChannels.spmc or BakeryChannels.mpmc");
  }

  @Override
  public boolean trySend(T message) {
    Object outer = sender.enter();
    try {
      return inner.trySend(message);
    } finally {
      sender.inside = outer;
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Object outer = sender.enter();
    try {
      return inner.sendWithin(message, nanos);
    } finally {
      sender.inside = outer;
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Object outer = sender.enter();
    try {
      return inner.trySendSome(source, offset, length);
    } finally {
      sender.inside = outer;
    }
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Object outer = sender.enter();
    try {
      return inner.sendSomeWithin(source, offset, length, nanos);
    } finally {
      sender.inside = outer;
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    Operation operation = super.operation(direction, message);
    return direction == Direction.SEND ? sender.check(operation) : operation;
  }
}
