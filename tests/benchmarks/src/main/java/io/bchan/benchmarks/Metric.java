package io.bchan.benchmarks;

/** A figure that a fork can yield. */
enum Metric {
  RATE("M/s"),
  P50("ns"),
  P99("ns"),
  ALLOCATED("B/op"),
  SLOT("B/slot"),
  FIXED("B");

  final String unit;

  Metric(String unit) {
    this.unit = unit;
  }

  /** Returns how many times better the first figure is than the second. */
  double advantage(double first, double second) {
    if (first == second) {
      return 1;
    }
    return this == RATE ? first / second : second / first;
  }

  /** Whether this is a time or a rate, and not a count of bytes. */
  boolean isTimed() {
    return this == RATE || this == P50 || this == P99;
  }

  /** Whether every fork yields the same figure, so that one is enough. */
  boolean isExact() {
    return this == SLOT || this == FIXED;
  }
}
