package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A position that changes with every message, on a cache line of its own. */
@SuppressWarnings("unused") // The padding, and a field that is used through its handle.
final class Sequence {
  private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), "value", long.class);

  // HotSpot keeps fields of one size in the order of their declaration.
  private long p1, p2, p3, p4, p5, p6, p7;
  private long value;
  private long q1, q2, q3, q4, q5, q6, q7;

  /** Acquire: with a position comes all that was done to the slots below it. */
  long get() {
    return (long) VALUE.getAcquire(this);
  }

  /** Release: see {@link #get}. */
  void set(long position) {
    VALUE.setRelease(this, position);
  }

  /** Atomic, so that of several threads one decides. */
  void setIf(long expected, long position) {
    VALUE.compareAndSet(this, expected, position);
  }
}
