package io.bchan.buffer.internal.ring;

import io.bchan.buffer.internal.Backoff;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps c1 to c3 of an {@link SpscChannel}, and the fields that the receiver alone writes. */
abstract class SpscReceiver<T> extends SpscPadding.BeforeReceiver<T> {
  private static final VarHandle C = Handles.field(MethodHandles.lookup(), "c", long.class);

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private static final SlowPath<SpscReceiver<?>, @Nullable Object, RuntimeException> RECEIVE =
      (ring, none, zero) -> ring.receiveSlow();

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

  @Override
  @SuppressWarnings("unchecked") // It comes from receiveSlow.
  public final @Nullable T tryReceive() {
    long at = cPlain();
    if (at >= cLimit || (receiverAlert && (end != null || room.needsSignal()))) {
      return (T) SlowPath.call(RECEIVE, this, null, 0);
    }
    int index = (int) at + cOffset;
    @Nullable Object[] array = cArray;
    T message = Slots.loadAcquire(array, index); // c1
    if (message == null) {
      return at == cWhenEmpty ? null : (T) SlowPath.call(RECEIVE, this, null, 0);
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
    if (why instanceof Throwable) {
      throw exceptionFor(why);
    }
    T message = refused.take(Object.class);
    if (message != null) {
      return message;
    }
    long at = cPlain();
    if (at >= cLimit) {
      beginStretch(at);
    }
    message = next(); // c1
    if (why != null && message == null) {
      throw exceptionFor(why);
    }
    if (message == null) {
      foundEmpty(at);
    } else {
      room.prepareToSignal();
      discard(1);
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
      throw exceptionFor(why);
    }
    if (refused.size() > 0) {
      return receiveAfterRefusal(target, offset, length);
    }
    int count = available(Math.max(length, 1)); // c1
    if (count == 0 && why != null) {
      throw exceptionFor(why);
    }
    if (count == 0) {
      cWhenEmpty = cPlain(); // So that lone messages do not add up to a chase.
    }
    if (count == 0 || length == 0) {
      return 0;
    }
    Slots.copy(segments, cPlain(), target, offset, count);
    room.prepareToSignal();
    discard(count);
    return count;
  }

  /** A batch that begins with the messages that sinks have refused. */
  private int receiveAfterRefusal(T[] target, int offset, int length) {
    int older = refused.requireTypes(target.getClass().getComponentType(), length);
    int count = available(length - older);
    Slots.copy(segments, cPlain(), target, offset + older, count);
    StackProbe.checkDeeper();
    for (int i = 0; i < older; i++) {
      target[offset + i] = Objects.requireNonNull(refused.take(Object.class));
    }
    if (count > 0) {
      discard(count);
    }
    return older + count;
  }

  /** Returns the oldest message in the slots, without taking it. For the receiver. */
  @Override
  final @Nullable T next() {
    return at(cPlain());
  }

  /** Sends the next receive to the slow path, which looks for a refused message. */
  final void closeFastPath() {
    cLimit = 0;
  }

  /** Returns how many messages the slots have, up to {@code wanted}. */
  @Override
  final int available(int wanted) {
    int most = Math.min(wanted, n);
    long at = cPlain();
    if (most == 0 || pSeen - at >= most) {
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
