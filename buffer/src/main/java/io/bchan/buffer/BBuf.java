package io.bchan.buffer;

import io.bchan.channel.BChan;
import io.vavr.collection.List;

/**
 * An immutable model of a ring buffer, for tests that compare a real one with what it should do. It
 * is not a channel that threads can share; for that, see {@link FGBBuf}. It has N slots and two
 * pointers, and each step returns a new value.
 *
 * <pre>{@code
 * BBuf<String> start = BBuf.of(List.of("-", "-"), List.of("a", "b", "c"));
 * BBuf<String> later = start.send().send().receive();
 * System.out.println(later.chBar()); // List(b), the messages that it holds
 * System.out.println(later.out()); // List(a)
 * }</pre>
 *
 * <p>The model is Leslie Lamport's bounded buffer, from section 8.2 of his TLA+ Hyperbook, and
 * keeps the book's names. It is the only class of this module that needs the Vavr library.
 *
 * @param k the pointers count modulo k times N. The book uses 2, and any larger value works too.
 *     With 1, a full buffer looks like an empty one
 * @param in the messages yet to be sent
 * @param out the messages received
 * @param buf the N slots
 * @param p the producer's pointer
 * @param c the consumer's pointer
 * @param <T> the type of the messages
 */
public record BBuf<T>(int k, List<T> in, List<T> out, List<T> buf, int p, int c) {
  /** Accepts any pointers, even ones that break {@link #inv}, so that a checker can show them. */
  public BBuf {
    if (k < 1 || buf.isEmpty() || (long) k * buf.size() - 1 > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "k and N must be at least 1, and kN at most 2^31, not k=" + k + " N=" + buf.size());
    }
  }

  /**
   * Returns an empty buffer whose pointers count modulo 2N. The number of {@code slots} is the
   * capacity N, and their initial values are never received.
   */
  public static <T> BBuf<T> of(Iterable<? extends T> slots, Iterable<? extends T> input) {
    return new BBuf<>(2, List.ofAll(input), List.empty(), List.ofAll(slots), 0, 0);
  }

  /** Returns N, the number of slots. */
  public int capacity() {
    return buf.size();
  }

  /** Returns a + b modulo kN. */
  public int plus(int a, int b) {
    return (int) Math.floorMod((long) a + b, modulus());
  }

  /** Returns a - b modulo kN, which is never negative. */
  public int minus(int a, int b) {
    return (int) Math.floorMod((long) a - b, modulus());
  }

  /** Returns whether there is both a message to send and room for it. */
  public boolean canSend() {
    return !in.isEmpty() && minus(p, c) != capacity();
  }

  /**
   * Returns the state in which the next message has been put in its slot, and {@code p} has
   * advanced. This is the book's Producer step.
   *
   * @throws IllegalStateException unless {@link #canSend}
   */
  public BBuf<T> send() {
    if (!canSend()) {
      throw new IllegalStateException("Producer is not enabled in " + this);
    }
    return new BBuf<>(k, in.tail(), out, buf.update(p % capacity(), in.head()), plus(p, 1), c);
  }

  /** Returns whether the buffer holds a message. */
  public boolean canReceive() {
    return p != c;
  }

  /**
   * Returns the state in which the oldest message has been added to {@code out}, and {@code c} has
   * advanced. This is the book's Consumer step.
   *
   * @throws IllegalStateException unless {@link #canReceive}
   */
  public BBuf<T> receive() {
    if (!canReceive()) {
      throw new IllegalStateException("Consumer is not enabled in " + this);
    }
    return new BBuf<>(k, in, out.append(buf.get(c % capacity())), buf, p, plus(c, 1));
  }

  /**
   * Returns the messages that the buffer holds, oldest first. They lie from pointer {@code c} up
   * to, but not including, pointer {@code p}.
   */
  public List<T> chBar() {
    return List.tabulate(minus(p, c), i -> buf.get(plus(c, i) % capacity()));
  }

  /** Returns the state of the channel that this one stands for, with {@link #chBar} as its ch. */
  public BChan<T> toBChan() {
    return new BChan<>(capacity(), in, chBar(), out);
  }

  /** Returns whether the invariant holds: both pointers are in range, and at most N apart. */
  public boolean inv() {
    return p >= 0 && p < modulus() && c >= 0 && c < modulus() && minus(p, c) <= capacity();
  }

  private long modulus() {
    return (long) k * capacity();
  }
}
