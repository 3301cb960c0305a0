package io.bchan.channel.internal;

import java.util.List;

/**
 * The messages that a channel held, with what it takes to find each of them again. A message's
 * place is the number of messages that leave the channel before it.
 *
 * @param messages the messages, oldest first
 * @param firstPlace the place that the first of them had
 * @param lastRemoval the channel's latest removal at the time
 */
public record Snapshot<T>(List<T> messages, long firstPlace, Removal lastRemoval) {
  /** Returns the place that the message at {@code index} has now, or -1 if it was removed. */
  public long placeNow(int index) {
    return lastRemoval.follow(firstPlace + index);
  }
}
