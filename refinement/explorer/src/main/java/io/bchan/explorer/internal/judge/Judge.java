package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fields;
import io.bchan.explorer.internal.memory.Fingerprinter;
import org.jspecify.annotations.Nullable;

/**
 * Follows an execution, and throws {@link Violation} when it goes wrong. A judge is part of the
 * state, so it never changes: it returns its successor.
 */
public interface Judge {
  /** Whether a thread may make its next call. */
  enum Leave {
    GO,
    WAIT,
    /** It may, since no other thread can; and it must not read stale values. */
    LAST_RESORT
  }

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

  default Leave leave(int thread, int running) {
    return Leave.GO;
  }

  /** Puts an event into words for a trace; empty to leave it out. */
  default String describe(Event event) {
    return "";
  }

  /** Returns the abstract state for a trace, if the judge keeps one. */
  default String image() {
    return "";
  }

  /** Explains, if it can, why the threads cannot finish. */
  default @Nullable Violation explain(Violation stuck) {
    return null;
  }
}
