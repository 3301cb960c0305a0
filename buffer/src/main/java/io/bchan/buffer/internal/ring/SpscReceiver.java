package io.bchan.buffer.internal.ring;

import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps c1 to c3 of an {@link SpscChannel}, and the fields that the receiver alone writes. */
abstract class SpscReceiver<T> extends SpscPadding.BeforeReceiver<T> {
  private static final VarHandle C = Handles.field(MethodHandles.lookup(), "c", long.class);

  /** How many messages have left. Volatile, so that a handler can publish it with no call. */
  @SuppressWarnings("unused") // Read through C.
  private volatile long c;

  /** The fast path serves a c below this: the end of a stretch, or none. */
  private long cLimit;

  /** The array of a c below the limit. */
  private @Nullable Object[] cArray;

  /** Added to such a c, gives its slot's index. */
  private int cOffset;

  /** The value of c when the receiver last found the ring empty. */
  private long cWhenEmpty;

  /** An earlier p, which spares most batches the reading of the sender's cache line. */
  private long pSeen;

  /** How many of the oldest messages are with sinks: see {@link SpscRemovals}. */
  int lent;

  SpscReceiver(int n, WaitStrategy strategy, Segments segments) {
    super(n, strategy, segments);
    cArray = segments.arrayOf(0);
    Slots.clearRelease(cArray, 0); // See StackProbe.
    cRelease(0);
  }

  /** Acquire: the slots before c are then seen cleared, though a batch cleared them plainly. */
  @Override
  final long cAcquire() {
    return (long) C.getAcquire(this);
  }

  /** For the receiver itself. */
  private long cPlain() {
    return (long) C.get(this);
  }

  /** Release: a clearing that landed after this could erase the sender's next message. */
  private void cRelease(long sequence) {
    C.setRelease(this, sequence);
  }

  abstract void removeBehindLent(int count);

  @Override
  public final @Nullable T tryReceive() {
    long at = cPlain();
    if (receiverAlert && (end != null || room.needsSignal())) {
      return receiveSlow();
    }
    if (at >= cLimit) {
      if (lent > 0) {
        return receiveSlow();
      }
      beginStretch(at);
    }
    int index = (int) at + cOffset;
    @Nullable Object[] array = cArray;
    T message = Slots.loadAcquire(array, index); // c1
    if (message == null) {
      foundEmpty(at);
      return null;
    }
    Slots.clearRelease(array, index); // c2
    try {
      cRelease(at + 1); // c3
      if (receiverAlert) { // Read anew: this thread may have been descheduled since c1.
        room.afterChange();
      }
    } catch (VirtualMachineError e) {
      c = at + 1;
    }
    return message;
  }

  /**
   * Opens the fast path for the next stretch of sequences, and in mid-stream keeps its distance.
   */
  private void beginStretch(long at) {
    useArrayOf(at);
    cOffset = segments.indexOf(at) - (int) at;
    boolean streaming = at == cLimit && at - cWhenEmpty >= Backoff.SHORTEST_STREAM;
    if (streaming && pSeen - at < Backoff.lead(n)) {
      pSeen = pAcquire();
      Backoff.keepBehind(pSeen - at, Backoff.lead(n));
    }
    cLimit = at + Math.min(segments.toEnd(at), Backoff.stretch(pSeen - at, n));
  }

  private void useArrayOf(long sequence) {
    @Nullable Object[] array = segments.arrayOf(sequence);
    if (cArray != array) { // Spares the collector's barrier.
      cArray = array;
    }
  }

  /** The slow path of a receive. */
  final @Nullable T receiveSlow() {
    // The end first: a slot seen empty before it may since have had the last message.
    Object why = end;
    T message = next(); // c1
    if (why instanceof Throwable || (why != null && message == null)) {
      throw ended(why);
    }
    if (message == null) {
      foundEmpty(cPlain());
    } else {
      room.prepareToSignal();
      take(1);
    }
    return message;
  }

  private void foundEmpty(long at) {
    if (at != cWhenEmpty) {
      Backoff.afterChase(at - cWhenEmpty, n);
      cWhenEmpty = at;
    }
  }

  @Override
  public final int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    Object why = end;
    if (why instanceof Throwable) {
      throw ended(why);
    }
    int count = available(Math.max(length, 1)); // c1
    if (count == 0 && why != null) {
      throw ended(why);
    }
    if (count == 0) {
      cWhenEmpty = cPlain(); // So that lone messages do not add up to a chase.
    }
    if (count == 0 || length == 0) {
      return 0;
    }
    Slots.copy(segments, cPlain() + lent, target, offset, count);
    room.prepareToSignal();
    take(count);
    return count;
  }

  /** Returns the oldest message that is not lent, without taking it. For the receiver. */
  @Override
  final @Nullable T next() {
    return lent == n ? null : at(cPlain() + lent);
  }

  /** Lends that message. The fast path knows nothing of lending, so it closes. */
  final void lendNext() {
    cLimit = 0;
    lent++;
  }

  /** Returns how many messages the receiver can take, up to {@code most}. */
  @Override
  final int available(int most) {
    return held(lent + Math.min(most, n - lent)) - lent;
  }

  /** Returns how many messages there are, lent ones included, up to {@code most}; at most N. */
  final int held(int most) {
    long at = cPlain();
    if (pSeen - at >= most) {
      return most;
    }
    if (at(at) == null) {
      return 0;
    }
    pSeen = pAcquire();
    int count = (int) Math.max(1, Math.min(most, pSeen - at));
    // Messages whose p3 is still to come are in the channel too.
    while (count < most && at(at + count) != null) {
      count++;
    }
    return count;
  }

  /** Ends the receipt of the oldest {@code count} messages that are not lent. */
  final void take(int count) {
    if (lent > 0) {
      removeBehindLent(count);
    } else {
      discard(count);
    }
  }

  /** The steps c2 and c3, for the oldest {@code count} messages: for all, or if it throws none. */
  final void discard(int count) {
    long next = cPlain() + count;
    Slots.clear(segments, next - count, count); // c2
    try {
      cRelease(next); // c3
      room.afterChange();
      useArrayOf(next); // Lets go of an array that has been left.
    } catch (VirtualMachineError e) {
      c = next;
    }
  }
}
