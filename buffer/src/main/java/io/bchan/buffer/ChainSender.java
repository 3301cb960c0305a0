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

/** The steps p1 to p3 of a {@link Chain}. */
abstract class ChainSender<T> extends ChainShared<T> {
  private static final VarHandle BACK =
      Handles.field(MethodHandles.lookup(), "back", ChainSegment.class);

  /** The last segment, or the one before it. Volatile: a sender that finds a link cut reads on. */
  private volatile ChainSegment back;

  ChainSender(int n, WaitStrategy strategy, int keptSeats, ChainSegment first) {
    super(n, strategy, keptSeats);
    back = first;
  }

  /** Returns how many messages have left: exactly, or at least {@code enough}. */
  abstract long departed(long enough);

  @Override
  public final boolean trySend(T message) {
    Objects.requireNonNull(message, "message");
    ChainSegment segment = back;
    long at = Hints.p(hints);
    long index = at - segment.base;
    @Nullable Object[] slots = segment.slots;
    if (index < 0
        || index >= slots.length
        || at >= Hints.limit(hints)
        || receivers.isWanted()) { // p1
      return sendInFull(message, 0);
    }
    if (!ChainSegment.swap(slots, (int) index, null, message)) { // p2
      return sendInFull(message, 1);
    }
    try {
      Hints.setP(hints, at + 1); // p3
      receivers.ring();
    } catch (VirtualMachineError e) {
      // The message is sent. The next call looks further, and rings again.
    }
    return true;
  }

  /** Sends with no short cut, given how many races this call has lost. */
  private boolean sendInFull(T message, int losses) {
    for (int paid = 0; ; ) {
      if (paid < losses && !ended) {
        Slip.afterLoss(losses);
        paid = losses;
      }
      ChainSegment segment = back;
      long at = tailIn(segment); // p1
      Object item = segment.item(at);
      if (item == Mark.END) {
        throw refusal();
      }
      if (item != null) {
        losses += at == LEFT ? 0 : 1;
        continue;
      }
      if (at >= Hints.limit(hints)) {
        long fresh = departed(at - n + 1) + n;
        if (at >= fresh) {
          receivers.ring(); // In case a wake-up is owed.
          Slip.afterChase(Hints.foundFull(hints, at), n);
          return false;
        }
        Hints.setLimit(hints, fresh);
      }
      if (at == segment.end()) {
        if (!segment.replace(at, null, new ChainSegment(at, new Object[segment.slots.length]))) {
          losses++;
        }
        continue;
      }
      receivers.prepareToRing();
      if (!segment.replace(at, null, message)) { // p2
        losses++;
        continue;
      }
      try {
        Hints.setP(hints, at + 1); // p3
        receivers.ring();
      } catch (VirtualMachineError e) {
        // As in trySend.
      }
      return true;
    }
  }

  /** Returns the first place in the back segment that was free or had END; or its end; or LEFT. */
  private long tailIn(ChainSegment segment) {
    long end = segment.end();
    for (long at = Math.min(Math.max(Hints.p(hints), segment.base), end); at <= end; at++) {
      Object item = segment.item(at);
      if (item == null || item == Mark.END) {
        return at;
      }
    }
    ChainSegment next = segment.next();
    if (next != null) {
      moveBack(segment, next);
    }
    return LEFT;
  }

  /** A compare-and-set, so that the back never returns to a segment whose link is cut. */
  final void moveBack(ChainSegment from, ChainSegment to) {
    if (back == from) {
      BACK.compareAndSet(this, from, to);
    }
  }

  /** Returns how many messages had been sent at some moment of this call. */
  final long sent() {
    while (true) {
      long at = tailIn(back);
      if (at != LEFT) {
        return at;
      }
    }
  }

  @Override
  final void seal() {
    while (true) {
      ChainSegment segment = back;
      long at = tailIn(segment);
      if (at != LEFT && (segment.item(at) == Mark.END || segment.replace(at, null, Mark.END))) {
        return;
      }
    }
  }

  @Override
  final boolean hasRoomFor(int messages) {
    return room(messages) >= messages;
  }

  /** Returns the room, up to {@code most}. There was no more than that at some moment. */
  private int room(int most) {
    long sent = sent();
    return Hints.limit(hints) - sent >= most
        ? most
        : (int) Math.min(departed(sent - n + most) + n - sent, most);
  }

  @Override
  public final int trySendSome(T[] source, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, source.length);
    if (ended) {
      throw refusal();
    }
    int count = room(length);
    if (count == 0) {
      receivers.ring(); // In case a wake-up is owed.
    }
    Slots.requireMessages(source, offset, count);
    if (count > 1) {
      DeepestCall.make(); // Else a short stack would cut the batch short.
    }
    int done = 0;
    try {
      while (done < count && trySend(source[offset + done])) {
        done++;
      }
    } catch (ChannelClosedException | VirtualMachineError e) {
      if (done == 0) { // Otherwise the caller must learn what was sent.
        throw e;
      }
    }
    return done;
  }
}
