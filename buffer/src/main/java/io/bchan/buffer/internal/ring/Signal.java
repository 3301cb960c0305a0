package io.bchan.buffer.internal.ring;

import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitNode;
import java.lang.invoke.VarHandle;

/** Where one side of an {@link SpscChannel} waits, and how the other side signals it. */
abstract class Signal extends WaitNode {
  /*
   * A certain wake-up costs the signaller a full fence for each message, which is most of what a
   * message costs. So it pays only while the other side is given to parking.
   *
   *   FENCED    The signaller fences and looks for a waiter after each change. Parks are untimed.
   *   UNWANTED  After a long run of changes that woke nobody, it only reads this state.
   *   WANTED    A waiter is about to park again. The signaller's next change makes this FENCED.
   *
   * The waiter alone leaves UNWANTED and the signaller alone leaves the other two, so plain
   * volatile stores do. In WANTED, a change may have crossed with the request, so the waiter checks
   * again without being woken. Only a change made at that very moment can be missed, since the
   * signaller reads the state after its change, however long it was descheduled. So the first
   * interval is short and the rest grow fast, from one wait to the next, and an idle channel soon
   * parks once for each wait.
   *
   * A waiter may need several changes. The signaller lets it sleep until they are made, and goes on
   * fencing meanwhile.
   */

  /** The fences of this many changes cost about as much as the rechecks that follow a run. */
  static final int LONG_RUN = 256;

  private static final byte UNWANTED = 0;
  private static final byte WANTED = 1;
  private static final byte FENCED = 2;

  /** The intervals are 0.1 ms, 3 ms, 0.1 s, 3 s, and from then on 105 s. */
  private static final long FIRST_RECHECK_NANOS = 100_000;

  private static final int DOUBLINGS_PER_RECHECK = 5;
  private static final int LAST_RECHECK = 4;

  private static final SlowPath<Signal, Boolean, RuntimeException> SIGNAL =
      (signal, none, zero) -> signal.signalFenced();

  /** Volatile: each side stores it and then loads, as in Waiter. */
  private volatile byte state;

  /** The waiter's: how often it has parked in WANTED. */
  private byte rechecks;

  /** The waiter's. A select registers once for each clause, and that must count as one park. */
  private boolean checkedSinceRegistering;

  /** The signaller's: how many changes have found nobody asleep, modulo 256. */
  private byte run;

  /** How many messages the waiter needs. Volatile: a signaller may read it as the wait ends. */
  volatile int need = 1;

  Signal(boolean parks) {
    state = parks ? FENCED : UNWANTED;
  }

  /** Tells the other side's fast path whether to call {@link #afterChange}. */
  abstract void alertSignaller(boolean wanted);

  /** For the waiter: whether it can go on. */
  abstract boolean canGoOn();

  /** For the signaller: whether the channel may have what the waiter needs. */
  boolean isDue() {
    return true;
  }

  final boolean awaitSeveral(int count, long nanos) throws InterruptedException {
    if (count == 1) {
      return await(nanos);
    }
    need = count;
    try {
      return await(nanos);
    } finally {
      need = 1;
    }
  }

  /** Called after each change to the channel. */
  final void afterChange() {
    if (state != UNWANTED) {
      SlowPath.call(SIGNAL, this, null, 0);
    }
  }

  private boolean signalFenced() {
    boolean lastFence = ++run == (byte) LONG_RUN;
    if (lastFence) {
      alertSignaller(false);
      // Before the check below: a waiter that still read FENCED is found there, and asks again.
      state = UNWANTED;
    } else if (state == WANTED) {
      state = FENCED;
    }
    // Else we might miss that the waiter has parked, while it misses the change.
    VarHandle.fullFence();
    if (needsSignal()) {
      if (lastFence || isDue()) {
        signal();
      }
      run = 0;
    }
    return true;
  }

  @Override
  public final boolean isReady() {
    if (!checkedSinceRegistering) { // A store would take this cache line from the signaller.
      checkedSinceRegistering = true;
    }
    return canGoOn();
  }

  @Override
  public final long register(Runnable target) {
    super.register(target);
    byte seen = state;
    if (seen == FENCED) {
      return Timeouts.FOREVER;
    }
    if (seen == UNWANTED) {
      alertSignaller(true);
      state = WANTED;
      rechecks = 0;
    } else if (checkedSinceRegistering && rechecks < LAST_RECHECK) {
      rechecks++;
    }
    checkedSinceRegistering = false;
    return FIRST_RECHECK_NANOS << (DOUBLINGS_PER_RECHECK * rechecks);
  }
}
