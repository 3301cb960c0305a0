package io.bchan.channel;

import io.vavr.collection.List;

/**
 * An immutable model of a bounded channel, for tests that compare a real queue with what it should
 * do. It is not a channel that threads can share. It holds three lists, and each step returns a new
 * value in which one message has moved from one list to the next.
 *
 * <pre>{@code
 * BChan<String> start = BChan.of(1, List.of("a", "b"));
 * BChan<String> full = start.send();
 * System.out.println(full.canSend()); // false, because the capacity is 1
 * System.out.println(full.receive().out()); // List(a)
 * }</pre>
 *
 * <p>This is the specification that bchan's channels are checked against. It is Leslie Lamport's,
 * from section 8.1 of his TLA+ Hyperbook, and keeps the book's names. It is the only class of this
 * module that needs the Vavr library.
 *
 * @param capacity the most messages that the channel holds, which the book calls N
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
   * Returns the state in which the next message has moved from {@code in} to {@code ch}. This is
   * the book's Send step.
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
   * Returns the state in which the oldest message has moved from {@code ch} to {@code out}. This is
   * the book's Rcv step.
   *
   * @throws IllegalStateException unless {@link #canReceive}
   */
  public BChan<T> receive() {
    if (!canReceive()) {
      throw new IllegalStateException("Rcv is not enabled in " + this);
    }
    return new BChan<>(capacity, in, ch.tail(), out.append(ch.head()));
  }

  /** Returns whether the messages received so far are a prefix of {@code input}. */
  public boolean correctReceipt(List<T> input) {
    return input.startsWith(out);
  }

  /**
   * Returns whether the invariant holds: the channel is within its capacity, and no message of
   * {@code input} has been lost, repeated or reordered.
   */
  public boolean inv(List<T> input) {
    return ch.size() <= capacity && input.equals(in.prependAll(ch).prependAll(out));
  }
}
