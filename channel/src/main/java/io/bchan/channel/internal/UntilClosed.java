package io.bchan.channel.internal;

import io.bchan.channel.Receiver;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A receiver's messages, each of which is taken only when it is asked for. */
public final class UntilClosed<T> implements Iterable<T>, Spliterator<T> {
  private final Receiver<T> from;

  /** Takes nothing yet. */
  public UntilClosed(Receiver<T> from) {
    this.from = from;
  }

  private static <T> @Nullable T receive(Receiver<T> from) {
    try {
      return from.receiveOrNull();
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static CancellationException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    CancellationException e = new CancellationException("interrupted while receiving");
    e.initCause(cause);
    return e;
  }

  @Override
  public Iterator<T> iterator() {
    return new Messages<>(from);
  }

  @Override
  public Spliterator<T> spliterator() {
    return this;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action, "action");
    T message = receive(from);
    if (message != null) {
      action.accept(message);
    }
    return message != null;
  }

  /** A split would have to take messages that nobody has asked for. */
  @Override
  public @Nullable Spliterator<T> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED | NONNULL | CONCURRENT;
  }

  private static final class Messages<T> implements Iterator<T> {
    /** Few enough that a holder is young for most of them, and enough to hide its cost. */
    private static final int USES_OF_A_HOLDER = 1024;

    private final Receiver<T> from;

    /**
     * Holds what hasNext has taken. It is replaced now and then, because a loop's iterator grows
     * old, and under G1 each store of a message into an old object costs a fence.
     */
    private Taken<T> taken = new Taken<>();

    Messages(Receiver<T> from) {
      this.from = from;
    }

    @Override
    public boolean hasNext() {
      Taken<T> held = taken;
      return held.message != null || (held.message = receive(from)) != null;
    }

    @Override
    public T next() {
      Taken<T> held = taken;
      // The first test is not left to hasNext, or the compiler would put a second receive here.
      if (held.message == null && !hasNext()) {
        throw new NoSuchElementException("the channel is closed and empty");
      }
      T message = Objects.requireNonNull(held.message);
      if (++held.uses >= USES_OF_A_HOLDER) {
        taken = new Taken<>();
      }
      held.message = null;
      return message;
    }
  }

  private static final class Taken<T> {
    @Nullable T message;
    int uses;
  }
}
