package io.bchan.explorer.internal.guest;

import java.util.concurrent.atomic.AtomicLong;

/** Stands in for a LongAdder that contention has not yet split into cells. */
public class ModelLongAdder {
  private final AtomicLong total = new AtomicLong();

  public ModelLongAdder() {}

  public void add(long delta) {
    total.getAndAdd(delta);
  }

  public void increment() {
    add(1);
  }

  public void decrement() {
    add(-1);
  }

  public long sum() {
    return total.get();
  }

  public long longValue() {
    return sum();
  }

  public int intValue() {
    return (int) sum();
  }

  public void reset() {
    total.set(0);
  }
}
