package io.bchan.explorer.internal.memory;

/**
 * Two accesses to one location, not both reads nor both atomic, that happens-before leaves
 * unordered.
 */
public final class Race extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final String location;
  public final int earlierThread;
  public final int earlierPoint;
  public final String earlier;
  public final String later;

  Race(String location, Cell.Access first, int kind) {
    super(location, null, false, false);
    this.location = location;
    earlierThread = first.thread();
    earlierPoint = first.point();
    earlier = describe(first.kind());
    later = describe(kind);
  }

  private static String describe(int kind) {
    return (kind < Usage.ATOMIC_READ ? "plain " : "") + (kind % 2 == 0 ? "read" : "write");
  }
}
