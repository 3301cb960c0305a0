package io.bchan.explorer;

/**
 * The kinds of bug that the explorer reports, as {@link Verdict#fault} gives them.
 *
 * <pre>{@code
 * Scenario scenario = Scenario.of(() -> new int[1])
 *     .thread("first", cell -> cell[0]++)
 *     .thread("second", cell -> cell[0]++);
 * Fault fault = Explorer.create().explore(scenario).fault().orElseThrow();
 * System.out.println(fault); // RACE
 * }</pre>
 *
 * <p>Starvation is not reported, and neither is a livelock that some schedule escapes.
 */
public enum Fault {
  /** A write changes the fields in a way that the scenario's mapping does not allow. */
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
  /**
   * Every thread that has not ended is blocked, which is also how a lost wake-up shows. Daemon
   * threads, and a pool's workers that wait at their empty queue, may stay blocked without a fault.
   */
  DEADLOCK("deadlock or lost wake-up"),
  /** Some thread keeps running, but no fair schedule lets the threads end. */
  ENDLESS_SPIN("endless spin"),
  /**
   * An exception ends a thread for which the program has set no handler. A failed assertion is
   * always a fault, even in a task whose future would have kept it.
   */
  EXCEPTION("exception");

  private final String words;

  Fault(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
