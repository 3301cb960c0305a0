package io.bchan.channel.internal.view;

import io.bchan.channel.internal.AbstractChannel;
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
   * This is a Treiber stack whose cells are emptied in place, and popped once they are on top.
   * The sink may have run out of heap or stack, so the drain makes its cell and probes beforehand.
   */

  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Cell.class);
  private static final VarHandle PENDING =
      Handles.field(MethodHandles.lookup(), "pending", int.class);

  static {
    // See StackProbe.
    RefusedMessages<String> refused = new RefusedMessages<>();
    refused.push(new Cell<>(), "");
    refused.take(String.class);
    refused.anyToCome();
  }

  /** Volatile: publishes the cells, and is a signaller's store in the handshake of Waiter. */
  private volatile @Nullable Cell<T> top;

  /**
   * The drains under way plus the cells in the stack. A drain that ends in a refusal leaves its
   * count to its cell, so one volatile read finds a message that is moving between the two.
   */
  private volatile int pending;

  /** Starts with none. */
  public RefusedMessages() {}

  /** Returns whether there is a message. It may err towards true, until the next {@link #take}. */
  public boolean any() {
    return top != null;
  }

  /** Returns whether there is a message, or a sink has one that it may yet refuse. */
  public boolean anyToCome() {
    oldest(); // Pops the empty cells.
    return pending > 0;
  }

  /** Returns how many messages there are. */
  public int size() {
    return messagesFrom(top);
  }

  /**
   * Adds the messages in a channel's slots. One that is refused counts only if it has stayed here,
   * since it may be in the slots before or after.
   */
  public int sizeWithSlots(AbstractChannel<?> channel) {
    Cell<T> before = top;
    return (int) Math.min((long) channel.sizeInSlots() + messagesFrom(before), Integer.MAX_VALUE);
  }

  private static int messagesFrom(@Nullable Cell<?> first) {
    int count = 0;
    for (Cell<?> cell = first; cell != null; cell = cell.below) {
      count += cell.message == null ? 0 : 1;
    }
    return count;
  }

  /** Takes the oldest message, if there is one. It throws instead if that is not of this type. */
  public @Nullable T take(Class<?> type) {
    return take(type, null);
  }

  /** The same for a drain, which gives the cell in which the message may be refused again. */
  public @Nullable T take(Class<?> type, @Nullable Cell<T> successor) {
    for (Cell<T> cell; (cell = oldest()) != null; ) {
      T message = cell.message;
      if (message != null && cell.take(Batch.requireType(message, type))) {
        if (successor != null) {
          successor.serial = cell.serial;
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
    for (Cell<T> cell; (cell = oldest()) != null; ) {
      T message = cell.message;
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
    for (Cell<T> cell = top; cell != null; cell = cell.below) {
      T message = cell.message;
      if (message != null) {
        held.add(new Held<>(cell, message));
      }
    }
    held.sort(Comparator.naturalOrder());
    return held;
  }

  /** Removes the message with this serial, if it is here. */
  boolean remove(long serial) {
    for (Cell<T> cell = top; cell != null; cell = cell.below) {
      T message = cell.message;
      if (cell.serial == serial && message != null && cell.take(message)) {
        return true;
      }
    }
    return false;
  }

  /** Moves up to {@code most} messages to a sink, from here and then from the slots. */
  int drain(Removals<T> slots, Consumer<? super T> sink, int most) {
    Cell<T> cell = new Cell<>();
    StackProbe.check();
    addPending(1);
    T message = null;
    try {
      int moved = 0;
      for (; moved < most; moved++) {
        message = any() ? take(Object.class, cell) : null;
        if (message == null && (message = slots.takeOldest(cell)) == null) {
          break;
        }
        sink.accept(message);
        message = null;
      }
      return moved;
    } finally {
      if (message == null) {
        addPending(-1);
      } else {
        push(cell, message);
        slots.afterRefusal();
      }
    }
  }

  private void addPending(int change) {
    int unused = (int) PENDING.getAndAdd(this, change); // Atomic, as drains may overlap.
  }

  private void push(Cell<T> cell, T message) {
    oldest(); // Pops the cell that this message may have had before.
    cell.message = message;
    do {
      cell.below = top;
    } while (!replaceTop(cell.below, cell));
  }

  private @Nullable Cell<T> oldest() {
    Cell<T> oldest = null;
    for (Cell<T> cell = top; cell != null; cell = cell.below) {
      if (cell.message == null) {
        if (replaceTop(cell, cell.below)) {
          addPending(-1);
        }
      } else if (oldest == null || cell.serial < oldest.serial) {
        oldest = cell;
      }
    }
    return oldest;
  }

  /** Atomic, so that no cell with a message drops out. A cell is pushed only once. */
  private boolean replaceTop(@Nullable Cell<T> from, @Nullable Cell<T> to) {
    return TOP.compareAndSet(this, from, to);
  }

  /** The place for one refused message. */
  public static final class Cell<T> {
    private static final VarHandle MESSAGE =
        Handles.field(MethodHandles.lookup(), "message", Object.class);

    /** The message's serial. It is not written once the cell has been pushed. */
    public long serial;

    private @Nullable Cell<T> below;

    /** Null once it has been taken. Volatile: a thread that looks here next must see that. */
    private volatile @Nullable T message;

    private Cell() {}

    /** Atomic, so that the message leaves once. */
    private boolean take(Object expected) {
      return MESSAGE.compareAndSet(this, expected, null);
    }
  }

  /** A refused message, as it was found. */
  record Held<T>(Cell<T> cell, T message) implements Comparable<Held<T>> {
    long serial() {
      return cell.serial;
    }

    boolean hasLeft() {
      return cell.message == null;
    }

    @Override
    public int compareTo(Held<T> other) {
      return Long.compare(serial(), other.serial());
    }
  }
}
