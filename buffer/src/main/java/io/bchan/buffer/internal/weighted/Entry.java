package io.bchan.buffer.internal.weighted;

import org.jspecify.annotations.Nullable;

/** A message in an {@link EntryList}, with the weight that it had when it was sent. */
final class Entry<T> {
  final long weight;

  /** Null once it has left. */
  @Nullable T message;

  long serial;
  @Nullable Entry<T> previous;
  @Nullable Entry<T> next;

  Entry(T message, long weight) {
    this.message = message;
    this.weight = weight;
  }
}
