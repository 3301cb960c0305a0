package io.bchan.buffer.internal.ring;

import io.bchan.channel.internal.view.Contents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at a live ring from any thread. */
record SpscContents<T>(SpscChannel<T> ring) implements Contents<T> {
  /*
   * An observer reads a slot and then c. If c has not passed the sequence, the sender cannot have
   * refilled the slot or moved its array, so what was read belongs to that sequence. A batch fills
   * and clears slots with plain stores, so an observer may race with it; it then reads null or a
   * message, and c tells it whether to keep that.
   *
   * Each answer is about one moment, at which p was read between two equal readings of c. An
   * observer that the receiver overtakes goes on from the new c. So it tries again only because the
   * receiver has moved, and never waits for a side that has stopped. One that cannot keep up
   * settles for its best attempt.
   */

  /** A search that is overtaken this often is slower than the receiver, and takes a copy. */
  private static final int MOST_MISSES = 8;

  /** Attempts, or slots read beyond two copies, before an observer settles: some milliseconds. */
  private static final int MOST_EFFORT = 1 << 17;

  static int size(SpscChannel<?> ring) {
    long size = 0;
    long leastMoved = Long.MAX_VALUE;
    long c = ring.cAcquire();
    for (int attempt = 0; leastMoved > 0 && attempt < MOST_EFFORT; attempt++) {
      long p = ring.pAcquire();
      long after = ring.cAcquire();
      if (after - c < leastMoved) {
        leastMoved = after - c;
        size = end(ring, c, p) - c;
      }
      c = after;
    }
    return (int) Math.min(size, ring.n);
  }

  @Override
  public @Nullable T peek() {
    long sequence = ring.cAcquire();
    while (true) {
      T message = ring.at(sequence);
      if (message == null) {
        if (ring.pAcquire() <= sequence) {
          return null;
        }
        message = ring.at(sequence);
      }
      long c = ring.cAcquire();
      if (c > sequence) {
        sequence = c;
      } else if (message != null) {
        return message;
      } else {
        sequence++; // Cleared by a receive whose c3 is still to come.
      }
    }
  }

  @Override
  public boolean contains(Object wanted) {
    int misses = 0;
    int moves = ring.removals.moves;
    long sequence = ring.cAcquire();
    long p = ring.pAcquire();
    while (misses < MOST_MISSES) {
      Object message = ring.at(sequence);
      long c = ring.cAcquire();
      if (message != null && wanted.equals(message)) {
        return true;
      }
      if (sequence >= p) {
        if (moves % 2 == 0 && moves == ring.removals.moves) {
          return false;
        }
        break;
      }
      sequence++;
      if (message == null || c >= sequence) {
        // Received before it was seen, so what has been sent since must be searched too.
        misses++;
        sequence = Math.max(sequence, c);
        p = ring.pAcquire();
      }
    }
    return copy().contains(wanted);
  }

  @Override
  public List<T> copy() {
    return cursor().messages;
  }

  @Override
  public boolean isLive() {
    return false;
  }

  @Override
  public Snapshot<T> cursor() {
    // Keeps out a removal from the middle, in which a moving message would be seen twice.
    synchronized (ring.removals) {
      Copy<T> copy = new Copy<>(ring);
      while (!copy.catchUp() && !copy.settles()) {
        Thread.onSpinWait();
      }
      return new Snapshot<>(copy.messages, copy.first, ring.removals);
    }
  }

  /** Returns the sequence after the newest message. One that peek can show counts before its p3. */
  private static long end(SpscChannel<?> ring, long c, long p) {
    return p > c ? p : c + (ring.at(c) == null ? 0 : 1);
  }

  /**
   * The messages at consecutive sequences. What one attempt has read soundly, the next one keeps.
   */
  private static final class Copy<T> {
    final SpscChannel<T> ring;
    final List<T> messages = new ArrayList<>();
    long first;
    long attempts;
    long slotsRead;
    long mostHeld;

    /** How many of the newest sequences an attempt reads. */
    long window;

    Copy(SpscChannel<T> ring) {
      this.ring = ring;
      window = ring.n;
    }

    /** Returns whether the copy has become all that the ring held at one moment. */
    boolean catchUp() {
      attempts++;
      long c = ring.cAcquire();
      long p = ring.pAcquire();
      boolean oneMoment = c == ring.cAcquire();
      long end = Math.min(end(ring, c, p), c + ring.n);
      mostHeld = Math.max(mostHeld, end - c);
      dropBefore(Math.max(c, end - window));
      long unread = first + messages.size();
      if (unread < end) {
        read(unread, (int) (end - unread));
      }
      long cAfter = ring.cAcquire();
      if (unread < end && cAfter > unread) {
        dropBefore(cAfter);
      }
      // In the second case, what is missing was taken by a receive whose c3 is still to come.
      return oneMoment && (first == c || (cAfter == c && ring.pAcquire() == p));
    }

    /**
     * Returns whether to stop with what there is, which was all held at one moment. If all that was
     * read had been received by then, the next attempt reads less.
     */
    boolean settles() {
      if (attempts <= MOST_EFFORT && slotsRead <= 2 * mostHeld + MOST_EFFORT) {
        return false;
      }
      window = Math.max(Math.min(window, mostHeld) / 8, 1);
      return !messages.isEmpty();
    }

    /** Adds the next {@code count} sequences. Newest first, so that no receiver can outrun it. */
    @SuppressWarnings("unchecked") // Only messages are stored.
    private void read(long sequence, int count) {
      @Nullable Object[] found = new Object[count];
      int missing = count;
      for (; missing > 0; missing--) {
        found[missing - 1] = ring.at(sequence + missing - 1);
        if (found[missing - 1] == null) {
          dropBefore(sequence + missing); // Received, and so is everything before it.
          break;
        }
      }
      slotsRead += count;
      messages.addAll((List<T>) Arrays.asList(found).subList(missing, count));
    }

    void dropBefore(long sequence) {
      if (sequence > first) {
        messages.subList(0, (int) Math.min(sequence - first, messages.size())).clear();
        first = sequence;
      }
    }
  }
}
