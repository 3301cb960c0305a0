package io.bchan.buffer.internal.misuse;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a channel for one receiver when assertions are on, and throws if two threads receive at
 * once. With assertions off the channel pays nothing for it.
 */
public class ReceiverCheck<T> extends ForwardingChannel<T> {
  private static final VarHandle RECEIVER =
      Handles.field(MethodHandles.lookup(), "receiver", Thread.class);

  /** The thread inside. Volatile: it leaves by a store, which cannot overflow the stack. */
  @SuppressWarnings("unused") // Read through RECEIVER.
  private volatile @Nullable Thread receiver;

  /** Wraps this channel. */
  public ReceiverCheck(AbstractChannel<T> channel) {
    super(channel);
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
    Thread outer = enterReceiving();
    try {
      return inner.tryReceive();
    } finally {
      receiver = outer;
    }
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Thread outer = enterReceiving();
    try {
      return inner.receiveWithin(nanos);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Thread outer = enterReceiving();
    try {
      return inner.tryReceiveSome(target, offset, length);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    Thread outer = enterReceiving();
    try {
      return inner.receiveSomeWithin(target, offset, length, least, nanos);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public final Operation operation(Direction direction, @Nullable T message) {
    Waiter waiter = checked(direction, inner.operation(direction, message).waiter());
    return Operation.of(waiter, () -> direction.tryOne(this, message));
  }

  /** Returns the waiter for that side, with a check if the side is for one thread. */
  Waiter checked(Direction direction, Waiter waiter) {
    if (direction == Direction.SEND) {
      return waiter;
    }
    return new CheckedWaiter(waiter) {
      @Override
      @Nullable Thread enter() {
        return enterReceiving();
      }

      @Override
      void leave() {
        receiver = null;
      }
    };
  }

  @Override
  public int asReceiver(IntSupplier removal) {
    Thread outer = enterReceiving();
    try {
      return removal.getAsInt();
    } finally {
      receiver = outer;
    }
  }

  /** Returns the factories to name to a second receiver. */
  String forManyReceivers() {
    return "LockFreeChannels.mpmc or BakeryChannels.mpmc";
  }

  private @Nullable Thread enterReceiving() {
    return enter(RECEIVER, "receive from", forManyReceivers());
  }

  /** Returns what to put back: null, or this thread if it is inside already, as a sink is. */
  final @Nullable Thread enter(VarHandle side, String verb, String factories) {
    Thread self = Thread.currentThread();
    // Atomic, so that of two threads that overlap exactly one gets in.
    Thread other = (Thread) side.compareAndExchange(this, (Thread) null, self);
    if (other != null && other != self) {
      throw new IllegalStateException(
          String.format(
              "threads \"%s\" and \"%s\" %s this channel at once, but that side is for one"
                  + " thread: use %s",
              other.getName(), self.getName(), verb, factories));
    }
    return other;
  }
}
