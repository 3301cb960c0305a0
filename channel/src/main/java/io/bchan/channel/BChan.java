package io.bchan.channel;

import io.vavr.collection.List;

/**
 * Lamport's bounded channel (TLA+ Hyperbook, 8.1) as an immutable value: what every {@link Channel}
 * means. This is the one class of the module that needs Vavr.
 *
 * @param capacity the book's N
 * @param in the messages yet to be sent
 * @param ch the messages in the channel, oldest first
 * @param out the messages received
 * @param <T> the type of the messages
 */
public record BChan<T>(int capacity, List<T> in, List<T> ch, List<T> out) {
  /** Accepts any sequences, even ones that break {@link #inv}, so that a checker can show them. */
  public BChan {
    if (capacity < 1) {
      throw new IllegalArgumentException("capacity must be at least 1, not " + capacity);
    }
  }

  /** Returns the initial state: an empty channel, with all of {@code input} yet to be sent. */
  public static <T> BChan<T> of(int capacity, Iterable<? extends T> input) {
    return new BChan<>(capacity, List.ofAll(input), List.empty(), List.empty());
  }

  /** Returns whether there is both a message to send and room for it. */
  public boolean canSend() {
    return !in.isEmpty() && ch.size() != capacity;
  }

  /**
   * Returns the state after the book's Send step.
   *
   * @throws IllegalStateException unless {@link #canSend}
   */
  public BChan<T> send() {
    if (!canSend()) {
      throw new IllegalStateException("Send is not enabled in " + this);
    }
    return new BChan<>(capacity, in.tail(), ch.append(in.head()), out);
  }

  /** Returns whether the channel holds a message. */
  public boolean canReceive() {
    return !ch.isEmpty();
  }

  /**
   * Returns the state after the book's Rcv step.
   *
   * @throws IllegalStateException unless {@link #canReceive}
   */
  public BChan<T> receive() {
    if (!canReceive()) {
      throw new IllegalStateException("Rcv is not enabled in " + this);
    }
    return new BChan<>(capacity, in, ch.tail(), out.append(ch.head()));
  }

  /** The book's CorrectReceipt: what was received is the start of {@code input}. */
  public boolean correctReceipt(List<T> input) {
    return input.startsWith(out);
  }

  /** The book's Inv: the capacity is kept, and no message is lost, repeated or out of order. */
  public boolean inv(List<T> input) {
    return ch.size() <= capacity && input.equals(in.prependAll(ch).prependAll(out));
  }
}
