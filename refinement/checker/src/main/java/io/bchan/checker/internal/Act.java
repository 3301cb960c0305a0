package io.bchan.checker.internal;

import org.jspecify.annotations.Nullable;

/** What happens in a step. */
public sealed interface Act {
  /** Puts it into words. */
  String text();

  /** An action of a spec; or of a thread, on a lock, another thread or nothing. */
  record Named(String text) implements Act {}

  /** The start of a call. */
  record Call(String text) implements Act {}

  /** What the thread's call gave. A batch gives several. */
  record Answer(String text) implements Act {}

  /** The thread will never finish. */
  record Stuck(String text) implements Act {}

  /** The last {@code lap} steps happen again, this many times. */
  record Repeat(int lap, int times) implements Act {
    @Override
    public String text() {
      return "(%s, %s more times)"
          .formatted(lap == 1 ? "that step" : "those " + lap + " steps", times);
    }
  }

  /**
   * An access to memory.
   *
   * @param mode how strongly it is ordered
   * @param latest the location's newest value, if this reads an older one or is ordered before it
   */
  record Access(Verb verb, String path, Value value, String mode, @Nullable Value latest)
      implements Act {
    @Override
    public String text() {
      return verb.word + " " + path + " = " + value.text() + " (" + mode + ")";
    }

    /** Returns what is odd about it, or "". */
    public String warning() {
      if (latest == null) {
        return "";
      }
      return (verb == Verb.WRITE
              ? "delayed: ordered before the write of "
              : "stale: the latest is ")
          + latest.text();
    }
  }

  /** The kinds of access. */
  enum Verb {
    READ("read"),
    WRITE("write"),
    UPDATE("update"),
    CAS("CAS"),
    FAILED_CAS("failed CAS");

    private final String word;

    Verb(String word) {
      this.word = word;
    }

    /** Returns whether it stores a value. */
    public boolean writes() {
      return this != READ && this != FAILED_CAS;
    }
  }
}
