package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Growth;
import io.bchan.explorer.internal.code.Restart;

/** Keeps track of whether the models of ReentrantLock and Semaphore can speak for the JDK's. */
public final class LockModels {
  /** Whether a model has been allowed what a fair lock may forbid, so that a fault may be false. */
  public boolean lax;

  private final Growth growth;
  private boolean waitedFor;
  private boolean unparked;

  LockModels(Growth growth) {
    this.growth = growth;
  }

  void noteLaxity() {
    if (!lax) {
      growth.announce();
      lax = true;
    }
  }

  void noteWait() {
    if (!waitedFor) {
      growth.announce();
      waitedFor = true;
    }
    checkPermits();
  }

  void noteUnpark() {
    if (!unparked) {
      growth.announce();
      unparked = true;
    }
    checkPermits();
  }

  /**
   * The JDK's classes wait by parking, which can use up a permit that was meant for another park.
   */
  private void checkPermits() {
    if (waitedFor && unparked) {
      throw Restart.withRealLocks();
    }
  }
}
