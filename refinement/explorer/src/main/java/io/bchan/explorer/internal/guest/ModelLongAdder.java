package io.bchan.explorer.internal.guest;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Stands in for LongAdder. An addition goes to the base or, as a deviation, to any cell, and a sum
 * reads them one by one.
 */
@SuppressWarnings("serial") // Never serialised.
public class ModelLongAdder extends Number {
  private final AtomicLongArray cells = new AtomicLongArray(Vm.threadCount());

  public ModelLongAdder() {}

  public void add(long delta) {
    cells.getAndAdd(Vm.rarely() ? 1 + Vm.choose(cells.length() - 1) : 0, delta);
  }

  public void increment() {
    add(1);
  }

  public void decrement() {
    add(-1);
  }

  public long sum() {
    long sum = 0;
    for (int i = 0; i < cells.length(); i++) {
      sum += cells.get(i);
    }
    return sum;
  }

  public long sumThenReset() {
    long sum = 0;
    for (int i = 0; i < cells.length(); i++) {
      sum += cells.getAndSet(i, 0);
    }
    return sum;
  }

  public void reset() {
    for (int i = 0; i < cells.length(); i++) {
      cells.set(i, 0);
    }
  }

  @Override
  public long longValue() {
    return sum();
  }

  @Override
  public int intValue() {
    return (int) sum();
  }

  @Override
  public float floatValue() {
    return (float) sum();
  }

  @Override
  public double doubleValue() {
    return (double) sum();
  }

  @Override
  public String toString() {
    return Long.toString(sum());
  }
}
