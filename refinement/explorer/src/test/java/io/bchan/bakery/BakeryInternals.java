package io.bchan.bakery;

import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.bakery.internal.lock.SmallBakeries;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Fields;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** All that the explorer's tests know of the lock's private parts. */
public final class BakeryInternals {
  private BakeryInternals() {}

  /**
   * Returns a lock with so few participants, beside participant 0, that a few threads reach its
   * overflow queue.
   */
  public static Lock leased(int participants, WaitStrategy strategy) {
    return new BakeryLock(SmallBakeries.leased(participants, strategy));
  }

  /**
   * Returns a lock whose participant 0 is leased for good and has no ticket, so that even the first
   * thread goes through the doorway.
   */
  public static Lock withoutParticipantZero(int participants, WaitStrategy strategy) {
    LeasedBakery bakery = SmallBakeries.leased(participants, strategy);
    bakery.enterIfFree().num = 0;
    return new BakeryLock(bakery);
  }

  /**
   * Returns a bit for each participant that holds a ticket. Participant 0's counts only while it is
   * leased.
   */
  public static int tickets(Fields lock) {
    Fields bakery = bakery(lock);
    List<?> participants = bakery.getArray("participants");
    int tickets = 0;
    for (int i = 0; i < participants.size(); i++) {
      tickets |= ((Fields) participants.get(i)).getLong("num") > 0 ? 1 << i : 0;
    }
    if (isLeased(bakery)) {
      List<?> cells = bakery.getArray("cells");
      long word = (Long) cells.get(cells.size() - 8);
      return (word & 1) == 0 ? tickets & ~1 : tickets;
    }
    return tickets;
  }

  /** Returns how many participants have their flags up. */
  public static long inTheDoorway(Fields lock) {
    return bakery(lock).getArray("participants").stream()
        .filter(participant -> ((Fields) participant).getLong("flag") % 2 != 0)
        .count();
  }

  private static Fields bakery(Fields lock) {
    return lock.getObject("bakery");
  }

  private static boolean isLeased(Fields bakery) {
    return bakery.toString().equals(LeasedBakery.class.getSimpleName());
  }
}
