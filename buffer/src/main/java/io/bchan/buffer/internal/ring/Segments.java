package io.bchan.buffer.internal.ring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which array holds the slot of each sequence of an {@link SpscChannel}. The sender alone decides.
 */
final class Segments {
  /*
   * The message that is sent after k others has the sequence k. Sequences are cut into numbered
   * segments, whose length is a power of two, and a directory gives each segment in use its array.
   * A segment is "spent" once c has passed it; its array is then all null.
   *
   * The sender gives a segment its array before it publishes the last message of the one before,
   * and changes that entry only when the segment is spent. So whoever has seen a message, or a
   * pointer, finds the right array for the next sequence.
   *
   * Where N fits in one segment, each segment is a lap of the same array. Otherwise a segment takes
   * the array of the oldest spent one, or a new array if none is spent.
   *
   * Renewal. G1 fences after each store into an array that has been through a collection. So such
   * an array is not given to another segment: a new one takes its place. A ring that was not made
   * whole also drops its other spent arrays of that age, and so shrinks. Both stop when the
   * GcEpoch's budget is used up. No array refers to another, so a promoted one keeps nothing alive.
   */

  /** Long enough that entering one costs little, and far too short to be born old. */
  private static final int USUAL_SHIFT = 12;

  private static final int GREATEST_SHIFT = 15;

  /** A larger ring starts with one array, and has more only while it needs them. */
  private static final int LARGEST_MADE_WHOLE = 1 << 16;

  private static final byte MARGIN = 32;
  private static final int LEAST_WITH_MARGINS = 128;

  /** An array is used so often before it is replaced, so that a quiet ring seldom allocates. */
  private static final int LAPS_PER_RENEWAL = 16;

  /**
   * Asking for the heap's size takes a lock in the JVM, so it is done once in so many sequences.
   * Under generational ZGC, that is how a ring learns of young collections.
   */
  private static final int MESSAGES_PER_HEAP_CHECK = 1 << 17;

  /** An allocation that fails has cost a full collection, so no other is tried for this long. */
  private static final int MESSAGES_AFTER_A_FULL_HEAP = 1 << 28;

  /** The same for a ring that can shrink, and so may be what fills the heap. */
  private static final int MESSAGES_BEFORE_SHRINKING = 1 << 21;

  private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(Object[][].class);

  /** By segment number, modulo its length, which is a power of two. */
  final @Nullable Object[] @Nullable [] directory;

  /** A segment has 2^shift sequences. */
  final byte shift;

  /** Unused slots at each end of an array, to keep its length and its neighbours on other lines. */
  final byte margin;

  /** Whether N is more than one segment. */
  final boolean many;

  /** Whether the ring has, from the start and for ever, all the arrays that it can need. */
  private final boolean whole;

  /** The fewest segments from one renewal to the next. */
  private final int gap;

  /** Of many segments, the first in the directory. Spare arrays have numbers below 0. */
  private long oldest;

  /** The first segment whose array was made in this epoch. */
  private long firstYoung;

  /** No renewal begins before this segment. */
  private long due;

  GcEpoch epoch = GcEpoch.now();

  Segments(int n, int shift, int gap, boolean whole) {
    this.shift = (byte) shift;
    this.gap = gap;
    this.whole = whole;
    due = gap;
    margin = n < LEAST_WITH_MARGINS ? 0 : MARGIN;
    many = n > 1 << shift;
    int most = mostArrays(n, shift);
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
    boolean whole = n <= LARGEST_MADE_WHOLE;
    int arrays = n <= 1 << shift ? 1 : whole ? mostArrays(n, shift) : 2;
    int gap = Math.max(LAPS_PER_RENEWAL * arrays, (1 << USUAL_SHIFT) >> shift);
    return new Segments(n, shift, gap, whole);
  }

  /** Returns how many segments N sequences, and the one after them, can touch. */
  private static int mostArrays(int n, int shift) {
    return ((n - 1) >> shift) + 2;
  }

  private static int log2Up(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value - 1);
  }

  /** Returns the index of a sequence's slot in its array. */
  int indexOf(long sequence) {
    return margin + ((int) sequence & ((1 << shift) - 1));
  }

  /** Returns the number of sequences from this one to the end of its segment, at least 1. */
  int toEnd(long sequence) {
    return (1 << shift) - ((int) sequence & ((1 << shift) - 1));
  }

  /** Returns the first sequence of this one's segment. */
  long startOf(long sequence) {
    return sequence >> shift << shift;
  }

  /** Returns the array of a sequence from c to p. For the two sides. */
  @Nullable Object[] arrayOf(long sequence) {
    return Objects.requireNonNull(entry(sequence >> shift));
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
   * Gives the sequences after {@code p}, up to {@code last}, their arrays, given a c that is at
   * most N before the last. If this throws, or nothing is sent, it may be called again.
   */
  void provide(long p, long last, long c) {
    for (long next = (p >> shift) + 1; next <= last >> shift; next++) {
      noticeCollection(next);
      if (!many) {
        @Nullable Object[] array = reuse(next - 1, next);
        if (entry(next) != array) { // A store would take this line from the receiver on every lap.
          setEntry(next, array);
        }
      } else if (entry(next) == null) {
        setEntry(next, takeSpent(c >> shift, next));
      }
    }
  }

  private void noticeCollection(long next) {
    if (next < due) {
      return;
    }
    if ((next << shift) % MESSAGES_PER_HEAP_CHECK == 0
        && (next - due) << shift > MESSAGES_PER_HEAP_CHECK) {
      epoch.endIfTheHeapShrank();
    }
    if (epoch.isOver()) {
      try {
        epoch = GcEpoch.now();
        firstYoung = next;
        due = next + gap;
      } catch (OutOfMemoryError e) {
        putOffRenewal(next);
      }
    }
  }

  private @Nullable Object[] takeSpent(long firstUnspent, long next) {
    if (oldest == firstUnspent) {
      return newArray();
    }
    while (!whole && oldest + 1 < firstUnspent && givesUp(oldest, true)) {
      setEntry(oldest, null);
      oldest++;
    }
    @Nullable Object[] array = reuse(oldest, next);
    setEntry(oldest, null);
    oldest++;
    return array;
  }

  /** Returns, for the next segment, an earlier one's array or a new one in its place. */
  private @Nullable Object[] reuse(long segment, long next) {
    if (givesUp(segment, false)) {
      try {
        return newArray();
      } catch (OutOfMemoryError e) {
        putOffRenewal(next);
      }
    }
    return arrayOf(segment << shift);
  }

  private boolean givesUp(long segment, boolean dropped) {
    return segment < firstYoung && epoch.allows(arrayLength(), dropped);
  }

  /** Old arrays are slower, but they serve. */
  private void putOffRenewal(long next) {
    firstYoung = Long.MIN_VALUE;
    due = next + ((whole ? MESSAGES_AFTER_A_FULL_HEAP : MESSAGES_BEFORE_SHRINKING) >> shift);
  }

  private @Nullable Object[] newArray() {
    return new Object[arrayLength()];
  }

  private int arrayLength() {
    return margin + (1 << shift) + margin;
  }
}
