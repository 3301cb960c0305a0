package io.bchan.buffer.internal.misuse;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.SideCheck;
import io.bchan.channel.internal.select.Operation;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a channel for one receiver when assertions are on, and throws if two threads receive at
 * once. With assertions off the channel pays nothing for it.
 */
public class ReceiverCheck<T> extends ForwardingChannel<T> {
  private final SideCheck receiver;

  /** Wraps this channel. */
  public ReceiverCheck(AbstractChannel<T> channel) {
    this(channel, "LockFreeChannels.mpmc or BakeryChannels.mpmc");
  }

  /** Is given the factories to name to a second receiver. */
  ReceiverCheck(AbstractChannel<T> channel, String forManyReceivers) {
    super(channel);
    receiver = new SideCheck("receive from this channel", forManyReceivers);
  }

  @Override
  public boolean trySend(T message) {
    return inner.trySend(message);
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    return inner.sendWithin(message, nanos);
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    return inner.trySendSome(source, offset, length);
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    return inner.sendSomeWithin(source, offset, length, nanos);
  }

  @Override
  public @Nullable T tryReceive() {
    Object outer = receiver.enter();
    try {
      return inner.tryReceive();
    } finally {
      receiver.inside = outer;
    }
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Object outer = receiver.enter();
    try {
      return inner.receiveWithin(nanos);
    } finally {
      receiver.inside = outer;
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Object outer = receiver.enter();
    try {
      return inner.tryReceiveSome(target, offset, length);
    } finally {
      receiver.inside = outer;
    }
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Object outer = receiver.enter();
    try {
      return inner.receiveSomeWithin(target, offset, length, least, nanos);
    } finally {
      receiver.inside = outer;
    }
  }

  @Override
  public Operation operation(Direction direction, @Nullable T message) {
    Operation operation = inner.operation(direction, message);
    return direction == Direction.RECEIVE ? receiver.check(operation) : operation;
  }

  @Override
  public int asReceiver(IntSupplier removal) {
    Object outer = receiver.enter();
    try {
      return removal.getAsInt();
    } finally {
      receiver.inside = outer;
    }
  }
}
