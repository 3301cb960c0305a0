package io.bchan.stress;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.bchan.channel.Channel;
import io.bchan.support.corpus.BareQueue;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A user's queue as a channel, so that the same tests run on both. It has only the calls that the
 * tests in the {@link Plan} make, and adds no synchronization, which could hide a fault.
 *
 * <p>A test asks for a capacity, but the queue always has the one that the user gave. So a test
 * that needs a full queue {@linkplain #pad pads} it with the numbers -1, -2 and so on. A receive
 * skips these if they come in order, and otherwise returns them, which no test accepts.
 */
final class QueueChannel<T> implements Channel<T> {
  /** More than any test leaves behind. A faulty queue may never run dry. */
  private static final int MOST_TO_DRAIN = 16;

  private final Subject subject;
  private final Queue<Object> queue;
  private final int capacity;

  /** The last padding that was sent, before the actors started. */
  private int lastSent;

  /** The last padding that was skipped. A test that pads has only one receiver. */
  private int lastSkipped;

  /** Passes {@code used} messages through the queue first, so that tests start all over a ring. */
  QueueChannel(Maker maker, int capacity, int used) {
    this.subject = maker.subject;
    this.queue = maker.queue();
    this.capacity = capacity;
    for (int i = 0; i < used; i++) {
      sendPadding();
      Object polled = number(queue.poll());
      if (!Objects.equals(polled, --lastSkipped)) {
        throw new AssertionError("with one thread, " + lastSent + " came out as " + polled);
      }
    }
  }

  /** Returns a number as a message of the type that the subject holds. */
  static Object message(Subject subject, int number) {
    return switch (subject.recipe().messageType()) {
      case 'J' -> (Object) (long) number;
      case 'L' -> Integer.toString(number);
      default -> (Object) number;
    };
  }

  private Object encode(T message) {
    return message instanceof Integer number ? message(subject, number) : message;
  }

  private static @Nullable Object number(@Nullable Object message) {
    return message instanceof Long || message instanceof String
        ? Integer.valueOf(message.toString())
        : message;
  }

  /** Leaves as much room as a channel of the test's capacity has when it holds {@code held}. */
  void pad(int held) {
    for (int i = capacity; i < subject.capacity(); i++) {
      sendPadding();
    }
    if (held == capacity && queue.offer(message(subject, 0))) {
      throw new AssertionError(
          "the queue took more than "
              + subject.capacity()
              + " messages; if it is meant to, give its true --capacity, or --unbounded");
    }
  }

  private void sendPadding() {
    offerAlone(message(subject, --lastSent));
  }

  private void offerAlone(Object message) {
    if (!queue.offer(message)) {
      throw new AssertionError("with one thread, an offer failed though the queue had room");
    }
  }

  private interface Receive<X extends Exception> {
    @Nullable Object next() throws X;
  }

  @SuppressWarnings("unchecked") // The test sent it.
  private <X extends Exception> @Nullable T skippingPadding(Receive<X> receive) throws X {
    Object message = number(receive.next());
    while (lastSkipped != lastSent && Objects.equals(message, lastSkipped - 1)) {
      lastSkipped--;
      message = number(receive.next());
    }
    return (T) message;
  }

  private BlockingQueue<Object> blocking() {
    return (BlockingQueue<Object>) queue;
  }

  @Override
  public boolean trySend(T message) {
    return queue.offer(encode(message));
  }

  @Override
  public void send(T message) throws InterruptedException {
    blocking().put(encode(message));
  }

  @Override
  public boolean send(T message, Duration timeout) throws InterruptedException {
    return blocking().offer(encode(message), timeout.toNanos(), NANOSECONDS);
  }

  /** Only sets a test up, so every message must fit. */
  @Override
  public int trySendSome(T[] source, int offset, int length) {
    for (int i = 0; i < length; i++) {
      offerAlone(encode(source[offset + i]));
    }
    return length;
  }

  @Override
  public @Nullable T tryReceive() {
    return skippingPadding(queue::poll);
  }

  @Override
  public T receive() throws InterruptedException {
    return Objects.requireNonNull(skippingPadding(blocking()::take), "take returned null");
  }

  @Override
  public @Nullable T receive(Duration timeout) throws InterruptedException {
    return skippingPadding(() -> blocking().poll(timeout.toNanos(), NANOSECONDS));
  }

  /** Returns a view that can only be drained, once the actors have finished. */
  @Override
  public BlockingQueue<T> asQueue() {
    return new BareQueue<>() {
      @Override
      public int drainTo(Collection<? super T> sink) {
        int count = 0;
        for (T message; count < MOST_TO_DRAIN && (message = tryReceive()) != null; count++) {
          sink.add(message);
        }
        if (lastSkipped != lastSent) {
          throw new AssertionError("messages that filled the queue were lost or out of order");
        }
        return count;
      }
    };
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int sendSome(T[] source, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void cancel(Throwable cause) {
    throw new UnsupportedOperationException();
  }
}
