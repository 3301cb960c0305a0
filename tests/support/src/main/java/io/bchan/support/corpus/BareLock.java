package io.bchan.support.corpus;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A lock with only lock and unlock, which numbers its threads as they come. */
@SuppressWarnings("ThreadLocalUsage")
public abstract class BareLock implements Lock {
  private final AtomicInteger arrivals = new AtomicInteger();
  private final ThreadLocal<Integer> number = ThreadLocal.withInitial(arrivals::getAndIncrement);

  protected int me() {
    return number.get();
  }

  @Override
  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
