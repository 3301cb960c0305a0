package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.view.Cursor;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import org.jspecify.annotations.Nullable;

/**
 * The other ways to take messages out of an {@link MpmcChannel}: for a sink, and from the middle.
 */
record MpmcRemovals<T>(MpmcChannel<T> channel) implements Removals<T> {
  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public @Nullable T takeOldest(RefusedMessages.Cell<T> cell) {
    channel.senders.prepareToSignal();
    while (true) {
      Segment segment = channel.list.front;
      long at = channel.list.headIn(segment);
      Object item = segment.item(at);
      // After the look at the head, as in a receive.
      T refused = channel.refused().take(Object.class, cell);
      if (refused != null || item == null || item == Mark.END) {
        return refused;
      }
      if (Mark.isMessage(item)
          && channel.take(segment.slots, (int) (at - segment.base), at, item, channel.list.hints)) {
        cell.serial = at;
        return (T) item;
      }
    }
  }

  @Override
  public void afterRefusal() {
    channel.receivers.signal();
    if (channel.isClosed()) { // A select may have given this side up.
      channel.notifySelects();
    }
  }

  @Override
  public boolean removeEqual(Object message) {
    MpmcContents<T> contents = new MpmcContents<>(channel);
    for (Cursor<T> found; (found = contents.find(message)) != null; ) {
      if (found.remove(found.serial())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean removeSerials(long... serials) {
    MpmcCursor<T> cursor = new MpmcCursor<>(channel);
    boolean any = false;
    for (long serial : serials) {
      cursor.skipTo(serial);
      cursor.end = serial + 1;
      any |= cursor.next() != null && cursor.remove(serial);
    }
    return any;
  }
}
