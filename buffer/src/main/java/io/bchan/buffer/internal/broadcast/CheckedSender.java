package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import org.jspecify.annotations.Nullable;

/** A broadcast for one sender when assertions are on: it throws if two threads send at once. */
public final class CheckedSender<T> extends BroadcastSender<T> {
  private final SideCheck side = new SideCheck("send on this broadcast", "Broadcast.create");

  /** Makes one of capacity {@code n}. */
  public CheckedSender(int n, WaitStrategy strategy) {
    super(n, strategy, true);
  }

  @Override
  public boolean trySend(T message) {
    Object outer = side.enter();
    try {
      return super.trySend(message);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Object outer = side.enter();
    try {
      return super.trySendSome(source, offset, length);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Object outer = side.enter();
    try {
      return super.sendWithin(message, nanos);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Object outer = side.enter();
    try {
      return super.sendSomeWithin(source, offset, length, nanos);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return side.check(super.operation(direction, message));
  }
}
