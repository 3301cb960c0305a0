package io.bchan.channel.internal;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Tells a channel's messages apart, though the same object may be queued twice and removal from the
 * middle moves the older ones up. Immutable.
 *
 * <p>A message's <i>place</i> is the number of messages that leave the channel before it, and its
 * <i>serial</i> is the number that were sent before it. They are equal until it is moved. This
 * table lists the runs of messages whose serials follow one another, so it is never longer than the
 * channel, however many removals there have been.
 */
public final class Serials {
  /** For a channel in which nothing has moved. */
  public static final Serials UNMOVED = new Serials(new long[] {0}, new long[] {0});

  /** Of the first message of each run, ascending. The last run has not moved, and has no end. */
  private final long[] places;

  private final long[] serials;

  private Serials(long[] places, long[] serials) {
    this.places = places;
    this.serials = serials;
  }

  /** Returns a table for a copy of some messages, whose places count from 0. */
  public static Serials of(long... serials) {
    long[] places = new long[serials.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = i;
    }
    return new Serials(places, serials);
  }

  /** Returns the serial of the message at a place that the head has not passed. */
  public long serialAt(long place) {
    int run = runOf(places, place);
    return serials[run] + (place - places[run]);
  }

  /** Returns a message's place. It is -1, or before the head, if the message has left. */
  public long placeOf(long serial) {
    long place = placeFrom(serial);
    return serialAt(place) == serial ? place : -1;
  }

  /** Returns the first place whose serial is this one or a later one. It may be before the head. */
  public long placeFrom(long serial) {
    int run = runOf(serials, serial);
    if (run < 0) {
      return places[0];
    }
    long place = places[run] + (serial - serials[run]);
    return run + 1 < places.length ? Math.min(place, places[run + 1]) : place;
  }

  /** Returns the table after a removal at these distances from the place {@code head}. */
  public Serials without(long head, BitSet distances) {
    int removed = distances.cardinality();
    long[] newPlaces = new long[places.length + removed];
    long[] newSerials = new long[newPlaces.length];
    int runs = 0;
    long place = head + removed;
    long expected = -1;
    int run = runOf(places, head);
    // Each round keeps the messages up to the next removal or the next run.
    for (long from = head, to; from != Long.MAX_VALUE; from = to) {
      from = head + distances.nextClearBit((int) (from - head));
      while (run + 1 < places.length && places[run + 1] <= from) {
        run++;
      }
      int gap = distances.nextSetBit((int) (from - head));
      to = run + 1 < places.length ? places[run + 1] : Long.MAX_VALUE;
      to = gap < 0 ? to : Math.min(to, head + gap);
      long serial = serials[run] + (from - places[run]);
      if (serial != expected) {
        newPlaces[runs] = place;
        newSerials[runs++] = serial;
      }
      expected = serial + (to - from);
      place += to - from;
    }
    return runs == newPlaces.length
        ? new Serials(newPlaces, newSerials)
        : new Serials(Arrays.copyOf(newPlaces, runs), Arrays.copyOf(newSerials, runs));
  }

  private static int runOf(long[] starts, long value) {
    int found = Arrays.binarySearch(starts, value);
    return found >= 0 ? found : -found - 2;
  }
}
