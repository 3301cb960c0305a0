package io.bchan.explorer;

/** The ways in which an execution can go wrong. */
public enum Fault {
  /** A change of the fields is no step of the abstract specification, and no stutter. */
  MAPPING("broken mapping"),
  /** An invariant, or an expectation at the end, is false. */
  INVARIANT("broken invariant"),
  /** A plain access and a conflicting one are not ordered by happens-before. */
  RACE("data race"),
  /** An accepted message is not there to be received. */
  LOST_MESSAGE("lost message"),
  /** A message is received twice. */
  REPEATED_MESSAGE("repeated message"),
  /** A message overtakes one that was sent before it. */
  REORDERED_MESSAGE("reordered or lost message"),
  /** Something is received that was refused or never sent. */
  UNSENT_MESSAGE("message never sent"),
  /** A queue holds more than its capacity. */
  CAPACITY_EXCEEDED("capacity exceeded"),
  /** A queue that is not full refuses a message, or a waiting call returns with nothing. */
  WRONGLY_REFUSED("wrongly refused"),
  /** Two threads hold a lock at once. */
  MUTUAL_EXCLUSION("no mutual exclusion"),
  /** Every thread that has not ended is blocked. */
  DEADLOCK("deadlock or lost wake-up"),
  /** Some thread keeps running, but no fair schedule lets the threads end. */
  ENDLESS_SPIN("endless spin"),
  /** An exception escapes from a thread. */
  EXCEPTION("exception");

  private final String words;

  Fault(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
