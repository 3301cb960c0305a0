package io.bchan.buffer;

import io.bchan.channel.internal.DeepestCall;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The other ways to take messages out of a {@link Chain}: to a sink, and from the middle. */
final class ChainRemovals {
  /*
   * No slot changes while an older message is still held, so a remover may copy the messages ahead
   * of its own at leisure. It puts the copies at later places, which closes the gap, in a segment
   * that rejoins the chain behind the last message copied. Then it puts a Detour to that segment in
   * the head's slot. That one compare-and-set removes the message and frees its room, and senders
   * never notice. If a receiver gets the head first, the remover drops it from the copy and tries the
   * next. Only another detour makes it copy again.
   *
   * A copy goes on to the end of any earlier one, so the chain has at most one.
   */

  private ChainRemovals() {}

  /** Gives a sink what was held at the call. See {@link Loans}. */
  @SuppressWarnings({"unchecked", "NonAtomicVolatileUpdate"}) // Only its owner writes a loan.
  static <T> int drain(Chain<T> chain, Consumer<? super T> sink, int most) {
    long end = chain.sent();
    int moved = 0;
    Loan loan = null;
    Object lent = null;
    try {
      while (moved < most) {
        Loans.Returned returned = chain.loans.oldestAfter(-1);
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
          if (!chain.holds(1)) {
            break;
          }
          DeepestCall.make();
          loan = chain.loans.claim();
          continue;
        } else if ((lent = takeHead(chain, loan, end)) == null) {
          break;
        }
        chain.senders.prepareToRing();
        sink.accept((T) lent);
        lent = null;
        loan.place = Loan.NOWHERE;
        moved++;
        chain.senders.ring();
      }
      return moved;
    } finally {
      // With no call until the loan is settled.
      if (loan != null && lent == null) {
        loan.place = Loan.NOWHERE;
        loan.segment = null;
        loan.state += Loan.OWNED_TO_FREE;
      } else if (loan != null) {
        long state = loan.state + Loan.OWNED_TO_RETURNED;
        loan.message = lent;
        loan.state = state;
        chain.loans.stamp = state << 24 | loan.number;
        chain.receivers.ring();
        if (chain.isClosed()) { // A select may have given this side up, and asked for no ring.
          chain.receivers.wakeAll();
        }
      }
    }
  }

  /** As a drain, but with no sink, and so with no room kept at any moment. */
  static void clear(Chain<?> chain) {
    long end = chain.sent();
    DeepestCall.make();
    chain.senders.prepareToRing();
    while (true) {
      Loans.Returned returned = chain.loans.oldestAfter(-1);
      if (returned != null) {
        returned.take(chain.senders);
      } else if (takeHead(chain, Mark.TAKEN, end) == null) {
        return;
      }
    }
  }

  /** Swaps the mark for the head, unless that has a serial of {@code end} or more. */
  private static @Nullable Object takeHead(Chain<?> chain, Mark mark, long end) {
    while (true) {
      ChainSegment segment = chain.front;
      long at = chain.headIn(segment);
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
      if (chain.take(segment, at, item, mark)) {
        return item;
      }
    }
  }

  /** Removes those of the messages with these serials, which ascend, that are still held. */
  static boolean remove(Chain<?> chain, long[] serials) {
    DeepestCall.make();
    chain.senders.prepareToRing();
    boolean any = false;
    for (Loans.Returned returned = chain.loans.oldestAfter(-1);
        returned != null;
        returned = chain.loans.oldestAfter(returned.serial())) {
      any |= isAmong(returned.serial(), serials) && returned.take(chain.senders);
    }
    long last = serials[serials.length - 1];
    Detour.Moved copy = null;
    long copiedAt = 0;
    long lastLeftOut = 0;
    while (true) {
      long detoured = chain.detoured;
      ChainSegment segment = chain.front;
      long at = chain.headIn(segment);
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
        any |= chain.take(segment, at, item, Mark.TAKEN);
      } else if (copy == null || copiedAt != chain.detoured) {
        copiedAt = detoured;
        ChainWalk<?> walk = new ChainWalk<>(chain);
        ChainContents.Copy<Object> kept = new ChainContents.Copy<>();
        lastLeftOut = copyWithout(serials, walk, kept);
        if (lastLeftOut < 0) {
          return any;
        }
        copy = rejoin(kept, walk);
      } else if (head > lastLeftOut) {
        return any;
      } else if (divert(chain, segment, at, item, copy)) {
        return true;
      }
    }
  }

  private static boolean isAmong(long serial, long[] serials) {
    return Arrays.binarySearch(serials, serial) >= 0;
  }

  /** Copies as far as is needed, and returns the last serial left out, or -1. */
  private static long copyWithout(
      long[] serials, ChainWalk<?> walk, ChainContents.Copy<Object> kept) {
    long lastLeftOut = -1;
    while (walk.serial() < serials[serials.length - 1]
        || (walk.segment instanceof Detour.Moved moved && walk.place < moved.end())) {
      Object message = walk.nextInSlots();
      if (message == null) {
        break;
      }
      if (isAmong(walk.serial(), serials)) {
        lastLeftOut = walk.serial();
      } else {
        kept.add(message, walk.serial());
      }
    }
    return lastLeftOut;
  }

  private static Detour.Moved rejoin(ChainContents.Copy<Object> kept, ChainWalk<?> walk) {
    ChainSegment last = Objects.requireNonNull(walk.segment);
    ChainSegment rest = last instanceof Detour.Moved ? Objects.requireNonNull(last.next()) : last;
    return new Detour.Moved(
        kept.messages.toArray(), kept.serials, new Detour.Rest(rest, walk.place));
  }

  private static boolean divert(
      Chain<?> chain, ChainSegment segment, long at, Object message, Detour.Moved copy) {
    long floor = copy.floor();
    while (floor < copy.end() && copy.serialAt(floor) < segment.serialAt(at)) {
      copy.vacate(floor++);
    }
    copy.takenBefore(floor);
    if (!segment.replace(at, message, new Detour(copy))) {
      return false;
    }
    try {
      chain.head();
      chain.senders.ring();
      vacate(segment, at + 1, copy.end());
    } catch (VirtualMachineError e) {
      // The messages are removed. Their old slots go with their segment.
    }
    return true;
  }

  /** Empties the slots that a detour goes round, and cuts the links between them. */
  private static void vacate(ChainSegment first, long from, long to) {
    ChainSegment segment = first;
    for (long place = from; place < to; ) {
      if (place < segment.end()) {
        segment.vacate(place++);
      } else {
        ChainSegment spent = segment;
        segment = Objects.requireNonNull(spent.next());
        spent.cut();
      }
    }
  }
}
