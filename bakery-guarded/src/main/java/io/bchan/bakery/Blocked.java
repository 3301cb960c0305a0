package io.bchan.bakery;

import io.bchan.channel.internal.WaitPolicy;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Those who wait on one side of a guarded channel: a line of calls, and {@link Onlookers}. */
abstract class Blocked<T> extends Line<Request<T>> {
  /** Made on first need. Volatile: a nudge that could find a sleeper there must find this. */
  private volatile @Nullable Onlookers onlookers;

  /** Returns whether the ring has so many messages, or places, for this side; or has ended. */
  abstract boolean ringHas(int count);

  final Onlookers onlookers(WaitPolicy policy) {
    Onlookers made = onlookers;
    return made != null ? made : makeOnlookers(policy);
  }

  private synchronized Onlookers makeOnlookers(WaitPolicy policy) {
    Onlookers made = onlookers;
    if (made == null) {
      made = new Onlookers(policy, this);
      onlookers = made;
    }
    return made;
  }

  /** Called before a turn that may have to wake one of these. */
  final void prepareToWake() {
    Request<?> first = first();
    if (first != null) {
      first.prepareToWake();
    }
    Onlookers others = onlookers;
    if (others != null) {
      others.prepareToRing();
    }
  }

  /** Tells the oldest call, and the onlookers, that the ring has changed. */
  final void nudge() {
    // Else we might miss a thread that has begun to wait, while it misses the change to the ring.
    VarHandle.fullFence();
    Request<?> first = firstNotGone();
    if (first != null) {
      first.nudge();
    }
    Onlookers others = onlookers;
    if (others != null) {
      others.ring();
    }
  }

  /** As a nudge, and reaches a select too that has given this side up for closed. */
  final void announceCancel() {
    nudge();
    Onlookers others = onlookers;
    if (others != null) {
      others.wakeAll();
    }
  }
}
