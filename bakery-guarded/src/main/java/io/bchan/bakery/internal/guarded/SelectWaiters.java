package io.bchan.bakery.internal.guarded;

import io.bchan.channel.internal.waiting.WaitQueue;

/**
 * Those who wait on a guarded side with no call that the lock's holder could carry out for them:
 * selects, and batches that linger. They check the channel's size, as any thread may, and then make
 * a try, which serves the blocked calls first.
 */
final class SelectWaiters extends WaitQueue {
  private final BlockedCalls<?> side;

  SelectWaiters(BlockedCalls<?> side) {
    super(side.policy);
    this.side = side;
  }

  @Override
  public boolean test(int count) {
    return side.ringHas(count);
  }
}
