package io.bchan.buffer;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Waiter;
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

  /** The sender's pointer word. */
  private long p;

  /** The last value of p, on this lap, whose slot is known to be free. */
  private long pLimit = -1;

  /** Added to a p below the limit, gives its slot's array index. */
  private long pOffset;

  /** The value of p at the last mark that the sender slipped for. */
  private long pMark;

  /** The value of p when the sender last found the ring full. */
  private long pWhenFull;

  RingSender(int n) {
    super(n);
  }

  /** Acquire: the slots before p are then visible, though a batch stored them plainly. */
  final long pAcquire() {
    return (long) P.getAcquire(this);
  }

  /** Release: whoever sees this p sees the slots before it filled. */
  private void pRelease(long word) {
    P.setRelease(this, word);
  }

  abstract long cAcquire();

  @Override
  public final boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    long at = p;
    if (at >= pLimit || alerts != 0) { // p1
      return sendInFull(message, null, 0, 1) != 0;
    }
    storeRelease((int) (at + pOffset), message); // p2
    pRelease(at + 1); // p3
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
    long at = p;
    int slot = slotOf(at);
    int index = MARGIN + slot;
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

    // p2
    T first = message;
    if (source != null) {
      requireMessages(source, offset, count);
      first = source[offset];
      int beforeWrap = Math.min(count, MARGIN + n - index);
      // An observer that is a lap behind may read these slots early; it must find whole messages.
      VarHandle.releaseFence();
      System.arraycopy(source, offset + 1, buf, index + 1, beforeWrap - 1);
      System.arraycopy(source, offset + beforeWrap, buf, MARGIN, count - beforeWrap);
    }
    storeRelease(index, Objects.requireNonNull(first));

    // p3
    long next = plus(at, count);
    pRelease(next);
    arrival.wake();

    slot = slotOf(next);
    free -= count;
    if (free == 0 && stride != 0 && source == null) {
      // If the next mark is free, so is every slot before it.
      int distance = toMark(slot);
      long mark = plus(next, distance);
      int looks = mark == pMark ? 0 : Math.min(stride / SPINS_PER_LOOK, MAX_LOOKS);
      pMark = mark;
      while (free == 0 && looks-- >= 0) {
        if (loadAcquire(indexOf(mark)) == null) {
          free = distance;
        } else if (looks >= 0) {
          Waiter.pause(SPINS_PER_LOOK);
        }
      }
    }
    pOffset = MARGIN + slot - next;
    pLimit = next + Math.min(free, n - slot) - 1;
    return count;
  }

  private static void requireMessages(@Nullable Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("the message at index " + i + " is null");
      }
    }
  }

  @Override
  public final boolean sendWouldWait() {
    // c is read second, so a stale answer errs towards trying.
    return end == null && steps(pAcquire()) - steps(cAcquire()) >= n;
  }
}
