package io.bchan.buffer;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps c1 to c3 of a {@link Ring}, and the fields that the receiver alone writes. */
abstract class RingReceiver<T> extends RingPadding.BeforeReceiver<T> {
  private static final VarHandle C = Handles.field(MethodHandles.lookup(), "c", long.class);

  /** Copying these pays the collector's barrier once, where a loop pays it for each slot. */
  private static final @Nullable Object[] NULLS = new Object[256];

  /** The receiver's pointer word. */
  private long c;

  /** The value of c that names the array's last slot, on this lap. */
  private long cLimit;

  /** Added to c, gives its slot's array index. */
  private long cOffset = MARGIN;

  /** The value of c when the receiver last found the ring empty. */
  private long cWhenEmpty;

  /** An earlier p, which spares most batches the reading of the sender's cache line. */
  private long pSeen;

  RingReceiver(int n) {
    super(n);
    cLimit = n - 1L;
  }

  /** Acquire: the slots before c are then seen cleared, though a batch cleared them plainly. */
  @Override
  final long cAcquire() {
    return (long) C.getAcquire(this);
  }

  /** Release: a clearing that landed after this could erase the sender's next message. */
  private void cRelease(long word) {
    C.setRelease(this, word);
  }

  @Override
  public final @Nullable T tryReceive() {
    long at = c;
    int index = (int) (at + cOffset);
    @Nullable Object[] slots = buf;
    T message = loadAcquire(slots, index); // c1
    if (message == null || at >= cLimit || alerts != 0) {
      return receiveInFull(message);
    }
    clearRelease(slots, index); // c2
    cRelease(at + 1); // c3
    return message;
  }

  /** Receives one message, given what c1 found, with no short cut. */
  private @Nullable T receiveInFull(@Nullable T found) {
    Object why = end;
    T message = found;
    if (why != null) {
      // Look again: the last message may have come between c1 and the close.
      message = loadAcquire((int) (c + cOffset));
      if (message == null || why instanceof Throwable) {
        throw ended(why);
      }
    }
    if (message != null) {
      clearRelease(buf, (int) (c + cOffset)); // c2
      advance(1); // c3
    } else if (c != cWhenEmpty) {
      slip(c - cWhenEmpty);
      cWhenEmpty = c;
    }
    return message;
  }

  @Override
  public final int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    Object why = end;
    if (why instanceof Throwable) {
      throw ended(why);
    }
    int count = held(Math.max(length, 1)); // c1
    if (count == 0 && why != null) {
      throw ended(why);
    }
    if (count == 0 || length == 0) {
      return 0;
    }
    int index = indexOf(c);
    int beforeWrap = Math.min(count, MARGIN + n - index);
    System.arraycopy(buf, index, target, offset, beforeWrap);
    System.arraycopy(buf, MARGIN, target, offset + beforeWrap, count - beforeWrap);
    discard(count);
    return count;
  }

  /** Returns how many messages the receiver can take, up to {@code most}. */
  final int held(int most) {
    int limit = Math.min(most, n);
    if (steps(pSeen) - steps(c) >= limit) {
      return limit;
    }
    if (loadAcquire(indexOf(c)) == null) {
      return 0;
    }
    pSeen = pAcquire();
    int count = (int) Math.max(1, Math.min(limit, steps(pSeen) - steps(c)));
    // Messages whose p3 is still to come are in the channel too.
    while (count < limit && loadAcquire(indexOf(plus(c, count))) != null) {
      count++;
    }
    return count;
  }

  /**
   * Ends the receipt of the oldest {@code count} messages. It stops at each mark to publish c, so
   * that a sender that finds the mark null never runs ahead of c.
   */
  final void discard(int count) {
    for (int left = count; left > 0; ) {
      int slot = slotOf(c);
      int run = stride == 0 ? left : Math.min(left, toMark(slot));
      int beforeWrap = Math.min(run, n - slot);
      clearRelease(buf, MARGIN + slot); // c2
      clear(MARGIN + slot + 1, beforeWrap - 1);
      clear(MARGIN, run - beforeWrap);
      advance(run); // c3
      left -= run;
    }
  }

  private void advance(int count) {
    long next = plus(c, count);
    cRelease(next);
    room.wake();
    int slot = slotOf(next);
    cOffset = MARGIN + slot - next;
    cLimit = next + (n - 1 - slot);
  }

  private void clear(int index, int count) {
    for (int done = 0; done < count; done += NULLS.length) {
      System.arraycopy(NULLS, 0, buf, index + done, Math.min(count - done, NULLS.length));
    }
  }

  @Override
  public final boolean receiveWouldWait() {
    return end == null && loadAcquire(indexOf(cAcquire())) == null;
  }
}
