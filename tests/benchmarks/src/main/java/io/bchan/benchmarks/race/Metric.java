package io.bchan.benchmarks.race;

/** A figure that a fork can yield. */
public enum Metric {
  RATE("M/s"),
  P50("ns"),
  P99("ns"),
  /** Time on the clock for each message. */
  TIME("us"),
  /** Processor time of all senders and receivers for each message. */
  CPU("us CPU"),
  /** Processor time of the receivers for each message. */
  RECEIVER_CPU("us CPU"),
  /** Processor time of all the threads, as a share of one core. */
  LOAD("% core"),
  /** Parks for each call. */
  PARKS("parks"),
  ALLOCATED("B/op"),
  SLOT("B/slot"),
  FIXED("B"),
  /** The whole of a small queue, of a lock, or of a pending future. */
  SIZE("B");

  public final String unit;

  Metric(String unit) {
    this.unit = unit;
  }

  /** Returns how many times better the first figure is than the second. */
  public double advantage(double first, double second) {
    if (first == second) {
      return 1;
    }
    return this == RATE ? first / second : second / first;
  }

  /**
   * Whether this comes from a race or a cold start. The others are counts of bytes, which come from
   * JMH.
   */
  public boolean isRaced() {
    return this != ALLOCATED && !isExact();
  }

  /** Whether every fork yields the same figure, so that one is enough. */
  public boolean isExact() {
    return this == SLOT || this == FIXED || this == SIZE;
  }
}
