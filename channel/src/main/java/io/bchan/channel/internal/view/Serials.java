package io.bchan.channel.internal.view;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Tells a channel's messages apart, though the same object may be queued twice and removal from the
 * middle moves the older ones up. Immutable.
 *
 * <p>A message's <i>sequence</i> is the number of messages that leave the channel before it, and
 * its <i>serial</i> is the number that were sent before it. They are equal until it is moved. This
 * table lists the runs of messages whose serials follow one another, so it is never longer than the
 * channel, however many removals there have been.
 */
public final class Serials {
  /** For a channel in which nothing has moved. */
  public static final Serials UNMOVED = new Serials(new long[] {0}, new long[] {0});

  /** Of the first message of each run, ascending. The last run has not moved, and has no end. */
  private final long[] sequences;

  private final long[] serials;

  private Serials(long[] sequences, long[] serials) {
    this.sequences = sequences;
    this.serials = serials;
  }

  /** Returns a table for a copy of some messages, whose sequences count from 0. */
  public static Serials of(long... serials) {
    long[] sequences = new long[serials.length];
    for (int i = 0; i < sequences.length; i++) {
      sequences[i] = i;
    }
    return new Serials(sequences, serials);
  }

  /** Returns the serial of the message at a sequence that the head has not passed. */
  public long serialAt(long sequence) {
    int run = runOf(sequences, sequence);
    return serials[run] + (sequence - sequences[run]);
  }

  /** Returns a message's sequence. It is -1, or before the head, if the message has left. */
  public long sequenceOf(long serial) {
    long sequence = sequenceFrom(serial);
    return serialAt(sequence) == serial ? sequence : -1;
  }

  /**
   * Returns the first sequence whose serial is this one or a later one. It may be before the head.
   */
  public long sequenceFrom(long serial) {
    int run = runOf(serials, serial);
    if (run < 0) {
      return sequences[0];
    }
    long sequence = sequences[run] + (serial - serials[run]);
    return run + 1 < sequences.length ? Math.min(sequence, sequences[run + 1]) : sequence;
  }

  /** Returns the table after a removal at these distances from the sequence {@code head}. */
  public Serials without(long head, BitSet distances) {
    int removed = distances.cardinality();
    long[] newSequences = new long[sequences.length + removed];
    long[] newSerials = new long[newSequences.length];
    int runs = 0;
    long sequence = head + removed;
    long expected = -1;
    int run = runOf(sequences, head);
    // Each round keeps the messages up to the next removal or the next run.
    for (long from = head, to; from != Long.MAX_VALUE; from = to) {
      from = head + distances.nextClearBit((int) (from - head));
      while (run + 1 < sequences.length && sequences[run + 1] <= from) {
        run++;
      }
      int gap = distances.nextSetBit((int) (from - head));
      to = run + 1 < sequences.length ? sequences[run + 1] : Long.MAX_VALUE;
      to = gap < 0 ? to : Math.min(to, head + gap);
      long serial = serials[run] + (from - sequences[run]);
      if (serial != expected) {
        newSequences[runs] = sequence;
        newSerials[runs++] = serial;
      }
      expected = serial + (to - from);
      sequence += to - from;
    }
    return runs == newSequences.length
        ? new Serials(newSequences, newSerials)
        : new Serials(Arrays.copyOf(newSequences, runs), Arrays.copyOf(newSerials, runs));
  }

  private static int runOf(long[] starts, long value) {
    int found = Arrays.binarySearch(starts, value);
    return found >= 0 ? found : -found - 2;
  }
}
