package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The messages of an {@link MpmcChannel} that are with sinks, and those that sinks have refused.
 */
final class Loans {
  /*
   * A sink that throws must lose nothing, and no receiver may wait for a sink. So a drain takes the
   * head by putting its Loan in the slot. Receivers pass that like TAKEN, but senders count it, so
   * the message keeps its room. The drain says which slot before it tries, and the slot says
   * whether it won.
   *
   * If the sink throws, the message stays in the Loan, and receivers take it before the head. That
   * needs no call and no allocation, since the sink may have run out of stack or heap.
   *
   * Loans are reused, so there are as many as there have been drains at one time.
   */

  private static final VarHandle FIRST = Handles.field(MethodHandles.lookup(), "first", Loan.class);
  private static final VarHandle STAMP = Handles.field(MethodHandles.lookup(), "stamp", long.class);

  /** Volatile: a sender that has seen the head pass a loan must find it. */
  private volatile @Nullable Loan first;

  /**
   * Not 0 if a message may have been returned. Each return stores a new value, so that a thread
   * that has found none cannot erase the news of a later one. Volatile: see Waiter.
   */
  volatile long stamp;

  static {
    new Loan(null).announce(null, Loan.NOWHERE); // See StackProbe.
  }

  boolean anyReturned() {
    return stamp != 0;
  }

  /** Returns whether a sink may have a message, or has returned one. */
  boolean anyInUse() {
    for (Loan loan = first; loan != null; loan = loan.next) {
      if (loan.state % Loan.KINDS != Loan.FREE) {
        return true;
      }
    }
    return false;
  }

  /** Returns a loan for this thread to use. */
  Loan claim() {
    for (Loan loan = first; loan != null; loan = loan.next) {
      long state = loan.state;
      if (state % Loan.KINDS == Loan.FREE && loan.change(state, Loan.OWNED)) {
        return loan;
      }
    }
    while (true) {
      Loan loan = new Loan(first);
      // Atomic, so that no loan drops out of the list.
      if (FIRST.compareAndSet(this, loan.next, loan)) {
        return loan;
      }
    }
  }

  /**
   * Returns how many messages have left for good, of those before a sequence that the head has had.
   */
  long settledBefore(long head) {
    long settled = head;
    for (Loan loan = first; loan != null; loan = loan.next) {
      if (loan.holdsRoomBefore(head)) {
        settled--;
      }
    }
    return settled;
  }

  /** Returns how many messages wait to be taken again. */
  int returned() {
    int count = 0;
    for (Loan loan = stamp == 0 ? null : first; loan != null; loan = loan.next) {
      count += loan.state % Loan.KINDS == Loan.RETURNED ? 1 : 0;
    }
    return count;
  }

  /** Returns the oldest returned message whose serial is above this one. */
  @Nullable Returned oldestAfter(long serial) {
    long seen = stamp;
    if (seen == 0) {
      return null;
    }
    boolean any = false;
    Returned oldest = null;
    for (Loan loan = first; loan != null; loan = loan.next) {
      Returned found = look(loan);
      any |= found != null;
      if (found != null
          && found.serial > serial
          && (oldest == null || found.serial < oldest.serial)) {
        oldest = found;
      }
    }
    if (!any) {
      STAMP.compareAndSet(this, seen, 0L); // See stamp.
    }
    return oldest;
  }

  private static @Nullable Returned look(Loan loan) {
    long state = loan.state;
    Object message = loan.message;
    Segment segment = loan.segment;
    long sequence = loan.sequence;
    return state % Loan.KINDS == Loan.RETURNED
            && state == loan.state
            && message != null
            && segment != null
        ? new Returned(loan, state, message, segment.serialAt(sequence))
        : null;
  }

  /** Checks the oldest returned messages, up to {@code most}, and returns how many there were. */
  int requireTypes(Class<?> type, int most) {
    int count = 0;
    for (Returned next = oldestAfter(-1); next != null && count < most; count++) {
      MpmcBatches.requireType(next.message, type);
      next = oldestAfter(next.serial);
    }
    return count;
  }

  /** A returned message, as it was found. */
  record Returned(Loan loan, long state, Object message, long serial) {
    /** Takes it for good, unless another thread has. If it throws, it has taken nothing. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only its owner writes a loan.
    boolean take(WaitQueue senders) {
      StackProbe.checkDeeper();
      if (!loan.change(state, Loan.SPENT)) {
        return false;
      }
      loan.message = null;
      loan.sequence = Loan.NOWHERE;
      loan.segment = null;
      loan.state += Loan.SPENT_TO_FREE;
      senders.signal();
      return true;
    }

    /** Makes the loan this thread's, with the message and its room, unless another thread has. */
    boolean borrow() {
      if (!loan.change(state, Loan.OWNED)) {
        return false;
      }
      loan.message = null;
      return true;
    }
  }
}
