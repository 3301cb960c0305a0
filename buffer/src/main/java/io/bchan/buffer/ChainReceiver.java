package io.bchan.buffer;

import static io.bchan.buffer.ChainSegment.LEFT;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.DeepestCall;
import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps c1 to c3 of a {@link Chain}. */
abstract class ChainReceiver<T> extends ChainSender<T> {
  private static final VarHandle FRONT =
      Handles.field(MethodHandles.lookup(), "front", ChainSegment.class);
  private static final VarHandle DETOURED =
      Handles.field(MethodHandles.lookup(), "detoured", long.class);

  /** The segment of the head, or one that leads to it. Volatile: as the senders' back. */
  volatile ChainSegment front;

  /** The place after the last detour passed. Volatile: tells a copy that it is out of date. */
  volatile long detoured;

  ChainReceiver(int n, WaitStrategy strategy, int keptSeats, ChainSegment first) {
    super(n, strategy, keptSeats, first);
    front = first;
  }

  @Override
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  public final @Nullable T tryReceive() {
    ChainSegment segment = front;
    long at = Hints.c(hints);
    long index = at - segment.base;
    @Nullable Object[] slots = segment.slots;
    if (index < 0 || index >= slots.length || ended || loans.anyReturned() || senders.isWanted()) {
      return receiveInFull(Object.class, 0);
    }
    if (at % Slip.SHORTEST_STRETCH == 0) {
      keepBehind(at);
    }
    Object item = ChainSegment.load(slots, (int) index); // c1
    if (item == null && !loans.anyReturned()) {
      Slip.afterChase(Hints.foundEmpty(hints, at), n);
      return null;
    }
    if (item == null
        || item instanceof Mark
        || !ChainSegment.swap(slots, (int) index, item, Mark.TAKEN)) { // c2
      return receiveInFull(Object.class, 1);
    }
    try {
      Hints.setC(hints, at + 1); // c3
      senders.ring();
    } catch (VirtualMachineError e) {
      // The message is received. The next call looks further, and rings again.
    }
    return (T) item;
  }

  private void keepBehind(long at) {
    int lead = Slip.longLead(n);
    if (lead > 0 && Hints.sinceEmpty(hints, at) >= Slip.SHORTEST_STREAM) {
      long p = Hints.p(hints);
      if (Slip.glance(p - at, lead) && Hints.p(hints) != p) {
        Slip.keepBehind(p - at, lead);
      }
    }
  }

  /** Receives a message of this type with no short cut, given how many races this call has lost. */
  @SuppressWarnings("unchecked") // What is not a mark is a message.
  private @Nullable T receiveInFull(Class<?> type, int losses) {
    for (int paid = 0; ; ) {
      if (paid < losses) {
        Slip.afterLoss(losses);
        paid = losses;
      }
      checkNotCancelled();
      senders.prepareToRing();
      Loans.Returned returned = loans.oldestAfter(-1);
      if (returned != null) {
        Object message = requireType(returned.message(), type);
        if (returned.take(senders)) {
          return (T) message;
        }
        continue;
      }
      ChainSegment segment = front;
      long at = headIn(segment); // c1
      Object item = segment.item(at);
      if (item == null || item == Mark.END) {
        if (loans.oldestAfter(-1) != null) {
          continue;
        }
        if (item != null) {
          throw refusal();
        }
        senders.ring(); // In case a wake-up is owed.
        Slip.afterChase(Hints.foundEmpty(hints, at), n);
        return null;
      }
      if (!(item instanceof Mark) && take(segment, at, requireType(item, type), Mark.TAKEN)) {
        return (T) item;
      }
      losses += at == LEFT ? 0 : 1;
    }
  }

  /** The steps c2 and c3, on the head. If it throws, it has taken nothing. */
  final boolean take(ChainSegment segment, long at, Object message, Mark mark) {
    if (!segment.replace(at, message, mark)) { // c2
      return false;
    }
    try {
      if (segment instanceof Detour.Moved moved) {
        moved.takenBefore(at + 1);
      } else {
        Hints.setC(hints, at + 1); // c3
      }
      senders.ring();
    } catch (VirtualMachineError e) {
      // As in tryReceive.
    }
    return true;
  }

  /** Returns the first place in the front segment that had not been taken; or its end; or LEFT. */
  final long headIn(ChainSegment segment) {
    long end = segment.end();
    for (long at = Math.min(Math.max(Hints.c(hints), segment.floor()), end); at <= end; at++) {
      Object item = segment.item(at);
      if (item instanceof Detour detour) {
        follow(detour, segment, at);
        return LEFT;
      }
      if (!(item instanceof Mark) || item == Mark.END) {
        return at;
      }
    }
    ChainSegment next = segment.next();
    if (next != null && front == segment) {
      moveBack(segment.whole(), next);
      // Of those who get here one cuts, and none sets the front back.
      if (FRONT.compareAndSet(this, segment, next)) {
        segment.cut();
      }
    }
    return LEFT;
  }

  private void follow(Detour detour, ChainSegment segment, long at) {
    // Compare-and-sets, so that a late helper sets neither field back.
    for (long seen; (seen = detoured) <= at; ) {
      DETOURED.compareAndSet(this, seen, at + 1);
    }
    ChainSegment target = detour.target;
    // Only the winner: a late thread can find a new detour through an old front's slots.
    if (target != null && FRONT.compareAndSet(this, segment, target)) {
      detour.target = null;
    }
  }

  /** Returns the place that the head had at some moment of this call. */
  final long head() {
    while (true) {
      long at = headIn(front);
      if (at != LEFT) {
        return at;
      }
    }
  }

  @Override
  final long departed(long enough) {
    long atLeast = loans.settledBefore(Hints.c(hints));
    return atLeast >= enough ? atLeast : loans.settledBefore(head());
  }

  @Override
  final boolean holds(int messages) {
    if (messages > 1 || loans.anyReturned()) {
      long head = head();
      return sent() - head + loans.returned() >= messages;
    }
    while (true) {
      ChainSegment segment = front;
      long at = headIn(segment);
      if (at != LEFT) {
        return segment.item(at) != null;
      }
    }
  }

  @Override
  public final int tryReceiveSome(T[] target, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, target.length);
    checkNotCancelled();
    if (length == 0 && ended && size() == 0) {
      throw refusal();
    }
    Class<?> type = target.getClass().getComponentType();
    if (type != Object.class) {
      requireTypes(type, length - loans.requireTypes(type, length));
    }
    if (length > 1 && holds(1)) {
      DeepestCall.make(); // Else a short stack would cut the batch short.
    }
    int done = 0;
    try {
      for (T message; done < length && (message = receiveInFull(type, 0)) != null; ) {
        target[offset + done++] = message;
      }
    } catch (ChannelClosedException | ArrayStoreException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was received.
        throw e;
      }
    }
    return done;
  }

  /** Looks at the next {@code count} messages, or until another receiver gets ahead. */
  private void requireTypes(Class<?> type, int count) {
    ChainSegment segment;
    long at;
    do {
      segment = front;
      at = headIn(segment);
    } while (at == LEFT);
    for (long end = at + count; at < end && segment != null; ) {
      if (at == segment.end()) {
        segment = segment.next();
      } else {
        Object item = segment.item(at++);
        if (item == null || item instanceof Mark) {
          return;
        }
        requireType(item, type);
      }
    }
  }

  static Object requireType(Object message, Class<?> type) {
    if (type != Object.class && !type.isInstance(message)) {
      throw new ArrayStoreException(
          "the target cannot hold a message of " + message.getClass().getName());
    }
    return message;
  }
}
