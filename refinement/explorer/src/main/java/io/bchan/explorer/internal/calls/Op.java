package io.bchan.explorer.internal.calls;

/** A call that a survey's thread can make. */
public enum Op {
  OFFER("offer"),
  POLL("poll"),
  SIZE("size"),
  IS_EMPTY("isEmpty"),
  PEEK("peek"),
  PUT("put"),
  TAKE("take"),
  TIMED_OFFER("timedOffer"),
  TIMED_POLL("timedPoll"),
  DRAIN_TO("drainTo"),
  REMOVE("remove"),
  CLEAR("clear"),
  /** Goes through the queue with its iterator. */
  ITERATE("iterate"),

  /** Each of these takes the lock, and gives it up again. */
  LOCK("lock"),
  TRY_LOCK("tryLock"),
  TIMED_TRY_LOCK("timedTryLock"),
  LOCK_INTERRUPTIBLY("lockInterruptibly"),
  /** This one keeps it. */
  HOLD("hold"),
  REENTER("reenter"),
  AWAIT("await"),
  TIMED_AWAIT("timedAwait"),
  SIGNAL("signal"),
  SIGNAL_ALL("signalAll"),

  /** Interrupts the first thread. */
  INTERRUPT("interrupt"),

  /** Polls until that fails. It ends each scenario of a queue. */
  POLL_ALL("pollAll");

  /** The result of a call that threw InterruptedException. */
  public static final int INTERRUPTED = Integer.MIN_VALUE;

  public final String word;

  Op(String word) {
    this.word = word;
  }

  public boolean sends() {
    return this == OFFER || this == PUT || this == TIMED_OFFER;
  }

  public boolean removes() {
    return this == POLL
        || this == TAKE
        || this == TIMED_POLL
        || this == DRAIN_TO
        || this == REMOVE
        || this == CLEAR
        || this == POLL_ALL;
  }

  /** Returns whether the call shows messages, and leaves them where they are. */
  public boolean shows() {
    return this == PEEK || this == ITERATE;
  }

  public boolean isInterruptible() {
    return switch (this) {
      case PUT,
          TAKE,
          TIMED_OFFER,
          TIMED_POLL,
          TIMED_TRY_LOCK,
          LOCK_INTERRUPTIBLY,
          AWAIT,
          TIMED_AWAIT ->
          true;
      default -> false;
    };
  }

  public boolean isOfLock() {
    return compareTo(LOCK) >= 0 && compareTo(SIGNAL_ALL) <= 0;
  }
}
