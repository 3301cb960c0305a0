package io.bchan.channel.internal;

import java.util.List;

/** The messages that a channel held, with what it takes to find each of them again. */
public final class Snapshot<T> {
  /** The messages, oldest first. */
  public final List<T> messages;

  /** How many messages had left the channel before the first of them. */
  public final long first;

  /**
   * The channel's count of removals, not counting later ones made through this snapshot. Each of
   * the others may have moved a message one place away from the head.
   */
  public long removals;

  /** Takes {@code messages} without copying it. */
  public Snapshot(List<T> messages, long first, long removals) {
    this.messages = messages;
    this.first = first;
    this.removals = removals;
  }
}
