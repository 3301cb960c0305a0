package io.bchan.buffer;

import io.bchan.channel.internal.Removal;
import io.bchan.channel.internal.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ring as a collection: looking at it from any thread, and removal by the receiver. */
final class RingContents<T> {
  /*
   * An observer reads a slot and then c. If c has not passed the slot, the sender cannot have
   * refilled it, so what was read belongs to this lap. The pointer words count their wraps, which
   * makes that comparison sound. A batch fills and clears slots with plain stores, so an observer
   * may race with it; it then reads null or a message, and c tells it whether to keep that.
   *
   * Removal from the middle moves the older messages up and then discards at the head, so it
   * touches only slots that the receiver owns. This object's monitor keeps it apart from a
   * snapshot, which would otherwise see a moving message twice. No send or receive takes the
   * monitor, and no user's code runs inside it.
   */

  private final Ring<T> ring;

  /** The monitor guards it. */
  private Removal lastRemoval = Removal.none();

  RingContents(Ring<T> ring) {
    this.ring = ring;
  }

  int size() {
    // c first: a stale c overstates, so a ring that was never empty is not reported empty.
    long c = ring.cAcquire();
    long size = ring.steps(ring.pAcquire()) - ring.steps(c);
    if (size <= 0) {
      // What peek can show must be counted, though its p3 is still to come.
      return at(c) == null ? 0 : 1;
    }
    return (int) Math.min(size, ring.n);
  }

  @Nullable T peek() {
    long word = ring.cAcquire();
    while (true) {
      T message = at(word);
      if (message == null) {
        if (ring.pAcquire() <= word) {
          return null;
        }
        message = at(word);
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

  synchronized Snapshot<T> snapshot() {
    // p before c, so that they are at most N apart.
    long sent = ring.steps(ring.pAcquire());
    long word = ring.cAcquire();
    long first = ring.steps(word);
    List<T> messages = new ArrayList<>((int) Math.max(0, sent - first));
    // At least one place: what peek can show must be listed, though its p3 is still to come.
    long stop = Math.max(sent, first + 1);
    for (long place = first; place < stop; place++, word = ring.plus(word, 1)) {
      T message = at(word);
      if (message != null) {
        messages.add(message);
      } else {
        // Received, and so is everything before it.
        messages.clear();
        first = place + 1;
      }
    }
    int stale = (int) Math.max(0, Math.min(ring.steps(ring.cAcquire()) - first, messages.size()));
    return new Snapshot<>(messages.subList(stale, messages.size()), first + stale, lastRemoval);
  }

  int drain(Consumer<? super T> sink, int most) {
    int held = ring.held(most);
    int moved = 0;
    while (moved < held) {
      long c = ring.cAcquire();
      T message = at(c);
      if (message == null) {
        break; // The sink has itself received from this channel.
      }
      sink.accept(message);
      moved++;
      if (ring.cAcquire() == c) {
        ring.discard(1);
      }
    }
    return moved;
  }

  boolean removeEqual(Object wanted) {
    long c = ring.cAcquire();
    int held = ring.held(ring.n);
    for (int i = 0; i < held; i++) {
      if (wanted.equals(at(ring.plus(c, i)))) {
        if (ring.cAcquire() != c) {
          return removeEqual(wanted); // The equals method has itself received from this channel.
        }
        BitSet distances = new BitSet();
        distances.set(i);
        remove(distances);
        return true;
      }
    }
    return false;
  }

  synchronized boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    long received = ring.steps(ring.cAcquire());
    BitSet distances = new BitSet();
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      long place = snapshot.placeNow(i);
      if (place >= received) {
        distances.set((int) (place - received));
      }
    }
    if (distances.isEmpty()) {
      return false;
    }
    remove(distances);
    return true;
  }

  /** Removes the messages at the given distances from the head. */
  private synchronized void remove(BitSet distances) {
    long c = ring.cAcquire();
    int count = distances.cardinality();
    if (count < distances.length()) {
      long received = ring.steps(c);
      lastRemoval = lastRemoval.then(distances.stream().mapToLong(d -> received + d).toArray());
      int to = distances.length() - 1;
      for (int from = to - 1; from >= 0; from--) {
        if (!distances.get(from)) {
          copy(ring.plus(c, from), ring.plus(c, to--));
        }
      }
      // While the spare slots are cleared, peek may look past the first: let it find the head.
      for (; to > 0; to--) {
        copy(ring.plus(c, count), ring.plus(c, to));
      }
    }
    ring.discard(count);
  }

  private void copy(long from, long to) {
    ring.storeRelease(ring.indexOf(to), Objects.requireNonNull(at(from)));
  }

  private @Nullable T at(long word) {
    return ring.loadAcquire(ring.indexOf(word));
  }
}
