package io.bchan.benchmarks.race;

/** How many threads send to a broadcast, and how many receive each message. */
public enum Shape {
  ONE_TO_ONE("1:1", 1, 1),
  ONE_TO_THREE("1:3", 1, 3),
  /** The third receiver gets a message once the other two have finished with it. */
  DIAMOND("diamond", 1, 3),
  THREE_TO_ONE("3:1", 3, 1);

  /** The name used in a row's name. */
  public final String label;

  final int senders;
  final int receivers;

  Shape(String label, int senders, int receivers) {
    this.label = label;
    this.senders = senders;
    this.receivers = receivers;
  }

  int threads() {
    return senders + receivers;
  }

  /** Four threads may have to share cores, and then the scheduler must go round several times. */
  int sliceMillis() {
    return this == ONE_TO_ONE ? Lane.SHORT_MILLIS : Lane.LONG_MILLIS;
  }
}
