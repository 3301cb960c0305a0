package io.bchan.channel.internal.view;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.view.RefusedMessages.Held;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.AbstractQueue;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Any channel as a {@link BlockingQueue}. The calls that answer an end with false or null look for
 * it first, because building an exception costs a hundred refusals.
 */
public final class QueueView<T> extends AbstractQueue<T> implements BlockingQueue<T> {
  /**
   * A timed call on a channel that has ended has nothing to wait for. It pauses up to this long all
   * the same, because a caller that knows only queues will call again at once.
   */
  private static final long PAUSE_AFTER_END_NANOS = 10_000_000;

  private final AbstractChannel<T> channel;

  /** Makes the view of this channel. */
  public QueueView(AbstractChannel<T> channel) {
    this.channel = channel;
  }

  @Override
  public boolean add(T message) {
    if (!channel.trySend(message)) {
      throw new IllegalStateException("the channel is full");
    }
    return true;
  }

  @Override
  public boolean offer(T message) {
    Objects.requireNonNull(message, "message");
    try {
      return !channel.isClosed() && channel.trySend(message);
    } catch (ChannelClosedException e) {
      return false;
    }
  }

  @Override
  public boolean offer(T message, long timeout, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(message, "message");
    long nanos = unit.toNanos(timeout);
    Timeouts.checkInterrupt();
    if (channel.isClosed()) {
      pauseAfterEnd(nanos);
      return false;
    }
    try {
      return channel.sendWithin(message, nanos);
    } catch (ChannelClosedException e) {
      return false;
    }
  }

  @Override
  public void put(T message) throws InterruptedException {
    channel.sendWithin(message, Timeouts.FOREVER);
  }

  @Override
  public @Nullable T poll() {
    try {
      return isSpent() ? null : channel.tryReceive();
    } catch (ChannelClosedException e) {
      return nothingOrThrow(e);
    }
  }

