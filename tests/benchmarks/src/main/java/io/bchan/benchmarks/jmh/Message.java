package io.bchan.benchmarks.jmh;

/** What the benchmarks send: the smallest object that has something to read. */
final class Message {
  private static final int PAYLOAD = 42;

  private final int payload;

  Message() {
    payload = PAYLOAD;
  }

  /** Reads the message, as a real receiver would, so that its cache line has to travel too. */
  void read() {
    if (payload != PAYLOAD) {
      throw new IllegalStateException("a message arrived without its contents");
    }
  }
}
