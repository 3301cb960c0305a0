package io.bchan.buffer.internal.ring;

import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.view.Removals;
import io.bchan.channel.internal.view.Serials;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The receiver's other ways to take messages out of a ring: to a sink, and from the middle. */
final class SpscRemovals<T> implements Removals<T> {
  /*
   * Removal from the middle moves the older messages up and then discards at the head, so it
   * touches only slots that the receiver owns. This object's monitor keeps it apart from a
   * snapshot. No user's code runs inside the monitor.
   *
   * A message stays at the head while a sink has it, so that a sink that throws loses nothing. It
   * is then "lent": the sink's own calls pass over it, and what they take is removed from behind
   * it.
   */

  private final SpscChannel<T> ring;

  /** Written by the receiver, inside the monitor. */
  Serials serials = Serials.UNMOVED;

  /**
   * Odd while messages are being moved up. Volatile: tells a search that it may have missed one.
   */
  volatile int moves;

  /** Volatile: other threads read it, though only to compare it with themselves. */
  private volatile @Nullable Thread drainer;

  SpscRemovals(SpscChannel<T> ring) {
    this.ring = ring;
  }

  /** Returns how many messages the sinks that this thread is inside have. From any thread. */
  int lentToThisThread() {
    return drainer == Thread.currentThread() ? ring.lent : 0;
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    // Once a sink has returned, its message must go.
    StackProbe.check();
    int lent = ring.lent;
    int count = ring.available(most);
    if (count == 0) {
      return 0;
    }
    Thread outer = drainer;
    drainer = Thread.currentThread();
    try {
      int moved = 0;
      for (T message; moved < count && (message = ring.next()) != null; moved++) {
        ring.lendNext();
        sink.accept(message);
        ring.lent = lent;
        ring.take(1);
      }
      return moved;
    } finally {
      ring.lent = lent;
      drainer = outer;
    }
  }

  /** The equals method may itself take messages; the search then finds its way by serials. */
  @Override
  public boolean removeEqual(Object wanted) {
    long sequence = firstAvailable();
    long lastSerial = serials.serialAt(sequence + ring.available(ring.n)) - 1;
    while (true) {
      Serials table = serials;
      long c = ring.cAcquire();
      long end = firstAfter(lastSerial);
      boolean equal = false;
      for (; sequence < end; sequence++) {
        equal = wanted.equals(ring.at(sequence));
        if (equal || ring.cAcquire() != c) {
          break;
        }
      }
      if (sequence >= end) {
        return false;
      }
      long serial = table.serialAt(sequence);
      BitSet distances = new BitSet();
      if (equal && choose(serial, distances)) {
        remove(distances);
        return true;
      }
      sequence = firstAfter(serial);
    }
  }

  /**
   * Returns the first sequence that can be taken from and whose message was sent after this one.
   */
  private long firstAfter(long serial) {
    return Math.max(serials.sequenceFrom(serial + 1), firstAvailable());
  }

  @Override
  public boolean removeSerials(long... chosen) {
    BitSet distances = new BitSet();
    boolean any = false;
    for (long serial : chosen) {
      any |= choose(serial, distances);
    }
    if (any) {
      remove(distances);
    }
    return any;
  }

  /** Removes the {@code count} messages that follow the lent ones. */
  void removeBehindLent(int count) {
    BitSet distances = new BitSet();
    distances.set(ring.lent, ring.lent + count);
    remove(distances);
  }

  private long firstAvailable() {
    return ring.cAcquire() + ring.lent;
  }

  /** Adds a message's distance from the head, unless it has left or is lent. */
  private boolean choose(long serial, BitSet distances) {
    long sequence = serials.sequenceOf(serial);
    boolean held = sequence >= firstAvailable();
    if (held) {
      distances.set((int) (sequence - ring.cAcquire()));
    }
    return held;
  }

  /** Removes the messages at the given distances from the head. */
  private synchronized void remove(BitSet distances) {
    long head = ring.cAcquire();
    int count = distances.cardinality();
    StackProbe.check();
    if (count < distances.length()) {
      Serials moved = serials.without(head, distances);
      // The copies cannot be left half done. This one changes nothing, and goes as deep as they do.
      copy(head, 0, 0);
      int to = distances.length() - 1;
      moves = moves | 1;
      for (int from = to - 1; from >= 0; from--) {
        if (!distances.get(from)) {
          copy(head, from, to--);
        }
      }
      // While the spare slots are cleared, peek may look past the first: let it find the head.
      for (; to > 0; to--) {
        copy(head, count, to);
      }
      serials = moved;
      moves = moves + 1;
    }
    ring.discard(count);
  }

  private void copy(long head, int from, int to) {
    T message = Objects.requireNonNull(ring.at(head + from));
    Segments segments = ring.segments;
    Slots.storeRelease(segments.arrayOf(head + to), segments.indexOf(head + to), message);
  }
}
