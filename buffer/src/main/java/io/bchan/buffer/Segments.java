package io.bchan.buffer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which array holds the slot of each place of a {@link Ring}. The sender alone decides. */
final class Segments {
  /*
   * The message that is sent after k others has the place k. Places are cut into numbered segments,
   * whose length is a power of two, and a directory gives each segment in use its array. A segment
   * is "spent" once c has passed it; its array is then all null.
   *
   * The sender gives a segment its array before it publishes the last message of the one before, and
   * changes that entry only when the segment is spent. So whoever has seen a message, or a pointer,
   * finds the right array for the next place.
   *
   * Where N fits in one segment, each segment is a lap of the same array. Otherwise a segment takes
   * the array of the oldest spent one, or a new array if none is spent.
   *
   * Renewal. G1 fences after each store into an array that has been through a collection. So such an
   * array is not given to another segment: a new one takes its place. Other spent arrays of that age
   * are dropped, which lets a large ring shrink. No array refers to another, so a promoted one keeps
   * nothing alive.
   */

  /** Long enough that entering one costs little, and far too short to be born old. */
  private static final int USUAL_SHIFT = 12;

  private static final int GREATEST_SHIFT = 15;

  /** A larger ring starts with one array. */
  private static final int LARGEST_MADE_WHOLE = 1 << 16;

  private static final int MARGIN = 32;
  private static final int LEAST_WITH_MARGINS = 128;

  /** Asking for the heap's size takes a lock in the JVM, so it is done once in so many places. */
  private static final int PLACES_PER_HEAP_CHECK = 1 << 20;

  private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Object[][].class);

  /** By segment number, modulo its length, which is a power of two. */
  final @Nullable Object[] @Nullable [] directory;

  /** A segment has 2^shift places. */
  final int shift;

  /** Unused slots at each end of an array, to keep its length and its neighbours on other lines. */
  final int margin;

  /** Whether N is more than one segment. */
  final boolean many;

  /** The fewest segments from one renewal to the next, so that a quiet ring seldom allocates. */
  private final int gap;

  /** Of many segments, the first in the directory. Spare arrays have numbers below 0. */
  private long oldest;

  /** The first segment whose array was made in this era. */
  private long firstYoung;

  Era era = Era.now();

  Segments(int n, int shift, int gap, boolean whole) {
    this.shift = shift;
    this.gap = gap;
    margin = n < LEAST_WITH_MARGINS ? 0 : MARGIN;
    many = n > 1 << shift;
    // N places, and the one after them, touch this many segments at most.
    int most = ((n - 1) >> shift) + 2;
    directory = new Object[many ? 1 << log2Up(most + 1) : 2][];
    oldest = many && whole ? 1 - most : 0;
    firstYoung = oldest;
    for (long segment = oldest; segment <= 0; segment++) {
      setEntry(segment, newArray());
    }
  }

  /** A small ring's array is longer than N, so that when it is full its two ends are apart. */
  static Segments forCapacity(int n) {
    int shift =
        n <= 1 << USUAL_SHIFT
            ? log2Up(n + n / 4)
            : Math.min(Math.max(log2Up(n) - 13, USUAL_SHIFT), GREATEST_SHIFT);
    return new Segments(n, shift, 1 << Math.max(USUAL_SHIFT - shift, 0), n <= LARGEST_MADE_WHOLE);
  }

  private static int log2Up(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value - 1);
  }

  /** Returns the index of a place's slot in its array. */
  int indexOf(long place) {
    return margin + ((int) place & ((1 << shift) - 1));
  }

  /** Returns the number of places from this one to the end of its segment, at least 1. */
  int toEnd(long place) {
    return (1 << shift) - ((int) place & ((1 << shift) - 1));
  }

  /** Returns the array of a place from c to p. For the two sides. */
  @Nullable Object[] arrayOf(long place) {
    return Objects.requireNonNull(entry(place >> shift));
  }

  /**
   * Returns a segment's array; anything, if the segment is spent. Acquire: an observer that finds
   * the entry changed then sees the p and c of that time, and not a ring that seems empty.
   */
  @Nullable Object @Nullable [] entry(long segment) {
    return (Object[]) ENTRY.getAcquire(directory, (int) segment & (directory.length - 1));
  }

  /** Release: see {@link #entry}. */
  private void setEntry(long segment, @Nullable Object @Nullable [] array) {
    ENTRY.setRelease(directory, (int) segment & (directory.length - 1), array);
  }

  /**
   * Gives the places after {@code p}, up to {@code last}, their arrays, given a c that is at most N
   * before the last. If this throws, or nothing is sent, it may be called again.
   */
  void provide(long p, long last, long c) {
    for (long next = (p >> shift) + 1; next <= last >> shift; next++) {
      noticeCollection(next);
      if (!many) {
        @Nullable Object[] array = reuse(next - 1);
        if (entry(next) != array) { // A store would take this line from the receiver on every lap.
          setEntry(next, array);
        }
      } else if (entry(next) == null) {
        setEntry(next, takeSpent(c >> shift));
      }
    }
  }

  private void noticeCollection(long next) {
    if ((next << shift) % PLACES_PER_HEAP_CHECK == 0) {
      era.endIfTheHeapShrank();
    }
    if (next - firstYoung >= gap && era.isOver()) {
      firstYoung = next;
      try {
        era = Era.now();
      } catch (OutOfMemoryError e) {
        // Renewal is only for speed, and is tried again later.
      }
    }
  }

  private @Nullable Object[] takeSpent(long firstUnspent) {
    if (oldest == firstUnspent) {
      return newArray();
    }
    for (; oldest < firstYoung && oldest + 1 < firstUnspent; oldest++) {
      setEntry(oldest, null);
    }
    @Nullable Object[] array = reuse(oldest);
    setEntry(oldest, null);
    oldest++;
    return array;
  }

  /** Returns a segment's array if that is young, and otherwise a new one if there is room. */
  private @Nullable Object[] reuse(long segment) {
    if (segment < firstYoung) {
      try {
        return newArray();
      } catch (OutOfMemoryError e) {
        // The old one is slower, but serves.
      }
    }
    return arrayOf(segment << shift);
  }

  private @Nullable Object[] newArray() {
    return new Object[margin + (1 << shift) + margin];
  }
}
