package io.bchan.support.corpus;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts under a lock in two steps, so two threads that are inside at once get the same count. */
public final class Counter {
  private final NumberedLock lock;
  private final AtomicInteger count = new AtomicInteger();

  public Counter(NumberedLock lock) {
    this.lock = lock;
  }

  /** Returns the new count. */
  public int increment(int me) {
    lock.lock(me);
    try {
      int next = count.getPlain() + 1;
      count.setPlain(next);
      return next;
    } finally {
      lock.unlock(me);
    }
  }
}
