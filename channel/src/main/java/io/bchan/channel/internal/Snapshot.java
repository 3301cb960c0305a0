package io.bchan.channel.internal;

import java.util.List;

/**
 * The messages that a channel held, with what it takes to find each of them again.
 *
 * @param messages the messages, oldest first
 * @param firstPlace the place that the first of them had
 * @param serials the channel's table at the time
 */
public record Snapshot<T>(List<T> messages, long firstPlace, Serials serials) {
  /** Returns the serial of the message at {@code index}. */
  public long serial(int index) {
    return serials.serialAt(firstPlace + index);
  }
}
