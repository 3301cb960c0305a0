package io.bchan.buffer.internal.broadcast;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitPolicy;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A wait queue whose signallers pay for a fence only while it has lately had waiters. */
class AdaptiveQueue extends WaitQueue {
  /*
   * This does for many signallers what the ring's Signal does for one. After a long run of changes
   * that found nobody here, signallers stop fencing and looking, until the next waiter asks them
   * to.
   *
   * A change made at that very moment may cross with the request: it does not signal, and the
   * waiter does not see it yet. So a waiter looks again by itself, after a time that grows with the
   * age of the request: an idle one does so after 0.1 ms, 3 ms, 0.1 s, 3 s, 2 minutes and so on.
   */

  /** The fences of this many changes cost about as much as the rechecks that follow a run. */
  static final int LONG_RUN = 256;

  private static final long FIRST_RECHECK_NANOS = 100_000;
  private static final int GROWTH = 32;
  private static final long OLDEST_NANOS = TimeUnit.DAYS.toNanos(1);

  private static final VarHandle REQUEST =
      Handles.field(MethodHandles.lookup(), "request", Request.class);
  private static final VarHandle RUN = Handles.field(MethodHandles.lookup(), "run", int.class);

  private static final SlowPath<AdaptiveQueue, Boolean, RuntimeException> SIGNAL =
      (queue, none, position) -> queue.signalFenced(position);

  /** Since when signallers have been asked to fence, unless they always have been. */
  private record Request(boolean always, long since) {}

  /**
   * Null while signallers need not look. Each waiter replaces it after joining, by compare-and-set.
   * So does the signaller that withdraws it, after finding nobody, and that fails if one has come.
   */
  private volatile @Nullable Request request = new Request(true, 0);

  /** How many changes in a row have found nobody. Opaque, and inexact: it steers only speed. */
  @SuppressWarnings("unused") // Through RUN.
  private int run;

  AdaptiveQueue(WaitPolicy policy) {
    super(policy);
  }

  /** Unless a subclass says otherwise, a change wakes everyone, and there is nothing to pass on. */
  @Override
  public boolean test(int count) {
    return false;
  }

  /** Wakes those whom a change at this position may concern. */
  void wake(long position) {
    signalAll();
  }

  /** Called after each change. It does not throw, since the change has been made. */
  final void afterChange(long position) {
    if (request != null) {
      try {
        SlowPath.call(SIGNAL, this, null, position);
      } catch (VirtualMachineError e) {
        // The next change signals again.
      }
    }
  }

  private boolean signalFenced(long position) {
    Request seen = request;
    // Else we might miss that a waiter has parked, while it misses the change.
    VarHandle.fullFence();
    boolean nobody = first() == null;
    if (!nobody) {
      wake(position); // First, since a handle's first use may overflow the stack.
    }
    int before = (int) RUN.getOpaque(this);
    int length = nobody ? before + 1 : 0;
    if (length != before) { // A store would take this cache line from the other signallers.
      RUN.setOpaque(this, length % LONG_RUN);
    }
    if (length == LONG_RUN) {
      REQUEST.compareAndSet(this, seen, null);
    }
    return true;
  }

  /** Asks for signals, and returns how long the caller may rely on them. */
  private long renewRequest() {
    Request seen;
    Request made;
    do {
      seen = request;
      made =
          seen == null
              ? new Request(false, System.nanoTime())
              : new Request(seen.always, seen.since);
    } while (!REQUEST.compareAndSet(this, seen, made));
    if (made.always) {
      return Timeouts.FOREVER;
    }
    long age = Math.min(System.nanoTime() - made.since, OLDEST_NANOS);
    return Math.max(GROWTH * age, FIRST_RECHECK_NANOS);
  }

  @Override
  protected final Node newNode() {
    return new Node(this) {
      @Override
      public long register(Runnable target) {
        super.register(target);
        return renewRequest();
      }
    };
  }
}
