package io.bchan.bakery;

import io.bchan.channel.internal.Line;
import io.bchan.channel.internal.WaitPolicy;
import java.lang.invoke.VarHandle;

/**
 * Those who wait on a guarded side with no call that the lock's holder could carry out for them:
 * selects, and batches that linger. They look at the ring's size, as any thread may, and then make
 * a try, which serves the blocked calls first.
 */
final class Onlookers extends Line {
  private final Blocked<?> side;

  Onlookers(WaitPolicy policy, Blocked<?> side) {
    super(policy, KEPT_SEATS);
    this.side = side;
  }

  @Override
  protected boolean canGoOn(int count) {
    // The size is read by acquires, which could overtake the stamp of a thread that is leaving.
    VarHandle.fullFence();
    return side.ringHas(count);
  }
}
