package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.waiting.Polling;
import io.bchan.channel.internal.waiting.Timeouts;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Objects;

/** The default methods of a user's own {@link Sender} or {@link Receiver}, from its other ones. */
public final class Defaults {
  /** The narrowest array that a class's try form for batches declares. */
  private static final class BatchType extends ClassValue<Class<?>> {
    static final BatchType SENT = new BatchType("trySendSome");
    static final BatchType RECEIVED = new BatchType("tryReceiveSome");

    private final String tryForm;

    BatchType(String tryForm) {
      this.tryForm = tryForm;
    }

    /** A class that implements {@code Sender<String>} casts the array to {@code String[]}. */
    @SuppressWarnings("unchecked") // It is of the narrowest type that the class declares.
    <T> T[] emptyBatchFor(Object side) {
      return (T[]) Array.newInstance(get(side.getClass()).getComponentType(), 0);
    }

    @Override
    protected Class<?> computeValue(Class<?> side) {
      Class<?> narrowest = Object[].class;
      for (Method method : side.getMethods()) {
        if (method.getName().equals(tryForm) && method.getParameterCount() == 3) {
          Class<?> type = method.getParameterTypes()[0];
          narrowest = narrowest.isAssignableFrom(type) ? type : narrowest;
        }
      }
      return narrowest;
    }
  }

  private Defaults() {}

  /** Sends an empty batch, which throws just if the channel has ended. */
  public static <T> boolean isClosed(Sender<T> sender) {
    try {
      sender.trySendSome(BatchType.SENT.emptyBatchFor(sender), 0, 0);
      return false;
    } catch (ChannelClosedException e) {
      return true;
    } catch (ClassCastException e) {
      throw new UnsupportedOperationException(
          sender.getClass().getName()
              + " must override isClosed: it passes batches on to a sender of a narrower type",
          e);
    }
  }

  /** Receives an empty batch, which throws just if the channel has nothing more to give. */
  public static <T> void checkNotSpent(Receiver<T> receiver) {
    try {
      receiver.tryReceiveSome(BatchType.RECEIVED.emptyBatchFor(receiver), 0, 0);
    } catch (ClassCastException e) {
      throw new UnsupportedOperationException(
          receiver.getClass().getName()
              + " cannot be used in onClose: it passes batches on to a receiver of a narrower type",
          e);
    }
  }

  /** Waits by sending the first message alone. */
  public static <T> int sendSome(Sender<T> to, T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    Objects.requireNonNull(timeout, "timeout");
    Timeouts.checkInterrupt();
    int count = to.trySendSome(source, offset, length);
    if (count > 0 || length == 0 || !to.send(source[offset], timeout)) {
      return count;
    }
    try {
      return 1 + to.trySendSome(source, offset + 1, length - 1);
    } catch (ChannelClosedException | NullPointerException e) {
      return 1; // The caller must learn what was sent. Its next call throws.
    }
  }

  /** Waits by receiving the first message alone, if the target is sure to hold it. */
  public static <T> int receiveSome(
      Receiver<T> from, T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    long nanos = Timeouts.nanos(timeout);
    Timeouts.checkInterrupt();
    int count = from.tryReceiveSome(target, offset, length);
    if (count > 0 || length == 0 || nanos <= 0) {
      return count;
    }
    if (target.getClass() != Object[].class) {
      return poll(from, target, offset, length, nanos);
    }
    T first = from.receive(timeout);
    if (first == null) {
      return 0;
    }
    target[offset] = first;
    try {
      return 1 + from.tryReceiveSome(target, offset + 1, length - 1);
    } catch (ChannelClosedException e) {
      return 1; // As in sendSome.
    }
  }

  private static <T> int poll(Receiver<T> from, T[] target, int offset, int length, long nanos)
      throws InterruptedException {
    Polling polling = new Polling();
    polling.start();
    long start = Timeouts.startOf(nanos);
    while (true) {
      Timeouts.checkInterrupt();
      polling.await(Timeouts.left(nanos, start));
      int count = from.tryReceiveSome(target, offset, length);
      if (count > 0 || Timeouts.left(nanos, start) <= 0) {
        return count;
      }
      polling.polled(false);
    }
  }
}
