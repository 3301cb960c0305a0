package io.bchan.buffer.internal.linked;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The messages of a {@link LinkedChannel}, oldest first. It is used only under that one's lock. */
final class EntryList<T> {
  /*
   * As in the JDK's LinkedBlockingDeque, an entry that has left the middle keeps its link, for any
   * iterator that stands on it. One that has left the front links to itself instead, since an old
   * entry would otherwise keep every later one alive.
   */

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
      entry.next = entry;
    } else {
      previous.next = next;
    }
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
    }
    entry.previous = null;
    entry.message = null;
    count--;
    weight -= entry.weight;
    return message;
  }

  /** Returns the entry in the list that follows this one, which may have left. */
  @Nullable Entry<T> after(Entry<T> entry) {
    for (Entry<T> at = entry; ; ) {
      Entry<T> next = at.next;
      if (next == at) {
        return first;
      } else if (next == null || next.message != null) {
        return next;
      }
      at = next;
    }
  }
}
