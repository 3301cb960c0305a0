package io.bchan.buffer;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.WaitPolicy;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps p1 to p3 of a {@link Ring}, and the fields that the sender alone writes. */
abstract class RingSender<T> extends RingPadding.BeforeSender<T> {
  private static final VarHandle P = Handles.field(MethodHandles.lookup(), "p", long.class);

  /** How the sender waits for a mark to be cleared: looking often would slow the receiver. */
  private static final int SPINS_PER_LOOK = 64;

  private static final int MAX_LOOKS = 8;

  /** The sender's pointer word. Volatile, so that a handler can publish it without a call. */
  @SuppressWarnings("unused") // Read through P.
  private volatile long p;

  /** The last value of p, on this lap, whose slot is known to be free. */
  private long pLimit = -1;

  /** Added to a p below the limit, gives its slot's array index. */
  private long pOffset;

  /** The value of p at the last mark that the sender slipped for. */
  private long pMark;

  /** The value of p when the sender last found the ring full. */
  private long pWhenFull;

  RingSender(int n, WaitStrategy strategy) {
    super(n, strategy);
    pRelease(0); // See DeepestCall.
  }

  /** Acquire: the slots before p are then visible, though a batch stored them plainly. */
  final long pAcquire() {
    return (long) P.getAcquire(this);
  }

  /** For the sender itself. */
  private long pPlain() {
    return (long) P.get(this);
  }

  /** Release: whoever sees this p sees the slots before it filled. */
  private void pRelease(long word) {
    P.setRelease(this, word);
  }

  abstract long cAcquire();

  @Override
  public final boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    long at = pPlain();
    if (at >= pLimit || (senderAlert && (end != null || arrival.isAsleep()))) { // p1
      return sendInFull(message, null, 0, 1) != 0;
    }
    storeRelease((int) (at + pOffset), message); // p2
    try {
      pRelease(at + 1); // p3
      if (senderAlert) { // Read anew: this thread may have been descheduled since p1.
        arrival.ring();
      }
    } catch (VirtualMachineError e) {
      p = at + 1;
    }
    return true;
  }

  @Override
  public final int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    return sendInFull(null, source, offset, length);
  }

  /** Sends one message or a batch, with no short cut. One long method on purpose: see Ring. */
  private int sendInFull(@Nullable T message, T @Nullable [] source, int offset, int length) {
    Object why = end;
    if (why != null) {
      throw ended(why);
    }
    if (length == 0) {
      return 0;
    }

    // p1
    long at = pPlain();
    int slot = slotOf(at);
    int margin = margin();
    long free = pLimit - at + 1;
    if (free < length) {
      free = Math.max(free, n - (steps(at) - steps(cAcquire())));
      if (free == 0) {
        slip(at - pWhenFull);
        pWhenFull = at;
        return 0;
      }
    }
    int count = (int) Math.min(length, free);
    long next = plus(at, count);
    arrival.prepareToWake();

    // p2
    if (source == null) {
      storeRelease(margin + slot, Objects.requireNonNull(message));
    } else {
      storeBatch(slot, source, offset, count);
    }

    pLimit = -1;
    try {
      pRelease(next); // p3
      arrival.ring();
      slot = slotOf(next);
      free -= count;
      if (free == 0 && stride != 0 && source == null) {
        // If the next mark is free, so is every slot before it.
        int distance = toMark(slot);
        long mark = plus(next, distance);
        int looks = mark == pMark ? 0 : Math.min(stride / SPINS_PER_LOOK, MAX_LOOKS);
        pMark = mark;
        while (free == 0 && looks-- >= 0) {
          if (at(mark) == null) {
            free = distance;
          } else if (looks >= 0) {
            WaitPolicy.pause(SPINS_PER_LOOK);
          }
        }
      }
      pOffset = margin + slot - next;
      pLimit = next + Math.min(free, n - slot) - 1;
    } catch (VirtualMachineError e) {
      p = next;
    }
    return count;
  }

  /** The step p2 of a batch: for all of it, or if it throws for none. */
  private void storeBatch(int slot, T[] source, int offset, int count) {
    requireMessages(source, offset, count);
    int margin = margin();
    int beforeWrap = Math.min(count, n - slot);
    // An observer that is a lap behind may read these slots early; it must find whole messages.
    VarHandle.releaseFence();
    try {
      System.arraycopy(source, offset + 1, buf, margin + slot + 1, beforeWrap - 1);
      System.arraycopy(source, offset + beforeWrap, buf, margin, count - beforeWrap);
      storeRelease(margin + slot, source[offset]);
    } catch (VirtualMachineError e) {
      for (int i = 1; i < count; i++) {
        buf[margin + (slot + i) % n] = null;
      }
      throw e;
    }
  }

  private static void requireMessages(@Nullable Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("the message at index " + i + " is null");
      }
    }
  }

  @Override
  final boolean hasRoom() {
    return steps(pPlain()) - steps(cAcquire()) < n;
  }
}
