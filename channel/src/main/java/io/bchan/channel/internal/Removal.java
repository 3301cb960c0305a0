package io.bchan.channel.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the log of removals from the middle of a channel, which move the older messages up.
 * The log lets an iterator tell its own message from the same object queued twice. Entries point
 * only forwards, so those that no iterator needs are garbage. Not thread-safe.
 */
public final class Removal {
  private final long[] places;
  private @Nullable Removal next;

  private Removal(long[] places) {
    this.places = places;
  }

  /** Starts a log. */
  public static Removal none() {
    return new Removal(new long[0]);
  }

  /** Logs the removal of the messages at these ascending places, and returns the new entry. */
  public Removal then(long[] removed) {
    next = new Removal(removed);
    return next;
  }

  /** Returns where the later entries have moved a place to, or -1 if one removed its message. */
  long follow(long place) {
    for (Removal later = next; later != null; later = later.next) {
      int found = Arrays.binarySearch(later.places, place);
      if (found >= 0) {
        return -1;
      }
      int removedBefore = -found - 1;
      place += later.places.length - removedBefore;
    }
    return place;
  }
}
