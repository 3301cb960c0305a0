package io.bchan.buffer.internal.ring;

import io.bchan.channel.internal.view.Cursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through a copy of a ring's messages, and can find each of them in the ring again. */
final class Snapshot<T> implements Cursor<T> {
  final List<T> messages;

  /** The sequence that the first of them had. */
  final long first;

  /** The ring's table at the time. */
  private final Serials serials;

  private final SpscRemovals<T> removals;
  private int shown;

  /** Is reused, so that a removal allocates no array. */
  private final long[] chosen = new long[1];

  Snapshot(List<T> messages, long first, SpscRemovals<T> removals) {
    this.messages = messages;
    this.first = first;
    this.removals = removals;
    serials = removals.serials.copy(first);
  }

  @Override
  public @Nullable T next() {
    return shown < messages.size() ? messages.get(shown++) : null;
  }

  @Override
  public long serial() {
    return serials.serialAt(first + shown - 1);
  }

  @Override
  public boolean remove(long serial) {
    chosen[0] = serial;
    return removals.removeSerials(chosen);
  }
}
