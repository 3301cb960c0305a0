package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Restart;

/** Keeps track of whether the models of ReentrantLock and Semaphore can speak for the JDK's. */
final class LockModels {
  /** Whether a model has been allowed what a fair lock may forbid, so that a fault may be false. */
  boolean lax;

  private boolean waitedFor;
  private boolean unparked;

  void noteLaxity() {
    lax = true;
  }

  void noteWait() {
    waitedFor = true;
    checkPermits();
  }

  void noteUnpark() {
    unparked = true;
    checkPermits();
  }

  /**
   * The JDK's classes wait by parking, which can use up a permit that was meant for another park.
   */
  private void checkPermits() {
    if (waitedFor && unparked) {
      throw Restart.with(Fidelity.Need.REAL_LOCKS);
    }
  }
}
