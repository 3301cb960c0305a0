package io.bchan.benchmarks;

/** The range in which a row's ratio, or else bchan's own figure, has to lie. */
record Target(String text, boolean onRatio, double least, double most) {
  static final Target LEVEL = times(1);

  /** Level as far as an A/A row can tell, for work whose time the machine sets for all alike. */
  static final Target ABOUT_LEVEL = times(0.95);

  static final Target WITHIN_5_PERCENT = new Target("1 +-5%", true, 0.95, 1.05);

  /** Zero to one decimal place, which is less than one smallest object in 320 messages. */
  static final Target NO_ALLOCATION = new Target("0.0", false, 0, 0.05);

  /** Four bytes, as references are compressed in heaps under 32 GB, and each segment's margins. */
  static final Target ONE_REFERENCE = new Target("<= 4.1", false, 0, 4.1);

  /** One to the nearest tenth, since a park may return early for no reason. */
  static final Target ONE_PARK = new Target("1.0", false, 0.95, 1.05);

  static Target times(double ratio) {
    return new Target(">= " + Numbers.plain(ratio), true, ratio, Double.POSITIVE_INFINITY);
  }

  /** Costs at most this many times what the peer does. */
  static Target within(double factor) {
    return new Target(">= 1/" + Numbers.plain(factor), true, 1 / factor, Double.POSITIVE_INFINITY);
  }

  static Target atMost(int figure) {
    return new Target("<= " + figure, false, 0, figure);
  }

  static Target under(int figure) {
    return new Target("< " + figure, false, 0, Math.nextDown((double) figure));
  }

  boolean isMetBy(double value) {
    return value >= least && value <= most;
  }
}
