package io.bchan.buffer.internal.misuse;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.waiting.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the ring when assertions are on, and throws if two threads use either side at once. A close
 * is not checked, so that it can release a blocked sender with assertions on as with them off.
 */
public final class MisuseCheck<T> extends ReceiverCheck<T> {
  private static final VarHandle SENDER =
      Handles.field(MethodHandles.lookup(), "sender", Thread.class);

  /** The thread inside. Volatile: as the receiver. */
  @SuppressWarnings("unused") // Read through SENDER.
  private volatile @Nullable Thread sender;

  /** Wraps this ring buffer. */
  public MisuseCheck(AbstractChannel<T> ring) {
    super(ring);
  }

  @Override
  public boolean trySend(T message) {
    Thread outer = enterSending();
    try {
      return inner.trySend(message);
    } finally {
      sender = outer;
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Thread outer = enterSending();
    try {
      return inner.sendWithin(message, nanos);
    } finally {
      sender = outer;
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Thread outer = enterSending();
    try {
      return inner.trySendSome(source, offset, length);
    } finally {
      sender = outer;
    }
  }

  @Override
  public int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    Thread outer = enterSending();
    try {
      return inner.sendSomeWithin(source, offset, length, nanos);
    } finally {
      sender = outer;
    }
  }

  @Override
  Waiter checked(Direction direction, Waiter waiter) {
    if (direction == Direction.RECEIVE) {
      return super.checked(direction, waiter);
    }
    return new CheckedWaiter(waiter) {
      @Override
      @Nullable Thread enter() {
        return enterSending();
      }

      @Override
      void leave() {
        sender = null;
      }
    };
  }

  @Override
  String forManyReceivers() {
    return "LockFreeChannels.mpmc, BakeryChannels.spmc or BakeryChannels.mpmc";
  }

  private @Nullable Thread enterSending() {
    return enter(
        SENDER, "send on", "LockFreeChannels.mpsc, BakeryChannels.mpsc or BakeryChannels.mpmc");
  }
}
