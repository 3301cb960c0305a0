package io.bchan.channel.internal;

import org.jspecify.annotations.Nullable;

/** A channel that adds to a ring's sends and receives, and leaves looking at it to the ring. */
public abstract class ForwardingChannel<T> extends AbstractChannel<T> {
  /** Where the messages are. */
  protected final AbstractChannel<T> ring;

  /** For subclasses. */
  protected ForwardingChannel(AbstractChannel<T> ring) {
    this.ring = ring;
  }

  @Override
  public final int capacity() {
    return ring.capacity();
  }

  @Override
  public final int size() {
    return ring.size();
  }

  @Override
  public final boolean hasEnded() {
    return ring.hasEnded();
  }

  @Override
  public final @Nullable T peek() {
    return ring.peek();
  }

  @Override
  public final boolean contains(Object message) {
    return ring.contains(message);
  }

  @Override
  public final Snapshot<T> snapshot() {
    return ring.snapshot();
  }

  @Override
  public final Walk<T> walk() {
    return ring.walk();
  }
}
