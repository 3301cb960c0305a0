package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Fields;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** All that the explorer's tests know of the lock's private parts. */
public final class BakeryInternals {
  private BakeryInternals() {}

  /** Returns a lock with so few slots that a few threads reach its lobby. */
  public static Lock leased(int slots, WaitStrategy strategy) {
    return new BakeryLock(new LeasedBakery(slots, strategy), new Holder());
  }

  /** Returns a bit for each of the first participants that holds a ticket. */
  public static int tickets(Fields lock, int participants) {
    Fields entrance = lock.getObject("entrance");
    boolean leased = entrance.toString().equals(LeasedBakery.class.getSimpleName());
    List<?> cells = (leased ? entrance : entrance.getObject("this$0")).getArray("cells");
    int tickets = 0;
    for (int i = 0; i < participants; i++) {
      int num = Bakery.SPARE + 2 + 2 * i;
      tickets |= num < cells.size() && (Long) cells.get(num) != 0 ? 1 << i : 0;
    }
    return tickets;
  }
}
