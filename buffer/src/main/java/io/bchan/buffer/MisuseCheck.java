package io.bchan.buffer;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Snapshot;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the ring when assertions are on, and throws if two threads use one side at once. With
 * assertions off this class is not loaded, so the ring pays nothing for it.
 */
final class MisuseCheck<T> extends AbstractChannel<T> {
  private final Ring<T> ring;
  private final Side sending = new Side("send on", "mpsc");
  private final Side receiving = new Side("receive from", "spmc");

  MisuseCheck(Ring<T> ring) {
    this.ring = ring;
  }

  @Override
  public boolean trySend(T message) {
    boolean outermost = sending.enter();
    try {
      return ring.trySend(message);
    } finally {
      sending.leave(outermost);
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    boolean outermost = sending.enter();
    try {
      return ring.sendWithin(message, nanos);
    } finally {
      sending.leave(outermost);
    }
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    boolean outermost = sending.enter();
    try {
      return ring.trySendSome(source, offset, length);
    } finally {
      sending.leave(outermost);
    }
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    boolean outermost = sending.enter();
    try {
      return ring.sendSome(source, offset, length);
    } finally {
      sending.leave(outermost);
    }
  }

  @Override
  public @Nullable T tryReceive() {
    boolean outermost = receiving.enter();
    try {
      return ring.tryReceive();
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    boolean outermost = receiving.enter();
    try {
      return ring.receiveWithin(nanos);
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    boolean outermost = receiving.enter();
    try {
      return ring.tryReceiveSome(target, offset, length);
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    boolean outermost = receiving.enter();
    try {
      return ring.receiveSome(target, offset, length);
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    boolean outermost = receiving.enter();
    try {
      return ring.drain(sink, most);
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public boolean removeEqual(Object message) {
    boolean outermost = receiving.enter();
    try {
      return ring.removeEqual(message);
    } finally {
      receiving.leave(outermost);
    }
  }

  @Override
  public boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    boolean outermost = receiving.enter();
    try {
      return ring.removeChosen(snapshot, chosen);
    } finally {
      receiving.leave(outermost);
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

  @Override
  public boolean sendWouldWait() {
    return ring.sendWouldWait();
  }

  @Override
  public boolean receiveWouldWait() {
    return ring.receiveWouldWait();
  }

  @Override
  public int capacity() {
    return ring.capacity();
  }

  @Override
  public int size() {
    return ring.size();
  }

  @Override
  public @Nullable T peek() {
    return ring.peek();
  }

  @Override
  public Snapshot<T> snapshot() {
    return ring.snapshot();
  }

  private static final class Side {
    private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();
    private final String verb;
    private final String factory;

    Side(String verb, String factory) {
      this.verb = verb;
      this.factory = factory;
    }

    /** Returns false if this thread is inside already, as a sink of drainTo is. */
    boolean enter() {
      Thread self = Thread.currentThread();
      // Atomic, so that of two threads that overlap exactly one gets in.
      Thread other = user.compareAndExchange(null, self);
      if (other != null && other != self) {
        throw new IllegalStateException(
            String.format(
                "threads \"%s\" and \"%s\" %s this channel at once, but that side is for one"
                    + " thread: use BakeryChannels.%s or BakeryChannels.mpmc",
                other.getName(), self.getName(), verb, factory));
      }
      return other == null;
    }

    void leave(boolean outermost) {
      if (outermost) {
        user.set(null);
      }
    }
  }
}
