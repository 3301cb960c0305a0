package io.bchan.consumer;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** A user's queue of one slot: right for one sender, and wrong for two. */
public final class Mailbox<T> extends AbstractQueue<T> {
  private final AtomicReference<T> slot = new AtomicReference<>();

  @Override
  public boolean offer(T message) {
    if (slot.get() != null) {
      return false;
    }
    slot.set(message);
    return true;
  }

  @Override
  public T poll() {
    return slot.getAndSet(null);
  }

  @Override
  public T peek() {
    return slot.get();
  }

  @Override
  public int size() {
    return peek() == null ? 0 : 1;
  }

  @Override
  public Iterator<T> iterator() {
    return Stream.ofNullable(peek()).iterator();
  }
}
