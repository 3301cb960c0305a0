package io.bchan.buffer.internal.weighted;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The messages of a {@link WeightedChannel}, oldest first. It is used only under that one's lock.
 */
final class EntryList<T> {
  @Nullable Entry<T> first;
  private @Nullable Entry<T> last;

  int count;
  long weight;

  /** How many entries have ever been added. */
  long added;

  void add(Entry<T> entry) {
    entry.serial = added++;
    entry.previous = last;
    if (last == null) {
      first = entry;
    } else {
      last.next = entry;
    }
    last = entry;
    count++;
    weight += entry.weight;
  }

  /** Takes out an entry that is in the list, and returns its message. */
  T remove(Entry<T> entry) {
    T message = Objects.requireNonNull(entry.message);
    Entry<T> previous = entry.previous;
    Entry<T> next = entry.next;
    if (previous == null) {
      first = next;
    } else {
      previous.next = next;
    }
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
    }
    // Else an iterator that stands on it, or an old generation, would keep later entries alive.
    entry.previous = null;
    entry.next = null;
    entry.message = null;
    count--;
    weight -= entry.weight;
    return message;
  }

  /**
   * Returns the oldest entry that is newer than a serial. The search begins at {@code from}, which
   * is no newer than that, or at the front if it has left.
   */
  @Nullable Entry<T> after(long serial, @Nullable Entry<T> from) {
    Entry<T> entry = from == null || from.message == null ? first : from;
    while (entry != null && entry.serial <= serial) {
      entry = entry.next;
    }
    return entry;
  }
}
