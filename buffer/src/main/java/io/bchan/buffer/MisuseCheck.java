package io.bchan.buffer;

import io.bchan.channel.internal.ForwardingChannel;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Snapshot;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the ring when assertions are on, and throws if two threads use one side at once. With
 * assertions off this class is not loaded, so the ring pays nothing for it.
 */
final class MisuseCheck<T> extends ForwardingChannel<T> {
  private static final VarHandle SENDER =
      Handles.field(MethodHandles.lookup(), "sender", Thread.class);
  private static final VarHandle RECEIVER =
      Handles.field(MethodHandles.lookup(), "receiver", Thread.class);

  /**
   * The thread inside each side. Volatile: it leaves by a store, which cannot overflow the stack.
   */
  @SuppressWarnings("unused") // Read through SENDER.
  private volatile @Nullable Thread sender;

  @SuppressWarnings("unused") // Read through RECEIVER.
  private volatile @Nullable Thread receiver;

  MisuseCheck(Ring<T> ring) {
    super(ring);
  }

  @Override
  public boolean trySend(T message) {
    Thread outer = enterSending();
    try {
      return ring.trySend(message);
    } finally {
      sender = outer;
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Thread outer = enterSending();
    try {
      return ring.sendWithin(message, nanos);
    } finally {
      sender = outer;
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Thread outer = enterSending();
    try {
      return ring.trySendSome(source, offset, length);
    } finally {
      sender = outer;
    }
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    Thread outer = enterSending();
    try {
      return ring.sendSome(source, offset, length);
    } finally {
      sender = outer;
    }
  }

  @Override
  public @Nullable T tryReceive() {
    Thread outer = enterReceiving();
    try {
      return ring.tryReceive();
    } finally {
      receiver = outer;
    }
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Thread outer = enterReceiving();
    try {
      return ring.receiveWithin(nanos);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Thread outer = enterReceiving();
    try {
      return ring.tryReceiveSome(target, offset, length);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    Thread outer = enterReceiving();
    try {
      return ring.receiveSome(target, offset, length);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    Thread outer = enterReceiving();
    try {
      return ring.drain(sink, most);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public boolean removeEqual(Object message) {
    Thread outer = enterReceiving();
    try {
      return ring.removeEqual(message);
    } finally {
      receiver = outer;
    }
  }

  @Override
  public boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    Thread outer = enterReceiving();
    try {
      return ring.removeChosen(snapshot, chosen);
    } finally {
      receiver = outer;
    }
  }

  /** Not checked, so that it can release a blocked sender with assertions on as with them off. */
  @Override
  public void close() {
    ring.close();
  }

  @Override
  public void cancel(Throwable cause) {
    ring.cancel(cause);
  }

  /** Returns what to put back: null, or this thread if it is inside already, as a sink is. */
  private @Nullable Thread enterSending() {
    return enter(SENDER, "send on", "mpsc");
  }

  private @Nullable Thread enterReceiving() {
    return enter(RECEIVER, "receive from", "spmc");
  }

  private @Nullable Thread enter(VarHandle side, String verb, String factory) {
    Thread self = Thread.currentThread();
    // Atomic, so that of two threads that overlap exactly one gets in.
    Thread other = (Thread) side.compareAndExchange(this, (Thread) null, self);
    if (other != null && other != self) {
      throw new IllegalStateException(
          String.format(
              "threads \"%s\" and \"%s\" %s this channel at once, but that side is for one"
                  + " thread: use BakeryChannels.%s or BakeryChannels.mpmc",
              other.getName(), self.getName(), verb, factory));
    }
    return other;
  }
}
