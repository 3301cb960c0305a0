package io.bchan.channel.internal.view;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.view.RefusedMessages.Held;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The iterator of a {@link QueueView}: the messages that sinks have refused, and then the rest. */
final class ViewIterator<T> implements Iterator<T>, IntSupplier {
  private static final long NONE = -1;

  private final AbstractChannel<T> channel;
  private final Iterator<Held<T>> refused;
  private final Cursor<T> cursor;

  /** What hasNext has promised. */
  private @Nullable T next;

  private long nextSerial;
  private boolean over;

  /** The serial of the message that remove would remove, or NONE. */
  long lastSerial = NONE;

  private boolean lastWasRefused;
  private boolean nextIsRefused;

  ViewIterator(AbstractChannel<T> channel) {
    this.channel = channel;
    refused = channel.refused().list().iterator();
    cursor = channel.contents().cursor();
  }

  @Override
  public boolean hasNext() {
    while (next == null && !over) {
      nextIsRefused = refused.hasNext();
      if (nextIsRefused) {
        Held<T> held = refused.next();
        // One that has left may have been sent again, and the cursor would then show it too.
        next = held.hasLeft() ? null : held.message();
        nextSerial = held.serial();
      } else {
        next = cursor.next();
        over = next == null;
        nextSerial = over ? NONE : cursor.serial();
      }
    }
    return !over;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T message = Objects.requireNonNull(next);
    next = null;
    lastSerial = nextSerial;
    lastWasRefused = nextIsRefused;
    return message;
  }

  @Override
  public void remove() {
    if (lastSerial == NONE) {
      throw new IllegalStateException("remove must follow next");
    }
    channel.asReceiver(this);
    lastSerial = NONE;
  }

  /** The removal itself. It is not a lambda, so that it allocates nothing. */
  @Override
  public int getAsInt() {
    boolean removed = !lastWasRefused && cursor.remove(lastSerial);
    return removed || channel.refused().remove(lastSerial) ? 1 : 0;
  }
}
