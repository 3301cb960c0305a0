package io.bchan.buffer;

import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Watch;
import org.jspecify.annotations.Nullable;

/** Makes a select count as a call on a side for one thread, for as long as it is enlisted there. */
abstract class CheckedWatch implements Watch {
  private final Watch watch;

  /** Whether this watch let the thread in, and so must let it out. */
  private boolean holding;

  CheckedWatch(Watch watch) {
    this.watch = watch;
  }

  /** As {@link ReceiverCheck#enter}. */
  abstract @Nullable Thread enter();

  abstract void leave();

  @Override
  public final boolean isReady() {
    boolean entered = enter() == null;
    try {
      return watch.isReady();
    } finally {
      if (entered) {
        leave();
      }
    }
  }

  @Override
  public final boolean enlist() {
    holding |= enter() == null;
    return watch.enlist();
  }

  @Override
  public final long patience() {
    return watch.patience();
  }

  @Override
  public final void withdraw() {
    watch.withdraw();
    if (holding) {
      leave();
      holding = false;
    }
  }

  @Override
  public final WaitPolicy policy() {
    return watch.policy();
  }
}
