package io.bchan.buffer.internal.misuse;

import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** Makes a select count as a call on a side for one thread, for as long as it is registered. */
abstract class CheckedWaiter extends Waiter {
  private final Waiter waiter;

  /** Whether this waiter let the thread in, and so must let it out. */
  private boolean holding;

  private boolean registered;

  CheckedWaiter(Waiter waiter) {
    this.waiter = waiter;
  }

  /** As {@link ReceiverCheck#enter}. */
  abstract @Nullable Thread enter();

  abstract void leave();

  @Override
  public final boolean isReady() {
    boolean entered = enter() == null;
    try {
      return waiter.isReady();
    } finally {
      if (entered) {
        leave();
      }
    }
  }

  @Override
  public final long register(Runnable target) {
    holding |= enter() == null;
    registered = true;
    return waiter.register(target);
  }

  @Override
  public final void unregister() {
    if (registered) { // Otherwise another thread may be waiting there.
      waiter.unregister();
      registered = false;
    }
    if (holding) {
      leave();
      holding = false;
    }
  }

  @Override
  public final WaitPolicy policy() {
    return waiter.policy();
  }
}
