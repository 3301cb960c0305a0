package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Field;
import org.jspecify.annotations.Nullable;

/**
 * Two accesses to one location, not both reads nor both atomic, that happens-before leaves
 * unordered.
 */
public final class Race extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final String location;

  /** Null for an element of an array. */
  public final transient @Nullable Field field;

  public final int earlierThread;
  public final int earlierPoint;
  public final String earlier;
  public final String later;

  Race(Obj obj, int slot, Cell.Access first, int kind) {
    super(obj.nameOf(slot), null, false, false);
    location = obj.nameOf(slot);
    field = obj.field(slot);
    earlierThread = first.thread();
    earlierPoint = first.point();
    earlier = describe(first.kind());
    later = describe(kind);
  }

  private static String describe(int kind) {
    return (kind < Usage.ATOMIC_READ ? "plain " : "") + (kind % 2 == 0 ? "read" : "write");
  }
}
