package io.bchan.channel.internal.view;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.waiting.Timeouts;
import java.util.AbstractQueue;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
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
    return channel.contents().peek();
  }

  @Override
  public boolean contains(@Nullable Object message) {
    return message != null && channel.contents().contains(message);
  }

  @Override
  public int size() {
    return channel.size();
  }

  @Override
  public int remainingCapacity() {
    return channel.capacity() - channel.size();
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
    return most <= 0 ? 0 : channel.removals().drain(sink::add, most);
  }

  @Override
  public void clear() {
    channel.removals().clear();
  }

  @Override
  public boolean remove(@Nullable Object message) {
    return message != null && channel.removals().removeEqual(message);
  }

  @Override
  public boolean removeIf(Predicate<? super T> filter) {
    Objects.requireNonNull(filter, "filter");
    Snapshot<T> snapshot = channel.contents().snapshot();
    long[] serials = new long[0];
    int count = 0;
    for (int i = 0; i < snapshot.messages().size(); i++) {
      if (filter.test(snapshot.messages().get(i))) {
        if (count == serials.length) {
          serials = Arrays.copyOf(serials, count + count / 2 + 1);
        }
        serials[count++] = snapshot.serial(i);
      }
    }
    return count > 0 && channel.removals().removeSerials(Arrays.copyOf(serials, count));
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
    return new CursorIterator();
  }

  @Override
  public Object[] toArray() {
    return channel.contents().snapshot().messages().toArray();
  }

  @Override
  public <A> A[] toArray(A[] array) {
    return channel.contents().snapshot().messages().toArray(array);
  }

  /** Not SIZED, as the default is: the size may change before the stream runs. */
  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliterator(
        this, Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A channel that holds itself must not recurse.
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object message : channel.contents().snapshot().messages()) {
      text.add(message == this || message == channel ? "(this Collection)" : message.toString());
    }
    return text.toString();
  }

  private final class CursorIterator implements Iterator<T> {
    private static final long NONE = -1;

    private final Cursor<T> cursor = channel.contents().cursor();

    /** What hasNext has promised. */
    private @Nullable T next;

    private boolean over;

    /** Of what remove would remove, or NONE. */
    private long lastSerial = NONE;

    @Override
    public boolean hasNext() {
      if (next == null && !over) {
        next = cursor.next();
        over = next == null;
      }
      return !over;
    }

    @Override
    public T next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      T message = Objects.requireNonNull(next);
      next = null;
      lastSerial = cursor.serial();
      return message;
    }

    @Override
    public void remove() {
      long serial = lastSerial;
      if (serial == NONE) {
        throw new IllegalStateException("remove must follow next");
      }
      lastSerial = NONE;
      channel.removals().removeSerials(serial);
    }
  }
}
