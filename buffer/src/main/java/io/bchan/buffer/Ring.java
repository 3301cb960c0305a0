package io.bchan.buffer;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.Snapshot;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The channel that {@link FGBBuf} makes. */
final class Ring<T> extends RingFields.Padded<T> {
  /*
   * Lamport's fine-grained bounded buffer (TLA+ Hyperbook, 8.4): N slots, and pointers p and c
   * modulo 2N, each written by one side.
   *
   *   p1  wait until p - c is not N      c1  wait until there is a message at c
   *   p2  store the message at p % N     c2  take the message at c % N
   *   p3  add 1 to p                     c3  add 1 to c
   *
   * A message counts as sent at p2 and as received at c2: pBar is p + 1 between p2 and p3, and cBar
   * is c + 1 between c2 and c3. The slots from cBar up to pBar hold the channel; all others are null.
   *
   * Departures from the book:
   *
   * 1. Cleared slots. c2 stores null, so that no received message stays reachable.
   * 2. The slot test. c1 tests the slot instead of p, so a hand-over moves one cache line, not two.
   *    The receiver thus follows pBar, and c may be ahead of p until the sender's p3.
   * 3. A cached pointer. p1 compares p with pLimit, which stands for an earlier c and for the end
   *    of the array. An earlier c only understates the room. At the limit the sender reads c again,
   *    so it refuses only when the ring is full.
   * 4. Batches. p2 copies all but the first message and then stores the first, which is the one
   *    that c1 tests: the batch is sent at that store. c2 copies out and clears a run of slots.
   *    p3 and c3 add the batch's length.
   * 5. Counted wraps. Each pointer is the low bits of a long whose high bits count its wraps, so
   *    that a reader of both can tell which is ahead and by how much. They last 2^62 messages.
   * 6. Slip. A side that catches up with the other in mid-stream pauses for a bounded time, so that
   *    the two do not pass one cache line back and forth for each message. It changes no state.
   * 7. An end. close and cancel set one field. The receiver reports a close only if it finds the
   *    slot empty after seeing it.
   * 8. Waiting is left to Waiter, with no fence on the waking side. Looking at the contents, and
   *    removal from the middle, are left to RingContents.
   */

