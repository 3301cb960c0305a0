package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fields;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Fingerprinter;
import org.jspecify.annotations.Nullable;

/**
 * Follows an execution, and throws {@link Violation} when it goes wrong. A judge is part of the
 * state, so it never changes: it returns its successor.
 */
public interface Judge {
  default Judge hear(Event event) {
    return this;
  }

  /** Sees the shared object at the start, and after each write to what it read. */
  default Judge observe(Fields shared) {
    return this;
  }

  /**
   * Returns a hash of the judge, and gives the fingerprinter each event that it may yet ask about.
   */
  long hash(Fingerprinter fingerprinter);

  /** Returns whether it is a deviation for this thread to make its next call now. */
  default boolean holdsBack(int thread, int running) {
    return false;
  }

  /** Puts an event into words for a trace; empty to leave it out. */
  default String describe(Event event) {
    return "";
  }

  /** Returns the abstract state for a trace, if the judge keeps one. */
  default @Nullable Object image() {
    return null;
  }

  /** Returns whether the threads are right to wait for ever where they stand. */
  default boolean excusesWaiting() {
    return false;
  }

  /** Explains, if it can, why the threads cannot finish. */
  default @Nullable Violation explain(Violation stuck) {
    return null;
  }
}
