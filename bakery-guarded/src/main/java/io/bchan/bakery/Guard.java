package io.bchan.bakery;

import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.Waiter;
import java.util.function.Supplier;

/**
 * A channel's bakery lock. It records its holder only while a user's code may run under it (a sink,
 * an equals method), since only then can the holder call the channel again.
 */
final class Guard {
  /** In place of a participant's number: the caller held the lock already. */
  private static final int NESTED = -2;

  final WaitStrategy strategy;
  private final LeasedBakery bakery;
  private final Holder holder = new Holder();

  Guard(WaitStrategy strategy) {
    this.strategy = strategy;
    bakery = new LeasedBakery(LeasedBakery.SLOTS, strategy);
  }

  /** Returns what to pass to {@link #unlock}. */
  int lock() {
    return holder.isCurrentThread() ? NESTED : bakery.enterUninterruptibly(true);
  }

  /** Untimed, so that a timed call fails only on a full or empty channel. */
  int lockInterruptibly() throws InterruptedException {
    return holder.isCurrentThread() ? NESTED : bakery.enter(Waiter.FOREVER, true);
  }

  /** Unlocks, and wakes the side that may have been waiting for what was done under the lock. */
  void unlock(int participant, Line<?> opposite) {
    boolean crowded = participant != NESTED && bakery.leave(participant);
    opposite.wakeFirst();
    if (crowded) {
      bakery.standAside();
    }
  }

  /** Runs work that may call a user's code. */
  <R> R reentrantly(Supplier<R> work) {
    if (!holder.reenter()) {
      holder.entered(bakery, bakery.enterUninterruptibly(true), 1);
    }
    try {
      return work.get();
    } finally {
      holder.release(1);
    }
  }
}
