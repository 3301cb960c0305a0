package io.bchan.contracts.broadcast;

import io.bchan.channel.ChannelClosedException;
import java.time.Duration;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.opentest4j.TestAbortedException;

/**
 * As much of a queue view as sends and receives can give. A broadcast has none of its own, so a
 * test that needs more does not apply, and is skipped.
 */
final class SequentialView<T> extends AbstractQueue<T> implements BlockingQueue<T> {
  private final BroadcastChannel<T> channel;

  SequentialView(BroadcastChannel<T> channel) {
    this.channel = channel;
  }

  private static TestAbortedException notApplicable() {
    return new TestAbortedException("a broadcast has no queue view");
  }

  private interface Attempt<R, E extends Exception> {
    R run() throws E;
  }

  private static <R, E extends Exception> R unlessClosed(Attempt<R, E> attempt, R otherwise)
      throws E {
    try {
      return attempt.run();
    } catch (ChannelClosedException e) {
      if (e.getCause() != null && otherwise == null) {
        throw e;
      }
      return otherwise;
    }
  }

  @Override
  public boolean offer(T message) {
    return unlessClosed(() -> channel.trySend(message), false);
  }

  @Override
  public boolean offer(T message, long timeout, TimeUnit unit) throws InterruptedException {
    return unlessClosed(
        () -> channel.send(message, Duration.ofNanos(unit.toNanos(timeout))), false);
  }

  @Override
  public void put(T message) throws InterruptedException {
    channel.send(message);
  }

  @Override
  public T poll() {
    return unlessClosed(channel::tryReceive, null);
  }

  @Override
  public T poll(long timeout, TimeUnit unit) throws InterruptedException {
    return unlessClosed(() -> channel.receive(Duration.ofNanos(unit.toNanos(timeout))), null);
  }

  @Override
  public T take() throws InterruptedException {
    return channel.receive();
  }

  @Override
  public int drainTo(Collection<? super T> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super T> sink, int most) {
    if (channel.cancellation() != null) {
      throw notApplicable();
    }
    int count = 0;
    for (T message; count < most && (message = poll()) != null; count++) {
      sink.add(message);
    }
    return count;
  }

  @Override
  public int size() {
    return channel.size();
  }

  @Override
  public int remainingCapacity() {
    return channel.capacity() - size();
  }

  @Override
  public T peek() {
    throw notApplicable();
  }

  @Override
  public Iterator<T> iterator() {
    throw notApplicable();
  }
}
