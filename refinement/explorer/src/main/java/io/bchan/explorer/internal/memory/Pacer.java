package io.bchan.explorer.internal.memory;

import java.util.function.IntUnaryOperator;

/**
 * Decides how far a thread runs and which way each choice goes.
 *
 * <p>A thread can be stopped before any <i>point</i>: an access to a field or to an array, but not
 * to a final field of the set-up's; a reading of the clock, a synchronising action, or a backward
 * jump. What counts as a point does not depend on the {@link Profile}, so a schedule can be written
 * down as numbers of points.
 */
public interface Pacer {
  /** How a point commutes with the steps of other threads. */
  enum Point {
    /** With all of them. */
    LOCAL,
    /** With all of them, but it may begin another lap of an endless loop. */
    LOOP,
    /** It loses nothing by happening later, since an old value stays readable. */
    LATER,
    /** It loses nothing by happening sooner, since others need not see it yet. */
    SOONER,
    /** Its order matters. */
    ORDERED,
    /** Nothing happens, but other threads must get a chance to run before it. */
    TURN
  }

  /** Option 0 of each choice is the ordinary one. */
  enum Choice {
    /** The others are stale values, the oldest last. They cannot be taken for ever. */
    STALE,
    /** The others are stale values of a plain read, which may return the oldest for ever. */
    HOISTED,
    /** The others are rare, and cannot be taken for ever. */
    SPURIOUS,
    /**
     * The other is to retry a refused call out of turn. It steers the search, and no replay makes
     * it.
     */
    RETRY,
    /** Any option is as ordinary as another. */
    FREE
  }

  /** Returns whether the thread may pass the point that it has come to. */
  boolean allows(Point point, long address);

  /** Says that the thread has passed the point. */
  void passed(Point point, long address);

  /** Picks an option at the coming point. {@code name} gives each a name that a replay shares. */
  int choose(Choice choice, int options, IntUnaryOperator name);

  /** Says that the thread has been dawdling, so that to run another instead is no preemption. */
  default void givesWay() {}
}
