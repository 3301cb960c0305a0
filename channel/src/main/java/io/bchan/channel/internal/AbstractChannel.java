package io.bchan.channel.internal;

import io.bchan.channel.Channel;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.select.Selectable;
import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.QueueView;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import io.bchan.channel.internal.waiting.Timeouts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a channel implements to get its waiting forms and its queue view. The view's other calls go
 * to {@link Contents} and {@link Removals}, and a select's go to {@link Selectable}.
 */
public abstract class AbstractChannel<T> implements Channel<T>, Selectable<T> {
  private static final VarHandle NOTICES =
      Handles.field(MethodHandles.lookup(), "notices", Notices.class);

  static {
    linkTheLastStepOfACancel();
  }

  private final BlockingQueue<T> queue = new QueueView<>(this);

  /** Made for the first select. Volatile: a cancel finds it, or its maker finds the cancel. */
  private volatile @Nullable Notices notices;

  /** For subclasses. */
  protected AbstractChannel() {}

  @SuppressWarnings("ReachabilityFenceUsage") // Only the call matters: see StackProbe.
  private static void linkTheLastStepOfACancel() {
    Reference.reachabilityFence(null);
  }

  /** Sends within {@code nanos}, which may be {@link Timeouts#FOREVER}, or returns false. */
  public abstract boolean sendWithin(T message, long nanos) throws InterruptedException;

  /** Receives within {@code nanos}, which may be {@link Timeouts#FOREVER}, or returns null. */
  public abstract @Nullable T receiveWithin(long nanos) throws InterruptedException;

  /** Sends some of a batch within {@code nanos}, or returns 0. */
  public abstract int sendSomeWithin(T[] source, int offset, int length, long nanos)
      throws InterruptedException;

  /**
   * Receives some of a batch within {@code nanos}, or returns 0. If it has to wait, it need not
   * wake for fewer than {@code least} messages, which is from 1 to the capacity.
   */
  public abstract int receiveSomeWithin(T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException;

  @Override
  public abstract boolean isClosed();

  @Override
  public abstract void closeExceptionally(Throwable cause);

  /** Returns how many messages were in the slots at some moment of this call. */
  public abstract int sizeInSlots();

  /** Returns how to look at the messages. */
  public abstract Contents<T> contents();

  /** Returns how to take messages other than by receiving. */
  public abstract Removals<T> removals();

  /** Returns the messages that sinks have refused, which are older than those in the slots. */
  public abstract RefusedMessages<T> refused();

  /** Runs a removal as a receiving-side call. Returns its count, or 0 if it was not its turn. */
  public int asReceiver(IntSupplier removal) {
    return removal.getAsInt();
  }

  @Override
  public final boolean mayRegainMessage() {
    return refused().anyToCome();
  }

  @Override
  public Notices notices() {
    if (notices == null) {
      NOTICES.compareAndSet(this, null, new Notices()); // Atomic, so that all selects have one.
    }
    Notices made = Objects.requireNonNull(notices);
    if (made.cause() == null && cancellation() != null) {
      notifySelects();
    }
    return made;
  }

  /** Called after a close. Only a select that waits for it need look again. */
  final void wakeSelects() {
    Notices made = notices;
    if (made != null) {
      made.postClose();
    }
  }

  /** Called after a cancel, and after a sink has given a message back to a closed channel. */
  public final void notifySelects() {
    try {
      Notices made = notices;
      if (made != null) {
        made.post(cancellation());
      }
    } finally {
      Reference.reachabilityFence(this); // A select forgets a channel that has been collected.
    }
  }

  @Override
  public final void send(T message) throws InterruptedException {
    sendWithin(message, Timeouts.FOREVER);
  }

  @Override
  public final boolean send(T message, Duration timeout) throws InterruptedException {
    return sendWithin(message, Timeouts.nanos(timeout));
  }

  @Override
  public final T receive() throws InterruptedException {
    return Objects.requireNonNull(receiveWithin(Timeouts.FOREVER));
  }

  @Override
  public final @Nullable T receive(Duration timeout) throws InterruptedException {
    return receiveWithin(Timeouts.nanos(timeout));
  }

  @Override
  public final int sendSome(T[] source, int offset, int length) throws InterruptedException {
    return sendSomeWithin(source, offset, length, Timeouts.FOREVER);
  }

  @Override
  public final int sendSome(T[] source, int offset, int length, Duration timeout)
      throws InterruptedException {
    return sendSomeWithin(source, offset, length, Timeouts.nanos(timeout));
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    return receiveSomeWithin(target, offset, length, 1, Timeouts.FOREVER);
  }

  @Override
  public final int receiveSome(T[] target, int offset, int length, Duration timeout)
      throws InterruptedException {
    return receiveSomeWithin(target, offset, length, 1, Timeouts.nanos(timeout));
  }

  @Override
  public final int size() {
    return refused().sizeWithSlots(this);
  }

  @Override
  public final BlockingQueue<T> asQueue() {
    return queue;
  }

  @Override
  public final String toString() {
    return queue.toString();
  }
}
