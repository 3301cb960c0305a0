package io.bchan.benchmarks.race;

/** Counts a message once, when every receiver of a broadcast has had it. */
final class Deliveries {
  private final int receivers;
  private int reports;
  private long agreedCount;
  private long agreedSum;

  Deliveries(int receivers) {
    this.receivers = receivers;
  }

  /**
   * Takes what one receiver got in this slice, and throws unless the others got the same. Only the
   * last receiver's tally is credited.
   */
  synchronized void report(long count, long sum, Tally tally) {
    if (reports > 0 && (count != agreedCount || sum != agreedSum)) {
      throw new IllegalStateException(
          "two receivers got different messages: " + agreedCount + " and " + count + " of them");
    }
    agreedCount = count;
    agreedSum = sum;
    if (++reports == receivers) {
      reports = 0;
      tally.received(count, sum);
    }
  }
}
