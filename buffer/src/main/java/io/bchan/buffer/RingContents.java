package io.bchan.buffer;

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

  /** How many messages have been removed other than by a receive. Written in the monitor. */
  private long removals;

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
    return new Snapshot<>(messages.subList(stale, messages.size()), first + stale, removals);
  }

  int drain(Consumer<? super T> sink, int most) {
    int held = ring.held(most);
    int moved = 0;
    while (moved < held) {
      long c = ring.c;
      T message = at(c);
      if (message == null) {
        break; // The sink has itself received from this channel.
      }
      sink.accept(message);
      moved++;
      if (ring.c == c) {
        ring.discard(1);
      }
    }
    return moved;
  }

  boolean removeEqual(Object wanted) {
    long c = ring.c;
    int held = ring.held(ring.n);
    for (int i = 0; i < held; i++) {
      if (wanted.equals(at(ring.plus(c, i)))) {
        if (ring.c != c) {
          return removeEqual(wanted); // The equals method has itself received from this channel.
        }
        BitSet places = new BitSet();
        places.set(i);
        remove(places);
        return true;
      }
    }
    return false;
  }

  synchronized boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    int held = ring.held(ring.n);
    long received = ring.steps(ring.c) - snapshot.first;
    long drift = removals - snapshot.removals;
    BitSet places = new BitSet();
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      long last = Math.min(i - received + drift, held - 1);
      for (long place = Math.max(i - received, places.length()); place <= last; place++) {
        if (at(ring.plus(ring.c, (int) place)) == snapshot.messages.get(i)) {
          places.set((int) place);
          break;
        }
      }
    }
    if (places.isEmpty()) {
      return false;
    }
    remove(places);
    snapshot.removals += places.cardinality();
    return true;
  }

  /** Removes the messages at the given distances from the head. */
  private synchronized void remove(BitSet places) {
    int to = places.length() - 1;
    for (int from = to - 1; from >= 0; from--) {
      if (!places.get(from)) {
        T message = Objects.requireNonNull(at(ring.plus(ring.c, from)));
        ring.storeRelease(ring.indexOf(ring.plus(ring.c, to--)), message);
      }
    }
    removals += to + 1;
    ring.discard(to + 1);
  }

  private @Nullable T at(long word) {
    return ring.loadAcquire(ring.indexOf(word));
  }
}