  @Override
  public @Nullable T poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(timeout);
    Timeouts.checkInterrupt();
    if (isSpent()) {
      pauseAfterEnd(nanos);
      return null;
    }
    try {
      return channel.receiveWithin(nanos);
    } catch (ChannelClosedException e) {
      return nothingOrThrow(e);
    }
  }

  private void pauseAfterEnd(long timeoutNanos) throws InterruptedException {
    long nanos = Math.min(timeoutNanos, PAUSE_AFTER_END_NANOS);
    long start = Timeouts.startOf(nanos);
    for (long left = nanos; left > 0; left = Timeouts.left(nanos, start)) {
      LockSupport.parkNanos(this, left);
      Timeouts.checkInterrupt();
    }
  }

  private boolean isSpent() {
    return channel.isClosed() && isEmpty();
  }

  /** Null means empty, so a cancelled channel that holds messages must not answer with it. */
  private @Nullable T nothingOrThrow(ChannelClosedException e) {
    if (e.getCause() != null && !isEmpty()) {
      throw e;
    }
    return null;
  }

  @Override
  public T take() throws InterruptedException {
    return channel.receive();
  }

  @Override
  public @Nullable T peek() {
    T refused = channel.refused().peek();
    return refused != null ? refused : channel.contents().peek();
  }

  @Override
  public boolean contains(@Nullable Object message) {
    if (message == null) {
      return false;
    }
    for (Held<T> held : channel.refused().list()) {
      if (message.equals(held.message())) {
        return true;
      }
    }
    return channel.contents().contains(message);
  }

  @Override
  public int size() {
    return channel.size();
  }

  @Override
  public int remainingCapacity() {
    return Math.max(channel.capacity() - channel.size(), 0);
  }

  @Override
  public int drainTo(Collection<? super T> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  @Override
  @SuppressWarnings({"ReferenceEquality", "UndefinedEquals"}) // The contract is about identity.
  public int drainTo(Collection<? super T> sink, int most) {
    if (Objects.requireNonNull(sink, "sink") == this) {
      throw new IllegalArgumentException("a queue cannot be drained into itself");
    }
    return most <= 0 ? 0 : drain(sink::add, most);
  }

  @Override
  public void clear() {
    try {
      drain(message -> {}, Integer.MAX_VALUE);
    } catch (OutOfMemoryError e) { // The caller may be trying to empty a full heap.
      for (int left = size(); left > 0 && poll() != null; ) {
        left--;
      }
    }
  }

  /** It takes no more than are held at the start, so that it ends though senders keep up. */
  private int drain(Consumer<T> sink, int most) {
    return channel.asReceiver(
        () -> {
          // The size keeps a drain from following the senders for ever. After a close none is left,
          // and the size may not show the last send that was under way.
          int count = channel.isClosed() ? most : Math.min(most, size());
          return count == 0 ? 0 : channel.refused().drain(channel.removals(), sink, count);
        });
  }

  @Override
  public boolean remove(@Nullable Object message) {
    return message != null && channel.asReceiver(() -> removeEqual(message) ? 1 : 0) > 0;
  }

  private boolean removeEqual(Object message) {
    for (Held<T> held : channel.refused().list()) {
      if (message.equals(held.message()) && channel.refused().remove(held.serial())) {
        return true;
      }
    }
    return channel.removals().removeEqual(message);
  }

  @Override
  public boolean removeIf(Predicate<? super T> filter) {
    Objects.requireNonNull(filter, "filter");
    long[] serials = new long[0];
    int count = 0;
    for (ViewIterator<T> iterator = new ViewIterator<>(channel); iterator.hasNext(); ) {
      if (filter.test(iterator.next())) {
        if (count == serials.length) {
          serials = Arrays.copyOf(serials, count + count / 2 + 1);
        }
        serials[count++] = iterator.lastSerial;
      }
    }
    long[] chosen = Arrays.copyOf(serials, count);
    return count > 0 && channel.asReceiver(() -> removeSerials(chosen)) > 0;
  }

  private int removeSerials(long[] serials) {
    int removed = 0;
    if (channel.refused().any()) {
      StackProbe.checkDeeper(); // So that the rest will follow.
      for (long serial : serials) {
        removed += channel.refused().remove(serial) ? 1 : 0;
      }
    }
    return removed + (channel.removals().removeSerials(serials) ? 1 : 0);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    Objects.requireNonNull(unwanted, "collection");
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    Objects.requireNonNull(wanted, "collection");
    return removeIf(message -> !wanted.contains(message));
  }

  @Override
  public Iterator<T> iterator() {
    return new ViewIterator<>(channel);
  }

  @Override
  public Object[] toArray() {
    return copy().toArray();
  }

  @Override
  public <A> A[] toArray(A[] array) {
    return copy().toArray(array);
  }

  private List<T> copy() {
    List<Held<T>> refused = channel.refused().list();
    List<T> messages = channel.contents().copy();
    for (int i = refused.size() - 1; i >= 0; i--) {
      if (!refused.get(i).hasLeft()) { // Else it may have been sent again, and be in the copy.
        messages.add(0, refused.get(i).message());
      }
    }
    return messages;
  }

  /**
   * Binds at its first use. It is never SIZED, since the size may change before the stream runs.
   */
  @Override
  public Spliterator<T> spliterator() {
    int concurrent = channel.contents().isLive() ? Spliterator.CONCURRENT : 0;
    return new Spliterators.AbstractSpliterator<>(
        Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL | concurrent) {
      private @Nullable Iterator<T> iterator;

      @Override
      public boolean tryAdvance(Consumer<? super T> action) {
        Objects.requireNonNull(action, "action");
        if (iterator == null) {
          iterator = iterator();
        }
        boolean any = iterator.hasNext();
        if (any) {
          action.accept(iterator.next());
        }
        return any;
      }
    };
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A channel that holds itself must not recurse.
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object message : copy()) {
      text.add(message == this || message == channel ? "(this Collection)" : message.toString());
    }
    return text.toString();
  }
}
