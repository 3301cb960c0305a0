package io.bchan.buffer.internal.ring;

import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Batch;
import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps p1 to p3 of an {@link SpscChannel}, and the fields that the sender alone writes. */
abstract class SpscSender<T> extends SpscPadding.BeforeSender<T> {
  private static final VarHandle P = Handles.field(MethodHandles.lookup(), "p", long.class);

  /** How many messages have been sent. Volatile, so that a handler can publish it with no call. */
  private volatile long p;

  /** The fast path serves a p below this: pRoom, or the last sequence of a segment. */
  private long pLimit;

  /** The array of a p below the limit. */
  private @Nullable Object[] pArray;

  /** Added to such a p, gives its slot's index. */
  private int pOffset;

  /** The c last seen, plus N: the sequences before this one are free. */
  private long pRoom;

  /** The value of p when the sender last found the ring full. */
  private long pWhenFull;

  SpscSender(int n, WaitStrategy strategy, Segments segments) {
    super(n, strategy, segments);
    pArray = segments.arrayOf(0);
    pRoom = n;
    pRelease(0); // See StackProbe.
  }

  /** Acquire: the slots before p are then visible, though a batch stored them plainly. */
  @Override
  final long pAcquire() {
    return (long) P.getAcquire(this);
  }

  /** For the sender itself. */
  private long pPlain() {
    return (long) P.get(this);
  }

  /** Release: whoever sees this p sees the slots before it filled. */
  private void pRelease(long sequence) {
    P.setRelease(this, sequence);
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the sender writes p.
  public final boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    long at = pPlain();
    if (at >= pLimit || (senderAlert && (end != null || arrival.needsSignal()))) { // p1
      return sendSlow(message, null, 0, 1) != 0;
    }
    Slots.storeRelease(pArray, (int) at + pOffset, message); // p2
    try {
      // Stores queue up behind each cache miss, so one more for a spilled register costs a tenth of
      // the rate. That is why p is read again, and is not kept across the collector's barrier.
      pRelease(pPlain() + 1); // p3
    } catch (VirtualMachineError e) {
      p = p + 1;
    }
    if (senderAlert) { // Read anew: this thread may have been descheduled since p1.
      try {
        arrival.afterChange();
      } catch (VirtualMachineError e) {
        // The message is sent. The next call signals again.
      }
    }
    return true;
  }

  @Override
  public final int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    return sendSlow(null, source, offset, length);
  }

  /** The slow path of a send, for one message or a batch. It is one long method on purpose. */
  private int sendSlow(@Nullable T message, T @Nullable [] source, int offset, int length) {
    Object why = end;
    if (why != null) {
      throw exceptionFor(why);
    }
    if (length == 0) {
      return 0;
    }

    // p1
    long at = pPlain();
    if (pRoom - at < length || (segments.many && length >= segments.toEnd(at))) {
      pRoom = cAcquire() + n;
      if (pRoom == at) {
        Backoff.afterChase(source == null ? at - pWhenFull : 0, n);
        pWhenFull = at;
        return 0;
      }
    }
    int count = (int) Math.min(length, pRoom - at);
    long next = at + count;
    segments.provide(at, next, pRoom - n);
    arrival.prepareToSignal();

    // p2
    if (source == null) {
      Slots.storeRelease(
          segments.arrayOf(at), segments.indexOf(at), Objects.requireNonNull(message));
    } else {
      Batch.requireMessages(source, offset, count);
      Slots.fill(segments, at, source, offset, count);
    }

    pLimit = 0;
    try {
      pRelease(next); // p3
      arrival.afterChange();
      @Nullable Object[] array = segments.arrayOf(next);
      if (pArray != array) { // Spares the collector's barrier.
        pArray = array;
      }
      pOffset = segments.indexOf(next) - (int) next;
      pLimit = Math.min(pRoom, next + segments.toEnd(next) - 1);
    } catch (VirtualMachineError e) {
      p = next;
    }
    return count;
  }

  @Override
  final boolean hasRoom() {
    return pPlain() - cAcquire() < n;
  }
}
