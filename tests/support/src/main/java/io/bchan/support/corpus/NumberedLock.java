package io.bchan.support.corpus;

/** A lock whose callers may also give their own numbers, as actors that share threads must. */
public abstract class NumberedLock extends BareLock {
  public abstract void lock(int me);

  @Override
  public final void lock() {
    lock(me());
  }

  public abstract void unlock(int me);

  @Override
  public final void unlock() {
    unlock(me());
  }
}
