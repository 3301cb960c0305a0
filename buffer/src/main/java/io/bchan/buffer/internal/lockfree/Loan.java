package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link Loans}: the room of the message that a drain has taken. The fields are volatile
 * so that a handler can publish them with no call, and so that a reader can check them by state.
 */
final class Loan extends Mark {
  static final int FREE = 0;
  static final int OWNED = 1;
  static final int RETURNED = 2;

  /** A receiver has taken the returned message, and is about to free the loan. */
  static final int SPENT = 3;

  static final int KINDS = 4;

  // What an owner adds to the state, where it may make no call.
  static final int OWNED_TO_FREE = KINDS - OWNED + FREE;
  static final int OWNED_TO_RETURNED = KINDS - OWNED + RETURNED;
  static final int SPENT_TO_FREE = KINDS - SPENT + FREE;

  static final long NOWHERE = Long.MAX_VALUE;

  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", long.class);
  private static final VarHandle SEQUENCE =
      Handles.field(MethodHandles.lookup(), "sequence", long.class);

  final @Nullable Loan next;

  /** Differs from that of every other loan of the channel. */
  final int number;

  /** One of the kinds, plus KINDS for each change so far. */
  volatile long state = OWNED;

  volatile @Nullable Segment segment;
  volatile long sequence = NOWHERE;

  /** Only while RETURNED. */
  volatile @Nullable Object message;

  Loan(@Nullable Loan next) {
    this.next = next;
    number = next == null ? 0 : next.number + 1;
  }

  /** Atomic, so that one thread gets the loan. */
  boolean change(long from, int kind) {
    return STATE.compareAndSet(this, from, (from | (KINDS - 1)) + 1 + kind);
  }

  /** Says which slot the owner is about to try for. */
  void announce(@Nullable Segment segment, long sequence) {
    if (this.segment != segment) {
      this.segment = segment;
    }
    // Release: whoever sees this sequence sees its segment.
    SEQUENCE.setRelease(this, sequence);
  }

  boolean holdsRoomBefore(long head) {
    if (state % KINDS == SPENT) {
      return false;
    }
    long at = sequence;
    Segment in = segment;
    return at < head && in != null && at >= in.base && at < in.end() && in.item(at) == this;
  }
}
