package io.bchan.buffer.internal;

import io.bchan.channel.internal.waiting.WaitPolicy;

/** The pauses by which one side of a channel lets the other get ahead. */
public final class Backoff {
  /*
   * Sides that work close together pass each cache line back and forth: of slots, and of new
   * messages too. A processor fetches dozens of lines ahead of a reader, so a receiver need not
   * catch up to take lines that the sender is about to write. Both then move one line for each trip
   * between the cores, and neither finds the ring empty or full. So there are two pauses: after
   * catching up, and now and then for a receiver that follows closely.
   */

  /** Spins for each message of a chase: enough that the next chase is longer. */
  private static final int SPINS_PER_MESSAGE = 4;

  /** A spin takes up to 50 ns, depending on the processor, so a long pause watches the clock. */
  private static final int MOST_SPINS = 128;

  private static final int SPINS_PER_READING = 32;

  /** With one more round of spins, about 3 us. */
  private static final long LAST_READING_NANOS = 2_000;

  /** In a smaller ring the other side would run out of slots during any pause. */
  private static final int LEAST_CAPACITY = 32;

  /** A smaller ring has no room for the sender to get clear of the receiver's fetching. */
  private static final int LEAST_PACED = 512;

  /** A receiver that finds the ring empty more often than this is not following closely. */
  public static final int SHORTEST_STREAM = 64;

  public static final int SHORTEST_STRETCH = 128;
  private static final int LONGEST_STRETCH = 1024;
  private static final int LONGEST_LEAD = 8192;

  /** Fewer messages than fill a cache line are no stream. */
  private static final int SHORTEST_LEAD = 16;

  /** About how many new messages a sender sends during one spin. */
  private static final int MESSAGES_PER_SPIN = 2;

  /** Enough for the winner of a slot to go on alone for about a hundred more. */
  private static final int SPINS_PER_LOSS = 64;

  /** Enough for a running sender to send again, though it has just lost its cache line. */
  private static final int SPINS_PER_GLANCE = 32;

  private Backoff() {}

  /** Pauses after catching up with the other side, unless that took a lone message. */
  public static void afterChase(long messages, int n) {
    if (messages > 1 && n >= LEAST_CAPACITY) {
      pause(Math.min(SPINS_PER_MESSAGE * messages, n / 8));
    }
  }

  /** Pauses after losing a slot to another thread, which then has the cache line to itself. */
  public static void afterLoss(int losses) {
    pause(SPINS_PER_LOSS * (long) losses);
  }

  /**
   * Returns how many messages a receiver takes before it looks at the sender's lead again: few
   * while that is short, or it would use up what each pause gains.
   */
  public static int stretch(long held, int n) {
    return n < LEAST_PACED
        ? Integer.MAX_VALUE
        : (int) Math.max(SHORTEST_STRETCH, Math.min(held / 2, LONGEST_STRETCH));
  }

  /** Returns how far ahead the sender should be. */
  public static int lead(int n) {
    return n < LEAST_PACED ? 0 : Math.min(n / 2, LONGEST_LEAD);
  }

  /** The same for the lock-free channel, whose senders cannot overlap their cache misses. */
  public static int longLead(int n) {
    return lead(n) * 3 / 2;
  }

  /** Pauses in mid-stream, for about as long as the sender needs to regain its lead. */
  public static void keepBehind(long held, int lead) {
    if (held >= SHORTEST_LEAD) {
      pause((lead - held) / MESSAGES_PER_SPIN);
    }
  }

  /** If the senders are only a little ahead, pauses long enough to see whether one is running. */
  public static boolean glance(long held, int lead) {
    boolean close = held >= SHORTEST_LEAD && held < lead;
    pause(close ? SPINS_PER_GLANCE : 0);
    return close;
  }

  private static void pause(long spins) {
    boolean timed = spins > 2 * SPINS_PER_READING;
    long start = timed ? System.nanoTime() : 0;
    for (long left = Math.min(spins, MOST_SPINS); left > 0; left -= SPINS_PER_READING) {
      WaitPolicy.pause((int) Math.min(left, SPINS_PER_READING));
      if (timed && System.nanoTime() - start > LAST_READING_NANOS) {
        return;
      }
    }
  }
}
