package io.bchan.channel.internal;

import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** Makes a select or a future count as a call on its side, for as long as it is registered. */
final class CheckedOperation extends Waiter implements Operation {
  private final SideCheck side;
  private final Operation operation;

  /** Whether this has let its caller in, and so must let it out. */
  private boolean holding;

  private boolean registered;

  CheckedOperation(SideCheck side, Operation operation) {
    this.side = side;
    this.operation = operation;
  }

  @Override
  public @Nullable Object attempt(boolean mayQueue, int clauses) {
    Object outer = holding ? side.inside : side.enter();
    try {
      return operation.attempt(mayQueue, clauses);
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public boolean isReady() {
    Object outer = holding ? side.inside : side.enter();
    try {
      return operation.isReady();
    } finally {
      side.inside = outer;
    }
  }

  @Override
  public long register(Runnable target) {
    holding |= side.enter(target) == null;
    registered = true;
    return operation.waiter().register(target);
  }

  @Override
  public void unregister() {
    if (registered) { // Otherwise another thread may be waiting there.
      operation.waiter().unregister();
      registered = false;
    }
    if (holding) {
      side.inside = null;
      holding = false;
    }
  }

  @Override
  public Waiter waiter() {
    return this;
  }

  @Override
  public WaitPolicy policy() {
    return operation.waiter().policy();
  }
}
