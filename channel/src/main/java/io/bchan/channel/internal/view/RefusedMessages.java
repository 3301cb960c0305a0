package io.bchan.channel.internal.view;

import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drains a channel into a sink, and holds the messages that sinks have refused by throwing. */
public final class RefusedMessages<T> {
  /*
   * A drain receives a message, which frees its room, and then calls the sink. So a sink takes up
   * no room, and it may use the channel as any other caller does. If the sink throws, the message
   * is kept here, beside the N in the slots, and receivers look here first. So do drains, which is
   * why there are never more refused messages than there have been drains at one time.
   *
   * This is a Treiber stack whose entries are emptied in place, and popped once they are on top.
   * The sink may have run out of heap or stack, so the drain makes its entry and probes beforehand.
   */

  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Entry.class);
  private static final VarHandle DRAINS =
      Handles.field(MethodHandles.lookup(), "drains", int.class);

  static {
    // See StackProbe.
    new RefusedMessages<>().push(new Entry<>(), "");
    new Entry<>().take("");
  }

  /** Volatile: publishes the entries, and is a signaller's store in the handshake of Waiter. */
  private volatile @Nullable Entry<T> top;

  /** How many drains are under way. Volatile: whoever sees one end sees its refusal. */
  private volatile int drains;

  /** Starts with none. */
  public RefusedMessages() {}

  /** Returns whether there is a message. It may err towards true, until the next {@link #take}. */
  public boolean any() {
    return top != null;
  }

  /** Returns whether there is a message, or a sink has one that it may yet refuse. */
  public boolean anyToCome() {
    return drains > 0 || oldest() != null;
  }

  /** Returns how many messages there are. */
  public int size() {
    int size = 0;
    for (Entry<T> entry = top; entry != null; entry = entry.below) {
      size += entry.message == null ? 0 : 1;
    }
    return size;
  }

  /** Takes the oldest message, if there is one. It throws instead if that is not of this type. */
  public @Nullable T take(Class<?> type) {
    return take(type, null);
  }

  private @Nullable T take(Class<?> type, @Nullable Entry<T> successor) {
    for (Entry<T> entry; (entry = oldest()) != null; ) {
      T message = entry.message;
      if (message != null && entry.take(Batch.requireType(message, type))) {
        if (successor != null) {
          successor.serial = entry.serial;
        }
        return message;
      }
    }
    return null;
  }

  /** Checks the types of the oldest messages, up to {@code most}, and returns how many it found. */
  public int requireTypes(Class<?> type, int most) {
    if (oldest() == null || type == Object.class) {
      return Math.min(size(), most);
    }
    List<Held<T>> held = list();
    int count = Math.min(held.size(), most);
    for (int i = 0; i < count; i++) {
      Batch.requireType(held.get(i).message, type);
    }
    return count;
  }

  /** Returns the oldest message, if there is one. */
  @Nullable T peek() {
    for (Entry<T> entry; (entry = oldest()) != null; ) {
      T message = entry.message;
      if (message != null) {
        return message;
      }
    }
    return null;
  }

  /** Returns the messages, oldest first. */
  List<Held<T>> list() {
    if (top == null) {
      return List.of();
    }
    List<Held<T>> held = new ArrayList<>();
    for (Entry<T> entry = top; entry != null; entry = entry.below) {
      T message = entry.message;
      if (message != null) {
        held.add(new Held<>(entry, message));
      }
    }
    held.sort(Comparator.naturalOrder());
    return held;
  }

  /** Removes the message with this serial, if it is here. */
  boolean remove(long serial) {
    for (Entry<T> entry = top; entry != null; entry = entry.below) {
      T message = entry.message;
      if (entry.serial == serial && message != null && entry.take(message)) {
        return true;
      }
    }
    return false;
  }

  /** Moves up to {@code most} messages to a sink, from here and then from the slots. */
  int drain(Removals<T> slots, Consumer<? super T> sink, int most) {
    Entry<T> entry = new Entry<>();
    StackProbe.check();
    countDrains(1);
    T message = null;
    try {
      int moved = 0;
      for (; moved < most; moved++) {
        message = any() ? take(Object.class, entry) : null;
        if (message == null && (message = slots.takeOldest(entry)) == null) {
          break;
        }
        sink.accept(message);
        message = null;
      }
      return moved;
    } finally {
      if (message != null) {
        push(entry, message);
      }
      countDrains(-1);
      if (message != null) {
        slots.afterRefusal();
      }
    }
  }

  private void countDrains(int change) {
    int unused = (int) DRAINS.getAndAdd(this, change); // Atomic, as drains may overlap.
  }

  private void push(Entry<T> entry, T message) {
    oldest(); // Pops the entry that this message may have had before.
    entry.message = message;
    do {
      entry.below = top;
    } while (!replaceTop(entry.below, entry));
  }

  private @Nullable Entry<T> oldest() {
    Entry<T> oldest = null;
    for (Entry<T> entry = top; entry != null; entry = entry.below) {
      if (entry.message == null) {
        replaceTop(entry, entry.below);
      } else if (oldest == null || entry.serial < oldest.serial) {
        oldest = entry;
      }
    }
    return oldest;
  }

  /** Atomic, so that no entry with a message drops out. An entry is pushed only once. */
  private boolean replaceTop(@Nullable Entry<T> from, @Nullable Entry<T> to) {
    return TOP.compareAndSet(this, from, to);
  }

  /** The place for one refused message. */
  public static final class Entry<T> {
    private static final VarHandle MESSAGE =
        Handles.field(MethodHandles.lookup(), "message", Object.class);

    /** The message's serial. It is not written once the entry has been pushed. */
    public long serial;

    private @Nullable Entry<T> below;

    /** Null once it has been taken. Volatile: a thread that looks here next must see that. */
    private volatile @Nullable T message;

    private Entry() {}

    /** Atomic, so that the message leaves once. */
    private boolean take(Object expected) {
      return MESSAGE.compareAndSet(this, expected, null);
    }
  }

  /** A refused message, as it was found. */
  record Held<T>(Entry<T> entry, T message) implements Comparable<Held<T>> {
    long serial() {
      return entry.serial;
    }

    boolean hasLeft() {
      return entry.message == null;
    }

    @Override
    public int compareTo(Held<T> other) {
      return Long.compare(serial(), other.serial());
    }
  }
}
