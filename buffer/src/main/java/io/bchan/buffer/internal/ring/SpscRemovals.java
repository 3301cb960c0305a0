package io.bchan.buffer.internal.ring;

import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import org.jspecify.annotations.Nullable;

/** The receiver's other ways to take messages out of a ring: for a sink, and from the middle. */
final class SpscRemovals<T> implements Removals<T> {
  /*
   * A ring's slots are reused in order, so a tombstone could not give its room back. Removal from
   * the middle moves the older messages up and then discards at the head, which touches only slots
   * that the receiver owns. This object's monitor keeps it apart from a snapshot. No user's code
   * runs inside the monitor.
   */

  private final SpscChannel<T> ring;

  /** Changed by the receiver, inside the monitor. */
  Serials serials = Serials.UNMOVED;

  /**
   * Odd while messages are being moved up. Volatile: tells a search that it may have missed one.
   */
  volatile int moves;

  SpscRemovals(SpscChannel<T> ring) {
    this.ring = ring;
  }

  @Override
  public @Nullable T takeOldest(RefusedMessages.Cell<T> cell) {
    T message = ring.next();
    if (message != null) {
      cell.serial = serials.serialAt(ring.cAcquire());
      ring.room.prepareToSignal();
      ring.discard(1);
    }
    return message;
  }

  @Override
  public void afterRefusal() {
    ring.closeFastPath();
    if (ring.isClosed()) { // A select in the sink may have given this side up.
      ring.notifySelects();
    }
  }

  /** The equals method may itself take messages; the search then finds its way by serials. */
  @Override
  public boolean removeEqual(Object wanted) {
    long c = ring.cAcquire();
    long end = c + ring.available(ring.n);
    long endSerial = serials.serialAt(end);
    for (long sequence = c; sequence < end; ) {
      long serial = serials.serialAt(sequence);
      if (wanted.equals(ring.at(sequence)) && removeSerials(serial)) {
        return true;
      }
      sequence++;
      if (c != ring.cAcquire()) {
        c = ring.cAcquire();
        sequence = Math.max(serials.sequenceFrom(serial + 1), c);
        end = serials.sequenceFrom(endSerial);
      }
    }
    return false;
  }

  @Override
  public boolean removeSerials(long... chosen) {
    long head = ring.cAcquire();
    int count = 0;
    for (long serial : chosen) {
      if (serials.sequenceOf(serial) >= head) {
        chosen[count++] = serial;
      }
    }
    if (count == 0) {
      return false;
    }
    if (serials.sequenceOf(chosen[count - 1]) < head + count) {
      ring.room.prepareToSignal();
      ring.discard(count);
    } else {
      removeFromTheMiddle(head, chosen, count);
    }
    return true;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the receiver writes it.
  private synchronized void removeFromTheMiddle(long head, long[] chosen, int count) {
    serials = serials.withRoom(head, count);
    StackProbe.check(); // The moves cannot be left half done.
    moves++;
    for (int i = count - 1; i >= 0; i--) {
      long from = i == 0 ? head : serials.sequenceOf(chosen[i - 1]) + 1;
      Slots.move(ring.segments, from, serials.sequenceOf(chosen[i]), count - i);
    }
    // While the spare slots are cleared, peek may look past the first: let it find the new head.
    for (int i = 1; i < count; i++) {
      Slots.move(ring.segments, head + count, head + count + 1, -i);
    }
    serials.add(chosen, count);
    moves++;
    ring.discard(count);
  }
}
