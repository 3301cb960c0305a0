package io.bchan.benchmarks.queues;

/** Which of a queue's methods are called. */
public enum Form {
  /** A channel's trySend and tryReceive, or a queue's offer and poll. */
  TRY,
  /** JCTools' relaxedOffer and relaxedPoll, which may fail because of contention. */
  RELAXED,
  /** Put and take, which a channel has through asQueue. */
  PUT,
  /** A channel's own send and receive, or a queue's put and take. */
  SEND;

  /** Whether the queue does the waiting. */
  public boolean blocks() {
    return this == PUT || this == SEND;
  }
}
