package io.bchan.buffer;

import io.bchan.channel.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at a live ring from any thread. */
final class RingContents {
  /*
   * An observer reads a slot and then c. If c has not passed the slot, the sender cannot have
   * refilled it, so what was read belongs to this lap. The pointer words count their wraps, which
   * makes that comparison sound. A batch fills and clears slots with plain stores, so an observer
   * may race with it; it then reads null or a message, and c tells it whether to keep that.
   *
   * Each answer is about one moment, at which p was read between two equal readings of c. An
   * observer that the receiver overtakes goes on from the new c. So it tries again only because the
   * receiver has moved, and never waits for a side that has stopped.
   */

  /** A search that is overtaken this often is slower than the receiver, and takes a copy. */
  private static final int MOST_MISSES = 8;

  private RingContents() {}

  static int size(Ring<?> ring) {
    int lent = ring.removals.lentToThisThread();
    if (lent > 0) {
      return ring.held(ring.n) - lent;
    }
    long c = ring.cAcquire();
    long p = ring.pAcquire();
    for (long again; (again = ring.cAcquire()) != c; p = ring.pAcquire()) {
      c = again;
    }
    return (int) Math.min(end(ring, c, p) - ring.steps(c), ring.n);
  }

  static <T> @Nullable T peek(Ring<T> ring) {
    if (ring.removals.lentToThisThread() > 0) {
      return ring.next();
    }
    long word = ring.cAcquire();
    while (true) {
      T message = ring.at(word);
      if (message == null) {
        if (ring.pAcquire() <= word) {
          return null;
        }
        message = ring.at(word);
      }
      long c = ring.cAcquire();
      if (c > word) {
        word = c;
      } else if (message != null) {
        return message;
      } else {
        word = ring.plus(word, 1); // Cleared by a receive whose c3 is still to come.
      }
    }
  }

  static boolean contains(Ring<?> ring, Object wanted) {
    int misses = ring.removals.lentToThisThread() > 0 ? MOST_MISSES : 0;
    int moves = ring.removals.moves;
    long word = ring.cAcquire();
    long p = ring.pAcquire();
    while (misses < MOST_MISSES) {
      Object message = ring.at(word);
      long c = ring.cAcquire();
      if (message != null && wanted.equals(message)) {
        return true;
      }
      if (word >= p) {
        if (moves % 2 == 0 && moves == ring.removals.moves) {
          return false;
        }
        break;
      }
      word = ring.plus(word, 1);
      if (message == null || c >= word) {
        // Received before it was seen, so what has been sent since must be searched too.
        misses++;
        word = Math.max(word, c);
        p = ring.pAcquire();
      }
    }
    return snapshot(ring).messages().contains(wanted);
  }

  static <T> Snapshot<T> snapshot(Ring<T> ring) {
    // Keeps out a removal from the middle, in which a moving message would be seen twice.
    synchronized (ring.removals) {
      Copy<T> copy = new Copy<>(ring);
      while (!copy.catchUp()) {
        Thread.onSpinWait();
      }
      copy.dropBefore(copy.first + ring.removals.lentToThisThread());
      return new Snapshot<>(copy.messages, copy.first, ring.removals.serials);
    }
  }

  /** Returns the place after the newest message. One that peek can show counts before its p3. */
  private static long end(Ring<?> ring, long c, long p) {
    return p > c ? ring.steps(p) : ring.steps(c) + (ring.at(c) == null ? 0 : 1);
  }

  /** The messages at consecutive places. What one attempt has read soundly, the next one keeps. */
  private static final class Copy<T> {
    final Ring<T> ring;
    final List<T> messages = new ArrayList<>();
    long first;

    Copy(Ring<T> ring) {
      this.ring = ring;
    }

    /** Returns whether the copy has become all that the ring held at one moment. */
    boolean catchUp() {
      long c = ring.cAcquire();
      long p = ring.pAcquire();
      if (c != ring.cAcquire()) {
        return false;
      }
      long head = ring.steps(c);
      long end = end(ring, c, p);
      dropBefore(head);
      long unread = first + messages.size();
      long word = ring.plus(c, (int) (unread - head));
      for (long place = unread; place < end; place++, word = ring.plus(word, 1)) {
        T message = ring.at(word);
        if (message != null) {
          messages.add(message);
        } else {
          dropBefore(place + 1); // Received, and so is everything before it.
        }
      }
      long cAfter = ring.cAcquire();
      if (unread < end && ring.steps(cAfter) > unread) {
        dropBefore(ring.steps(cAfter));
      }
      // In the second case, what is missing was taken by a receive whose c3 is still to come.
      return first == head || (cAfter == c && ring.pAcquire() == p);
    }

    void dropBefore(long place) {
      if (place > first) {
        messages.subList(0, (int) Math.min(place - first, messages.size())).clear();
        first = place;
      }
    }
  }
}
