package io.bchan.channel.internal.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The messages that a channel held, with what it takes to find each of them again.
 *
 * @param messages the messages, oldest first
 * @param firstSequence the sequence that the first of them had
 * @param serials the channel's table at the time
 */
public record Snapshot<T>(List<T> messages, long firstSequence, Serials serials) {
  /** Returns the serial of the message at {@code index}. */
  public long serial(int index) {
    return serials.serialAt(firstSequence + index);
  }

  Cursor<T> cursor() {
    return new Cursor<>() {
      private int shown;

      @Override
      public @Nullable T next() {
        return shown < messages.size() ? messages.get(shown++) : null;
      }

      @Override
      public long serial() {
        return Snapshot.this.serial(shown - 1);
      }
    };
  }
}
