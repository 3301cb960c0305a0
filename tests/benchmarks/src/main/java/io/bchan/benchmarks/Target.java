package io.bchan.benchmarks;

/** The range in which a row's ratio, or else bchan's own figure, has to lie. */
record Target(String text, boolean onRatio, double least, double most) {
  static final Target WITHIN_5_PERCENT = new Target("1 +-5%", true, 0.95, 1.05);

  /** Zero to one decimal place, which is less than one smallest object in 320 messages. */
  static final Target NO_ALLOCATION = new Target("0.0", false, 0, 0.05);

  /** Four bytes, since default settings compress references in heaps under 32 GB. */
  static final Target ONE_REFERENCE = new Target("4.00", false, 0, 4.005);

  static Target times(double ratio) {
    return new Target(">= " + Numbers.plain(ratio), true, ratio, Double.POSITIVE_INFINITY);
  }

  boolean isMetBy(double value) {
    return value >= least && value <= most;
  }
}
