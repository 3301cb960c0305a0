package io.bchan.benchmarks.race;

import java.util.Arrays;

/**
 * Counts what a receiver gets in one slice, and throws unless each sender's numbers are in order.
 */
final class Arrivals {
  private final long[] expected = new long[Numbered.STEP];
  private int sending;
  long count;

  Arrivals(int senders) {
    sending = senders;
    Arrays.setAll(expected, sender -> sender);
  }

  void add(long number) {
    if (number == Numbered.END) {
      sending--;
      return;
    }
    int sender = (int) number & (Numbered.STEP - 1);
    if (number != expected[sender]) {
      throw new IllegalStateException("a message was lost, repeated or overtaken");
    }
    expected[sender] = number + Numbered.STEP;
    count++;
  }

  /** Whether every sender's end mark has come. */
  boolean areComplete() {
    return sending == 0;
  }
}