  private static final Object CLOSED = new Object();
  private static final @Nullable Object[] NULLS = new Object[256];
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Object.class);

  private static final int SLIP = 32;

  private final WaitStrategy strategy;
  private final RingContents<T> contents = new RingContents<>(this);
  private final Waiter room = new RoomWaiter();
  private final Waiter arrival = new ArrivalWaiter();

  /**
   * Null, CLOSED or the cause of a cancel. Volatile: a receiver that sees CLOSED must see every
   * message sent before it.
   */
  private volatile @Nullable Object end;

  Ring(int n, WaitStrategy strategy) {
    super(n);
    this.strategy = strategy;
  }

  @Override
  public boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    long at = p;
    if (at >= pLimit || end != null) { // p1
      return trySendAtLimit(message);
    }
    storeRelease((int) (at + pOffset), message); // p2
    pRelease(at + 1); // p3
    arrival.wake();
    return true;
  }

  private boolean trySendAtLimit(T message) {
    checkOpen();
    int free = freeSlots(); // p1
    if (free == 0) {
      slip(SLIP);
      return false;
    }
    storeRelease(indexOf(p), message); // p2
    advanceP(1, free); // p3
    return true;
  }

  @Override
  public int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    checkOpen();
    int free = (int) (pLimit - p);
    if (free < length) {
      free = freeSlots(); // p1
    }
    int count = Math.min(length, free);
    if (count == 0) {
      return 0;
    }
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("the message at index " + i + " is null");
      }
    }
    int index = indexOf(p);
    int run = Math.min(count, MARGIN + n - index);
    // An observer that is a lap behind may read these slots early; it must find whole messages.
    VarHandle.releaseFence();
    System.arraycopy(source, offset + 1, buf, index + 1, run - 1);
    System.arraycopy(source, offset + run, buf, MARGIN, count - run);
    storeRelease(index, source[offset]); // p2
    advanceP(count, free); // p3
    return count;
  }

  private int freeSlots() {
    return n - (int) (steps(p) - steps(cAcquire()));
  }

  private void advanceP(int count, int free) {
    long next = plus(p, count);
    int slot = slotOf(next);
    pOffset = MARGIN + slot - next;
    pLimit = next + Math.min(free - count, n - 1 - slot);
    pRelease(next);
    arrival.wake();
  }

  private void checkOpen() {
    Object why = end;
    if (why != null) {
      throw ended(why);
    }
  }

  @Override
  public @Nullable T tryReceive() {
    long at = c;
    int index = (int) (at + cOffset);
    T message = loadAcquire(index); // c1
    if (end != null) {
      return tryReceiveAfterEnd();
    }
    if (message == null) {
      caughtUp();
      return null;
    }
    clearOpaque(index); // c2
    if (at == cLast) {
      advanceC(1); // c3
    } else {
      cRelease(at + 1); // c3
      room.wake();
    }
    return message;
  }

  private T tryReceiveAfterEnd() {
    checkNotCancelled();
    T message = loadAcquire(indexOf(c));
    if (message == null) {
      throw new ChannelClosedException();
    }
    discard(1);
    return message;
  }

  @Override
  public int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    boolean closed = checkNotCancelled();
    int count = held(Math.max(length, 1)); // c1
    if (count == 0 && closed) {
      throw new ChannelClosedException();
    }
    if (count == 0 || length == 0) {
      return 0;
    }
    int index = indexOf(c);
    int run = Math.min(count, MARGIN + n - index);
    System.arraycopy(buf, index, target, offset, run);
    System.arraycopy(buf, MARGIN, target, offset + run, count - run);
    discard(count);
    return count;
  }

  /** Returns how many messages the receiver can take, up to {@code most}. */
  int held(int most) {
    if (loadAcquire(indexOf(c)) == null) {
      return 0;
    }
    int limit = Math.min(most, n);
    int count = (int) Math.max(1, Math.min(limit, steps(pAcquire()) - steps(c)));
    // Messages whose p3 is still to come are in the channel too.
    while (count < limit && loadAcquire(indexOf(plus(c, count))) != null) {
      count++;
    }
    return count;
  }

  /** Ends the receipt of the oldest {@code count} messages. */
  void discard(int count) {
    int index = indexOf(c);
    if (count == 1) {
      clearOpaque(index); // c2
    } else {
      int run = Math.min(count, MARGIN + n - index);
      clear(index, run); // c2
      clear(MARGIN, count - run);
    }
    advanceC(count); // c3
  }

  /** Copies nulls, which pays the collector's barrier once where a loop pays it for each slot. */
  private void clear(int index, int count) {
    for (int done = 0; done < count; done += NULLS.length) {
      System.arraycopy(NULLS, 0, buf, index + done, Math.min(count - done, NULLS.length));
    }
  }

  private void advanceC(int count) {
    long next = plus(c, count);
    int slot = slotOf(next);
    cOffset = MARGIN + slot - next;
    cLast = next + (n - 1 - slot);
    cRelease(next);
    room.wake();
  }

  /** Returns whether the channel is closed. */
  private boolean checkNotCancelled() {
    Object why = end;
    if (why instanceof Throwable) {
      throw ended(why);
    }
    return why != null;
  }

  private void caughtUp() {
    long streak = c - cWhenEmpty;
    if (streak != 0) {
      cWhenEmpty = c;
      if (streak > 1) {
        slip(SLIP);
      }
    }
  }

  private void slip(int most) {
    for (int i = Math.min(most, n / 8); i > 0; i--) {
      Thread.onSpinWait();
    }
  }

  @Override
  public boolean sendWithin(T message, long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    return trySend(message) || (room.await(strategy, nanos) && trySend(message));
  }

  @Override
  public int sendSome(T[] source, int offset, int length) throws InterruptedException {
    Waiter.checkInterrupt();
    int count = trySendSome(source, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    room.await(strategy, Waiter.FOREVER);
    return trySendSome(source, offset, length);
  }

  @Override
  public @Nullable T receiveWithin(long nanos) throws InterruptedException {
    Waiter.checkInterrupt();
    T message = tryReceive();
    return message == null && arrival.await(strategy, nanos) ? tryReceive() : message;
  }

  @Override
  public int receiveSome(T[] target, int offset, int length) throws InterruptedException {
    Waiter.checkInterrupt();
    int count = tryReceiveSome(target, offset, length);
    if (count > 0 || length == 0) {
      return count;
    }
    arrival.await(strategy, Waiter.FOREVER);
    return tryReceiveSome(target, offset, length);
  }

  @Override
  public void close() {
    // A compare-and-set, so that a close cannot overwrite the cause of a cancel.
    END.compareAndSet(this, null, CLOSED);
    wakeBoth();
  }

  @Override
  public void cancel(Throwable cause) {
    Objects.requireNonNull(cause, "cause");
    // Compare-and-sets, so that the first cause stays. The field never goes back.
    if (!END.compareAndSet(this, null, cause)) {
      END.compareAndSet(this, CLOSED, cause);
    }
    wakeBoth();
  }

  private void wakeBoth() {
    room.wake();
    arrival.wake();
  }

  private static ChannelClosedException ended(Object why) {
    return new ChannelClosedException(why instanceof Throwable cause ? cause : null);
  }

  @Override
  public boolean sendWouldWait() {
    // c is read second, so a stale answer errs towards trying.
    return end == null && steps(pAcquire()) - steps(cAcquire()) >= n;
  }

  @Override
  public boolean receiveWouldWait() {
    return end == null && loadAcquire(indexOf(cAcquire())) == null;
  }

  @Override
  public int capacity() {
    return n;
  }

  @Override
  public int size() {
    return contents.size();
  }

  @Override
  public @Nullable T peek() {
    return contents.peek();
  }

  @Override
  public Snapshot<T> snapshot() {
    return contents.snapshot();
  }

  @Override
  public int drain(Consumer<? super T> sink, int most) {
    return contents.drain(sink, most);
  }

  @Override
  public boolean removeEqual(Object message) {
    return contents.removeEqual(message);
  }

  @Override
  public boolean removeChosen(Snapshot<T> snapshot, BitSet chosen) {
    return contents.removeChosen(snapshot, chosen);
  }

  private final class RoomWaiter extends Waiter {
    @Override
    protected boolean ready() {
      return !sendWouldWait();
    }

    @Override
    protected boolean wakeIsCertain() {
      return false;
    }
  }

  private final class ArrivalWaiter extends Waiter {
    @Override
    protected boolean ready() {
      return !receiveWouldWait();
    }

    @Override
    protected boolean wakeIsCertain() {
      return false;
    }
  }
}
