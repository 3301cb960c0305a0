package io.bchan.buffer;

import io.bchan.channel.internal.WaitPolicy;
import io.bchan.channel.internal.Waiter;
import java.lang.invoke.VarHandle;

/** Where one side of a {@link Ring} waits, and how the other side, the ringer, wakes it. */
abstract class Bell extends Waiter {
  /*
   * A certain wake-up costs the ringer a full fence for each message, which is most of what a
   * message costs. So it pays only while the other side is given to parking.
   *
   *   FENCED    The ringer fences and looks for a sleeper after each change. Parks are untimed.
   *   UNWANTED  After a long run of changes that woke nobody, it only reads this state.
   *   WANTED    A waiter is about to park again. The ringer's next change makes this FENCED.
   *
   * The waiter alone leaves UNWANTED and the ringer alone leaves the other two, so plain volatile
   * stores do. In WANTED, a change may have crossed with the request, so the waiter looks again
   * unwoken. Only a change made at that very moment can be missed, since the ringer reads the state
   * after its change, however long it was descheduled. So the first interval is short and the rest
   * grow fast, from one wait to the next, and an idle ring soon parks once for each wait.
   *
   * A waiter may need several changes. The ringer lets it sleep until they are made, and goes on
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

  /** Volatile: each side stores it and then loads, as with sleeper. */
  private volatile byte state;

  /** The waiter's: how often it has parked in WANTED. */
  private byte rechecks;

  /** The ringer's: how many changes have found nobody asleep, modulo 256. */
  private byte run;

  /** How many messages the waiter needs. Volatile: a ringer may read it as the wait ends. */
  volatile int need = 1;

  Bell(boolean parks) {
    state = parks ? FENCED : UNWANTED;
  }

  /** Tells the ringer's short path whether to call {@link #ring}: it may skip that in UNWANTED. */
  abstract void alertRinger(boolean wanted);

  /** For the ringer: whether the ring may have what the waiter needs. */
  boolean isDue() {
    return true;
  }

  final boolean awaitSeveral(int count, WaitPolicy policy, long nanos) throws InterruptedException {
    if (count == 1) {
      return await(policy, nanos);
    }
    need = count;
    try {
      return await(policy, nanos);
    } finally {
      need = 1;
    }
  }

  /** Called after each change to the ring. */
  final void ring() {
    if (state != UNWANTED) {
      ringFenced();
    }
  }

  private void ringFenced() {
    boolean lastFence = ++run == (byte) LONG_RUN;
    if (lastFence) {
      alertRinger(false);
      // Before the look below: a waiter that still read FENCED is found there, and asks again.
      state = UNWANTED;
    } else if (state == WANTED) {
      state = FENCED;
    }
    // Else we might miss that the waiter has parked, while it misses the change.
    VarHandle.fullFence();
    if (isAsleep()) {
      if (lastFence || isDue()) {
        wake();
      }
      run = 0;
    }
  }

  @Override
  protected final long patience() {
    byte seen = state;
    if (seen == FENCED) {
      return FOREVER;
    }
    if (seen == UNWANTED) {
      alertRinger(true);
      state = WANTED;
      rechecks = 0;
      return 0;
    }
    long nanos = FIRST_RECHECK_NANOS << (DOUBLINGS_PER_RECHECK * rechecks);
    if (rechecks < LAST_RECHECK) {
      rechecks++;
    }
    return nanos;
  }
}
