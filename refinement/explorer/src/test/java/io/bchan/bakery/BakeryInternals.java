package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Fields;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** All that the explorer's tests know of the lock's private parts. */
public final class BakeryInternals {
  private BakeryInternals() {}

  /** Returns a lock with so few seats, beside seat 0, that a few threads reach its lobby. */
  public static Lock leased(int seats, WaitStrategy strategy) {
    return new BakeryLock(new LeasedBakery(seats, strategy));
  }

  /**
   * Returns a lock whose seat 0 is leased for good and has no ticket, so that even the first thread
   * goes through the doorway.
   */
  public static Lock withoutSeatZero(int seats, WaitStrategy strategy) {
    LeasedBakery bakery = new LeasedBakery(seats, strategy);
    bakery.enterIfFree().num = 0;
    return new BakeryLock(bakery);
  }

  /** Returns a bit for each seat that holds a ticket. Seat 0's counts only while it is leased. */
  public static int tickets(Fields lock) {
    Fields bakery = bakery(lock);
    List<?> seats = bakery.getArray("seats");
    int tickets = 0;
    for (int i = 0; i < seats.size(); i++) {
      tickets |= ((Fields) seats.get(i)).getLong("num") > 0 ? 1 << i : 0;
    }
    if (isLeased(bakery)) {
      List<?> cells = bakery.getArray("cells");
      long word = (Long) cells.get(cells.size() / 2);
      return (word & 1) == 0 ? tickets & ~1 : tickets;
    }
    return tickets;
  }

  /** Returns how many seats have their flags up. */
  public static long inTheDoorway(Fields lock) {
    return bakery(lock).getArray("seats").stream()
        .filter(seat -> ((Fields) seat).getLong("flag") % 2 != 0)
        .count();
  }

  /** A participant's entrance is a lambda, which captures the bakery first. */
  private static Fields bakery(Fields lock) {
    Fields entrance = lock.getObject("entrance");
    return isLeased(entrance) ? entrance : entrance.getObject("captured0");
  }

  private static boolean isLeased(Fields bakery) {
    return bakery.toString().equals(LeasedBakery.class.getSimpleName());
  }
}
