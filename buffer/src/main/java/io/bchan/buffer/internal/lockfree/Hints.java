package io.bchan.buffer.internal.lockfree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The numbers that each side of an {@link MpmcChannel} keeps writing. They are in an array so that
 * a large channel can keep the sides two cache lines from everything, while a small one stays
 * small.
 */
final class Hints {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  /** In a smaller channel the sides share the lines of its slots anyway. */
  private static final int LEAST_PADDED = 32;

  private static final int GAP = 16;

  // The senders' cells follow the first gap.
  private static final int P = 0;
  private static final int LIMIT = 1;
  private static final int WHEN_FULL = 2;

  // The receivers' cells come before the last gap, and are counted from the end.
  private static final int WHEN_EMPTY = 2;
  private static final int C = 1;

  private static final int CELLS = 5;

  private Hints() {}

  static long[] forCapacity(int n) {
    long[] hints = new long[n < LEAST_PADDED ? CELLS : CELLS + 3 * GAP];
    setLimit(hints, n);
    setP(hints, 0); // See StackProbe.
    setC(hints, 0);
    return hints;
  }

  private static int senders(long[] hints, int cell) {
    return gap(hints) + cell;
  }

  private static int receivers(long[] hints, int cell) {
    return hints.length - gap(hints) - cell;
  }

  private static int gap(long[] hints) {
    return hints.length & GAP; // With no branch: that bit is set in just the longer length.
  }

  /**
   * Returns a sequence before which no slot is free. Acquire: else a send could land after a slot
   * that a receiver still finds free.
   */
  static long p(long[] hints) {
    return (long) CELL.getAcquire(hints, senders(hints, P));
  }

  /** Release: see p. A late store only makes the next sender look further. */
  static void setP(long[] hints, long sequence) {
    CELL.setRelease(hints, senders(hints, P), sequence);
  }

  /**
   * Returns a sequence before which there is room. Acquire: else an observer could see a send, and
   * not the receive that made its room.
   */
  static long limit(long[] hints) {
    return (long) CELL.getAcquire(hints, senders(hints, LIMIT));
  }

  /** Release: see limit. A late store only understates the room. */
  static void setLimit(long[] hints, long sequence) {
    CELL.setRelease(hints, senders(hints, LIMIT), sequence);
  }

  /**
   * Returns a sequence before which every message has left. Acquire: whoever skips to it sees the
   * slots before it as they ended.
   */
  static long c(long[] hints) {
    return (long) CELL.getAcquire(hints, receivers(hints, C));
  }

  /** Release: see c. A late store only makes the next receiver look further. */
  static void setC(long[] hints, long sequence) {
    CELL.setRelease(hints, receivers(hints, C), sequence);
  }

  /** Notes a refused send, and returns how many were sent since the last. */
  static long foundFull(long[] hints, long sequence) {
    return advance(hints, senders(hints, WHEN_FULL), sequence);
  }

  /** Notes a receive that found nothing. */
  static void foundEmpty(long[] hints, long sequence) {
    advance(hints, receivers(hints, WHEN_EMPTY), sequence);
  }

  static long sinceEmpty(long[] hints, long sequence) {
    return since(hints, receivers(hints, WHEN_EMPTY), sequence);
  }

  /** Opaque, as it steers only pauses. */
  private static long since(long[] hints, int index, long sequence) {
    return sequence - (long) CELL.getOpaque(hints, index);
  }

  private static long advance(long[] hints, int index, long sequence) {
    long moved = since(hints, index, sequence);
    if (moved != 0) {
      CELL.setOpaque(hints, index, sequence);
    }
    return moved;
  }
}
