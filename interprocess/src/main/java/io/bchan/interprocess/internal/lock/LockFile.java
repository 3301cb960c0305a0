package io.bchan.interprocess.internal.lock;

import java.io.Closeable;
import java.util.function.BooleanSupplier;

/** What differs between the two forms of the lock: where the words are, and how to wait. */
public interface LockFile extends Registers, Closeable {
  /** Throws if the file has been truncated, replaced or deleted. */
  void check();

  /** Throws if an access since the last check has gone astray, because of a truncation. */
  void checkWhole();

  /** Returns what to throw in place of an error, or throws that if the file is not its cause. */
  RuntimeException explain(InternalError error);

  /** If that participant is known to be dead, sets its flag and ticket to 0, and returns true. */
  boolean clearIfDead(int participant);

  /**
   * Waits until the condition holds, which only that participant can bring about.
   *
   * @return false if {@code nanos} passed first
   */
  boolean await(int blocker, BooleanSupplier condition, long nanos, boolean interruptible)
      throws InterruptedException;

  /** Wakes those that wait for this participant, which has just lowered its flag or its ticket. */
  void wakeWaiters();

  /** Makes {@link #await} look at its condition soon, and often from then on. From any thread. */
  void stopSleeping();
}
