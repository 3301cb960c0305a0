package io.bchan.buffer.internal.lockfree;

import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.view.Removals;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The other ways to take messages out of an {@link MpmcChannel}: to a sink, and from the middle.
 */
record MpmcRemovals<T>(MpmcChannel<T> channel) implements Removals<T> {
  /*
   * No slot changes while an older message is still held, so a remover may copy the messages ahead
   * of its own at leisure. It puts the copies at later sequences, which closes the gap, in a
   * segment that rejoins the list behind the last message copied. Then it puts a Detour to that
   * segment in the head's slot. That one compare-and-set removes the message and frees its room,
   * and senders never notice. If a receiver gets the head first, the remover drops it from the copy
   * and tries the next. Only another detour makes it copy again.
   *
   * A copy goes on to the end of any earlier one, so the list has at most one.
   */

  /** Gives a sink what was held at the call. See {@link Loans}. */
  @SuppressWarnings({"unchecked", "NonAtomicVolatileUpdate"}) // Only its owner writes a loan.
  @Override
  public int drain(Consumer<? super T> sink, int most) {
    long end = channel.list.tail();
    int moved = 0;
    Loan loan = null;
    Object lent = null;
    try {
      while (moved < most) {
        Loans.Returned returned = channel.loans.oldestAfter(-1);
        if (returned != null) {
          Loan next = returned.loan();
          Object message = returned.message();
          if (!returned.borrow()) {
            continue;
          }
          lent = message;
          if (loan != null) {
            loan.segment = null;
            loan.state += Loan.OWNED_TO_FREE;
          }
          loan = next;
        } else if (loan == null) {
          if (!channel.holds(1)) {
            break;
          }
          StackProbe.check();
          loan = channel.loans.claim();
          continue;
        } else if ((lent = takeHead(loan, end)) == null) {
          break;
        }
        channel.senders.prepareToSignal();
        sink.accept((T) lent);
        lent = null;
        loan.sequence = Loan.NOWHERE;
        moved++;
        channel.senders.signal();
      }
      return moved;
    } finally {
      // With no call until the loan is settled.
      if (loan != null && lent == null) {
        loan.sequence = Loan.NOWHERE;
        loan.segment = null;
        loan.state += Loan.OWNED_TO_FREE;
      } else if (loan != null) {
        long state = loan.state + Loan.OWNED_TO_RETURNED;
        loan.message = lent;
        loan.state = state;
        channel.loans.stamp = state << 24 | loan.number;
        channel.receivers.signal();
        if (channel.isClosed()) { // A select may have given this side up.
          channel.notifySelects();
        }
      }
    }
  }

  /** As a drain, but with no sink, and so with no room kept at any moment. */
  @Override
  public void clear() {
    long end = channel.list.tail();
    StackProbe.check();
    channel.senders.prepareToSignal();
    while (true) {
      Loans.Returned returned = channel.loans.oldestAfter(-1);
      if (returned != null) {
        returned.take(channel.senders);
      } else if (takeHead(Mark.TAKEN, end) == null) {
        return;
      }
    }
  }

  /** Puts the mark in place of the head, unless that has a serial of {@code end} or more. */
  private @Nullable Object takeHead(Mark mark, long end) {
    while (true) {
      Segment segment = channel.list.front;
      long at = channel.list.headIn(segment);
      Object item = segment.item(at);
      if (item == null || item == Mark.END) {
        return null;
      }
      if (item instanceof Mark) {
        continue;
      }
      if (segment.serialAt(at) >= end) {
        return null;
      }
      if (mark instanceof Loan loan) {
        loan.announce(segment, at);
      }
      if (channel.take(segment, at, item, mark)) {
        return item;
      }
    }
  }

  @Override
  public boolean removeEqual(Object message) {
    MpmcContents<T> contents = new MpmcContents<>(channel);
    for (long serial; (serial = contents.find(message)) != MpmcContents.ABSENT; ) {
      if (removeSerials(serial)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean removeSerials(long... serials) {
    StackProbe.check();
    channel.senders.prepareToSignal();
    boolean any = false;
    for (Loans.Returned returned = channel.loans.oldestAfter(-1);
        returned != null;
        returned = channel.loans.oldestAfter(returned.serial())) {
      any |= isAmong(returned.serial(), serials) && returned.take(channel.senders);
    }
    long last = serials[serials.length - 1];
    Detour.Moved copy = null;
    long copiedAt = 0;
    long lastLeftOut = 0;
    while (true) {
      long detoured = channel.list.detoured;
      Segment segment = channel.list.front;
      long at = channel.list.headIn(segment);
      Object item = segment.item(at);
      if (item == null || item == Mark.END) {
        return any;
      }
      if (item instanceof Mark) {
        continue;
      }
      long head = segment.serialAt(at);
      if (head > last) {
        return any;
      }
      if (isAmong(head, serials)) {
        any |= channel.take(segment, at, item, Mark.TAKEN);
      } else if (copy == null || copiedAt != channel.list.detoured) {
        copiedAt = detoured;
        MpmcCursor<?> cursor = new MpmcCursor<>(channel);
        MpmcContents.Listing<Object> kept = new MpmcContents.Listing<>();
        lastLeftOut = copyWithout(serials, cursor, kept);
        if (lastLeftOut < 0) {
          return any;
        }
        copy = rejoin(kept, cursor);
      } else if (head > lastLeftOut) {
        return any;
      } else if (divert(segment, at, item, copy)) {
        return true;
      }
    }
  }

  private static boolean isAmong(long serial, long[] serials) {
    return Arrays.binarySearch(serials, serial) >= 0;
  }

  /** Copies as far as is needed, and returns the last serial left out, or -1. */
  private static long copyWithout(
      long[] serials, MpmcCursor<?> cursor, MpmcContents.Listing<Object> kept) {
    long lastLeftOut = -1;
    while (cursor.serial() < serials[serials.length - 1]
        || (cursor.segment instanceof Detour.Moved moved && cursor.sequence < moved.end())) {
      Object message = cursor.nextInSlots();
      if (message == null) {
        break;
      }
      if (isAmong(cursor.serial(), serials)) {
        lastLeftOut = cursor.serial();
      } else {
        kept.add(message, cursor.serial());
      }
    }
    return lastLeftOut;
  }

  private static Detour.Moved rejoin(MpmcContents.Listing<Object> kept, MpmcCursor<?> cursor) {
    Segment last = Objects.requireNonNull(cursor.segment);
    Segment rest = last instanceof Detour.Moved ? Objects.requireNonNull(last.next()) : last;
    return new Detour.Moved(
        kept.messages.toArray(), kept.serials, new Detour.Rest(rest, cursor.sequence));
  }

  private boolean divert(Segment segment, long at, Object message, Detour.Moved copy) {
    long floor = copy.floor();
    while (floor < copy.end() && copy.serialAt(floor) < segment.serialAt(at)) {
      copy.vacate(floor++);
    }
    copy.takenBefore(floor);
    if (!segment.replace(at, message, new Detour(copy))) {
      return false;
    }
    channel.list.head();
    channel.senders.signal();
    vacate(segment, at + 1, copy.end());
    return true;
  }

  /** Empties the slots that a detour goes round, and cuts the links between them. */
  private static void vacate(Segment first, long from, long to) {
    Segment segment = first;
    for (long sequence = from; sequence < to; ) {
      if (sequence < segment.end()) {
        segment.vacate(sequence++);
      } else {
        Segment spent = segment;
        segment = Objects.requireNonNull(spent.next());
        spent.cut();
      }
    }
  }
}
