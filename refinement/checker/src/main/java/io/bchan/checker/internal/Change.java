package io.bchan.checker.internal;

/**
 * One difference between two states.
 *
 * @param path where, such as {@code ring[0].published}; empty for the whole of a nameless value
 */
public record Change(String path, Kind kind, Value value) {
  /** What happened at the path, and so what the value is. */
  public enum Kind {
    /** It has this value now. */
    BECAME,
    /** The value went into a sequence there, ahead of others. */
    INSERTED,
    /** The value was there, and its place is gone. */
    REMOVED,
    /** The set there gained these members. */
    GAINED,
    /** The set there lost these members. */
    LOST,
    /** There are this many more changes within it. */
    MORE
  }

  /** Prints it. */
  public String text() {
    return switch (kind) {
      case BECAME -> path.isEmpty() ? value.text() : path + "=" + value.text();
      case INSERTED -> path + "=" + value.text() + " inserted";
      case REMOVED -> path + " removed";
      case GAINED -> path + "+=" + value.text();
      case LOST -> path + "-=" + value.text();
      case MORE -> "and " + value.text() + " more" + (path.isEmpty() ? "" : " in " + path);
    };
  }
}
