package io.bchan.buffer;

import io.bchan.channel.WaitStrategy;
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

  /** The receiver's pointer word. Volatile, so that a handler can publish it without a call. */
  private volatile long c;

  /** The short path serves a c below this: the array's last slot, or none. */
  private long cLimit;

  /** Added to a c below the limit, gives its slot's array index. */
  private long cOffset;

  /** The value of c when the receiver last found the ring empty. */
  private long cWhenEmpty;

  /** An earlier p, which spares most batches the reading of the sender's cache line. */
  private long pSeen;

  /** How many of the oldest messages are with sinks: see {@link RingRemovals}. */
  long lent;

  RingReceiver(int n, WaitStrategy strategy) {
    super(n, strategy);
    clearRelease(buf, 0); // See DeepestCall.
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
  private void cRelease(long word) {
    C.setRelease(this, word);
  }

  abstract void removeBehindLent(int count);

  @Override
  public final @Nullable T tryReceive() {
    long at = cPlain();
    if (at >= cLimit || (receiverAlert && (end != null || room.isAsleep()))) {
      return receiveInFull();
    }
    int index = (int) (at + cOffset);
    @Nullable Object[] slots = buf;
    T message = loadAcquire(slots, index); // c1
    if (message == null) {
      foundEmpty(at);
      return null;
    }
    clearRelease(slots, index); // c2
    try {
      cRelease(at + 1); // c3
      if (receiverAlert) { // Read anew: this thread may have been descheduled since c1.
        room.ring();
      }
    } catch (VirtualMachineError e) {
      c = at + 1;
    }
    return message;
  }

  /** Receives one message, with no short cut. */
  private @Nullable T receiveInFull() {
    // The end first: a slot seen empty before it may since have had the last message.
    Object why = end;
    T message = next(); // c1
    if (why instanceof Throwable || (why != null && message == null)) {
      throw ended(why);
    }
    if (message == null) {
      foundEmpty(cPlain());
    } else {
      room.prepareToWake();
      take(1);
    }
    return message;
  }

  private void foundEmpty(long at) {
    if (at != cWhenEmpty) {
      slip(at - cWhenEmpty);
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
    if (count == 0 || length == 0) {
      return 0;
    }
    int slot = slotOf(plus(cPlain(), (int) lent));
    int beforeWrap = Math.min(count, n - slot);
    System.arraycopy(buf, margin() + slot, target, offset, beforeWrap);
    System.arraycopy(buf, margin(), target, offset + beforeWrap, count - beforeWrap);
    room.prepareToWake();
    take(count);
    return count;
  }

  /** Returns the oldest message that is not lent, without taking it. For the receiver. */
  @Override
  final @Nullable T next() {
    return lent == n ? null : at(plus(cPlain(), (int) lent));
  }

  /** Lends that message. The short path knows nothing of lending, so it closes. */
  final void lendNext() {
    cLimit = 0;
    lent++;
  }

  /** Returns how many messages the receiver can take, up to {@code most}. */
  final int available(int most) {
    return (int) (held((int) Math.min(lent + most, n)) - lent);
  }

  /** Returns how many messages there are, lent ones included, up to {@code most}; at most N. */
  final int held(int most) {
    long at = cPlain();
    if (steps(pSeen) - steps(at) >= most) {
      return most;
    }
    if (at(at) == null) {
      return 0;
    }
    pSeen = pAcquire();
    int count = (int) Math.max(1, Math.min(most, steps(pSeen) - steps(at)));
    // Messages whose p3 is still to come are in the channel too.
    while (count < most && at(plus(at, count)) != null) {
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

  /**
   * The steps c2 and c3, for the oldest {@code count} messages: for all, or if it throws for none.
   * It stops at each mark to publish c, so that a sender that finds the mark null never runs ahead
   * of c.
   */
  final void discard(int count) {
    long at = cPlain();
    long stop = plus(at, count);
    int margin = margin();
    cLimit = 0;
    try {
      for (int left = count; left > 0; ) {
        int slot = slotOf(at);
        int run = stride == 0 ? left : Math.min(left, toMark(slot));
        int beforeWrap = Math.min(run, n - slot);
        clearRelease(buf, margin + slot); // c2
        clear(margin + slot + 1, beforeWrap - 1);
        clear(margin, run - beforeWrap);
        at = plus(at, run);
        cRelease(at); // c3
        left -= run;
      }
      room.ring();
      if (lent == 0) {
        int slot = slotOf(stop);
        cOffset = margin + slot - stop;
        cLimit = stop + (n - 1 - slot);
      }
    } catch (VirtualMachineError e) {
      // One by one, with no call. The volatile store and load of c keep the clearings in order.
      long mask = (1L << pointerBits) - 1;
      for (at = c; at != stop; at = c) {
        buf[margin + (int) ((at & mask) % n)] = null;
        c = (at & mask) + 1 == 2L * n ? (at | mask) + 1 : at + 1;
      }
    }
  }

  private void clear(int index, int count) {
    for (int done = 0; done < count; done += NULLS.length) {
      System.arraycopy(NULLS, 0, buf, index + done, Math.min(count - done, NULLS.length));
    }
  }
}
