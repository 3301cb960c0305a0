package io.bchan.stress;

/** What a test asks of a user's class, beyond offer and poll, or lock and unlock. */
enum Need {
  MANY_PRODUCERS("it needs --producers 2 or more"),
  MANY_CONSUMERS("it needs --consumers 2 or more"),
  ROOM_FOR_TWO("it needs --capacity 2 or more"),
  BOUND("it fills the queue, which is unbounded"),
  SMALL_BOUND("it fills the queue, so it needs --capacity " + Need.MOST_TO_FILL + " or less"),
  STRICT("it needs calls that do not fail under contention, and --relaxed was given"),
  TWO_THREADS("it needs --threads 2 or more"),
  THREE_THREADS("it needs --threads 3 or more"),
  BLOCKING("the class is not a BlockingQueue"),
  ANY_MESSAGE("it sends an array, which the queue does not take"),
  PUT_AND_TAKE("put or take is unsupported"),
  PUT_WHEN_FULL("put is unsupported on a full queue"),
  TIMED_OFFER("the timed offer is unsupported on a full queue"),
  TIMED_POLL("the timed poll is unsupported"),
  TRY_LOCK("tryLock is unsupported"),
  TIMED_TRY_LOCK("the timed tryLock is unsupported"),
  CONDITIONS("newCondition is unsupported");

  /** Every sample fills a queue of its own, so a larger one would leave too few samples. */
  static final int MOST_TO_FILL = 4096;

  /** Why a test with this need is left out. */
  final String reason;

  Need(String reason) {
    this.reason = reason;
  }
}
