package io.bchan.benchmarks.queues;

/** What the benchmarks send: a small object with something to read. */
public class Message {
  private final long value;

  public Message(long value) {
    this.value = value;
  }

  /** A receiver reads this, as a real one would, so that the message has to travel too. */
  public final long value() {
    return value;
  }
}
