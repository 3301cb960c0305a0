package io.bchan.channel.internal;

import io.bchan.channel.internal.select.Operation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Throws if two callers are inside a side that is for one. */
public final class SideCheck {
  private static final VarHandle INSIDE =
      Handles.field(MethodHandles.lookup(), "inside", Object.class);

  /**
   * A thread, a pending future's callback, or null. Volatile: a caller leaves by a store, which
   * cannot overflow the stack.
   */
  public volatile @Nullable Object inside;

  private final String use;
  private final String remedy;

  /** The two texts say what the callers do, and what to use instead. */
  public SideCheck(String use, String remedy) {
    this.use = use;
    this.remedy = remedy;
  }

  /** Returns what to put back: null, or this thread if it is inside already, as a sink is. */
  public @Nullable Object enter() {
    return enter(Thread.currentThread());
  }

  @Nullable Object enter(Object caller) {
    // Atomic, so that of two callers that overlap exactly one gets in.
    Object other = INSIDE.compareAndExchange(this, (Object) null, caller);
    if (other != null && other != caller) {
      String both =
          other instanceof Thread first && caller instanceof Thread second
              ? String.format("threads \"%s\" and \"%s\"", first.getName(), second.getName())
              : "a pending future and another call";
      throw new IllegalStateException(
          both + " " + use + " at once, but that side is for one thread: use " + remedy);
    }
    return other;
  }

  /** Returns the same operation, which counts as a call on this side. */
  public Operation check(Operation operation) {
    return new CheckedOperation(this, operation);
  }
}
