package io.bchan.buffer.internal.broadcast;

import io.bchan.buffer.Broadcast;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A subscription when assertions are on: it throws if two threads receive at once. */
public final class CheckedReceiver<T> extends BroadcastReceiver<T> {
  private final SideCheck side =
      new SideCheck("receive from this subscription", "a subscription for each");

  /** Subscribes, behind those others. */
  public CheckedReceiver(BroadcastSender<T> source, Broadcast.Subscription<?>[] after) {
    super(source, after);
  }

  @Override
  public @Nullable T tryReceive() {
    Object outer = side.enter();
    try {
      return super.tryReceive();
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Object outer = side.enter();
    try {
      return super.tryReceiveSome(target, offset, length);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Object outer = side.enter();
    try {
      return super.receiveWithin(nanos);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  int receiveSomeWithin(T[] target, int offset, int length, long nanos)
      throws InterruptedException {
    Object outer = side.enter();
    try {
      return super.receiveSomeWithin(target, offset, length, nanos);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public int receiveBatch(T[] target, int offset, int length, Duration linger)
      throws InterruptedException {
    Object outer = side.enter();
    try {
      return super.receiveBatch(target, offset, length, linger);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    return side.check(super.operation(direction, message));
  }
}
