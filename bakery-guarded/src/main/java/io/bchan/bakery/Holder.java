package io.bchan.bakery;

import io.bchan.channel.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which thread holds a bakery, how often, and by which way it came in. The lock guards it. */
final class Holder {
  private static final VarHandle THREAD =
      Handles.field(MethodHandles.lookup(), "thread", Thread.class);

  /**
   * Opaque: other threads read it without the lock, but only to compare it with themselves, and a
   * thread sees its own last write or a later one.
   */
  @SuppressWarnings("unused") // Through THREAD.
  private @Nullable Thread thread;

  private @Nullable Entrance entrance;
  private int participant;
  private long holds;

  boolean isCurrentThread() {
    return (Thread) THREAD.getOpaque(this) == Thread.currentThread();
  }

  void requireCurrentThread() {
    if (!isCurrentThread()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
  }

  /** Holds the lock once more if this thread has it already. */
  boolean reenter() {
    boolean held = isCurrentThread();
    if (held) {
      holds++;
    }
    return held;
  }

  /** Records the result of {@link Entrance#enter}, and returns whether it was the lock. */
  @SuppressWarnings("ReferenceEquality")
  boolean entered(Entrance by, int as, long times) {
    if (as == Bakery.NOBODY) {
      return false;
    }
    THREAD.setOpaque(this, Thread.currentThread());
    if (entrance != by) { // Nearly always the same, and a store pays the collector's barrier.
      entrance = by;
    }
    participant = as;
    holds = times;
    return true;
  }

  long holds() {
    return holds;
  }

  Entrance entrance() {
    return Objects.requireNonNull(entrance);
  }

  /** Gives up some holds, and with the last the lock. Returns what {@link Entrance#leave} does. */
  boolean release(long times) {
    holds -= times;
    if (holds != 0) {
      return false;
    }
    THREAD.setOpaque(this, (Thread) null);
    return entrance().leave(participant);
  }
}
