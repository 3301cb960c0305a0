package io.bchan.buffer.internal.weighted;

import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.Cursor;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the queue view needs of a {@link WeightedChannel}. */
final class WeightedView<T> implements Contents<T>, Removals<T> {
  private final WeightedChannel<T> channel;
  private final EntryList<T> list;

  WeightedView(WeightedChannel<T> channel) {
    this.channel = channel;
    list = channel.list;
  }

  private <R extends @Nullable Object> R locked(Supplier<R> work) {
    channel.prepareToSignal();
    try {
      synchronized (list) {
        return work.get();
      }
    } finally {
      channel.signal();
    }
  }

  @Override
  public @Nullable T peek() {
    return cursor().next();
  }

  @Override
  public boolean contains(Object message) {
    return new EntryCursor().find(message);
  }

  @Override
  public List<T> copy() {
    return locked(
        () -> {
          List<T> copy = new ArrayList<>(list.count);
          for (Entry<T> entry = list.first; entry != null; entry = entry.next) {
            copy.add(Objects.requireNonNull(entry.message));
          }
          return copy;
        });
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public @Nullable T takeOldest(RefusedMessages.Cell<T> cell) {
    channel.prepareToSignal();
    try {
      synchronized (list) {
        T refused = channel.refused().take(Object.class, cell);
        Entry<T> first = list.first;
        if (refused != null || first == null) {
          return refused;
        }
        cell.serial = first.serial;
        return list.remove(first);
      }
    } finally {
      channel.signal();
    }
  }

  @Override
  public void afterRefusal() {
    channel.signal();
    if (channel.isClosed()) { // A select may have given this side up.
      channel.notifySelects();
    }
  }

  @Override
  public boolean removeEqual(Object message) {
    for (EntryCursor cursor = new EntryCursor(); cursor.find(message); ) {
      if (cursor.remove(cursor.serial())) {
        return true;
      }
    }
    return false;
  }

  private boolean removeIfHeld(Entry<T> entry) {
    boolean held = entry.message != null;
    if (held) {
      list.remove(entry);
    }
    return held;
  }

  @Override
  public boolean removeSerials(long... serials) {
    return locked(
        () -> {
          int before = list.count;
          Entry<T> kept = null;
          for (long serial : serials) {
            Entry<T> entry = list.after(serial - 1, kept);
            if (entry == null) {
              break;
            }
            kept = entry.previous;
            if (entry.serial == serial) {
              list.remove(entry);
            }
          }
          return list.count < before;
        });
  }

  @Override
  public Cursor<T> cursor() {
    return new EntryCursor();
  }

  /** It ends with the newest message of the time of its first step. */
  private final class EntryCursor implements Cursor<T> {
    private @Nullable Entry<T> shown;
    private @Nullable Entry<T> shownBefore;
    private long end;

    /** Where the next search begins: the entry shown, or its predecessor if this has removed it. */
    private @Nullable Entry<T> from;

    @Override
    public @Nullable T next() {
      synchronized (list) {
        end = shown == null ? list.added : end;
        Entry<T> next = shown == null ? list.first : list.after(shown.serial, from);
        if (next == null || next.serial >= end) {
          return null;
        }
        shownBefore = shown;
        shown = next;
        from = next;
        return next.message;
      }
    }

    /** Goes on to the next equal message. A user's equals must run outside the lock. */
    boolean find(Object message) {
      for (T held; (held = next()) != null; ) {
        if (message.equals(held)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public long serial() {
      return Objects.requireNonNull(shown).serial;
    }

    @Override
    public boolean remove(long serial) {
      Entry<T> entry = Objects.requireNonNull(serial == serial() ? shown : shownBefore);
      channel.prepareToSignal();
      try {
        synchronized (list) {
          from = entry == from ? entry.previous : from;
          return removeIfHeld(entry);
        }
      } finally {
        channel.signal();
      }
    }
  }
}
