package io.bchan.channel.internal.select;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** What onClose carries out. It succeeds once, and after that it is closed like any other. */
final class CloseOperation implements Operation {
  private final Waiter waiter;
  private final Runnable check;
  private boolean done;

  /** The check throws as a receive would, and takes nothing. */
  CloseOperation(Waiter waiter, Runnable check) {
    this.waiter = waiter;
    this.check = check;
  }

  @Override
  public Waiter waiter() {
    return waiter;
  }

  @Override
  public @Nullable Object attempt(boolean mayQueue, int clauses) {
    try {
      check.run();
      return null;
    } catch (ChannelClosedException e) {
      if (done || e.getCause() != null) {
        throw e;
      }
      done = true;
      return this;
    }
  }
}
