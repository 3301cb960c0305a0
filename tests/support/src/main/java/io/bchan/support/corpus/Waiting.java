package io.bchan.support.corpus;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;

/** A ring for one producer and one consumer, with each way of waiting for the other side. */
public class Waiting<E> extends Rings.Lamport<E> {
  public enum Style {
    SPIN,
    COUNT_FOR_EVER,
    COUNT_IN_A_FIELD,
    SLEEP,
    GROWING_RECHECKS,
    PARK,
    PARK_WITHOUT_RECHECK,
    PARK_WITHOUT_FENCE,
    FEW_RECHECKS_WITHOUT_FENCE,
    UNTIL_A_DEADLINE
  }

  private final AtomicReferenceArray<Thread> waiters = new AtomicReferenceArray<>(2);
  private final int[] idle = new int[2];
  private final Style style;
  private final int spins;

  /** Spins so many times before it waits in the given style. */
  public Waiting(int capacity, Style style, int spins) {
    super(capacity, Order.ACQUIRE_RELEASE, Rings.Slip.NONE);
    this.style = style;
    this.spins = spins;
  }

  @Override
  public void put(E e) throws InterruptedException {
    transfer(0, e);
  }

  @Override
  public E take() throws InterruptedException {
    return transfer(1, null);
  }

  private E attempt(E e) {
    return e == null ? poll() : offer(e) ? e : null;
  }

  private E transfer(int side, E e) throws InterruptedException {
    long pause = 1000;
    long deadline = style == Style.UNTIL_A_DEADLINE ? System.nanoTime() + 1_000_000_000 : 0;
    E result;
    for (int lap = 0; (result = attempt(e)) == null; ) {
      if (lap < spins || style == Style.COUNT_FOR_EVER) {
        lap++;
        Thread.onSpinWait();
      } else if (style == Style.COUNT_IN_A_FIELD) {
        idle[side]++;
      } else if (style == Style.SLEEP) {
        Thread.sleep(1);
      } else if (style == Style.GROWING_RECHECKS
          || (style == Style.FEW_RECHECKS_WITHOUT_FENCE && pause < 9000)) {
        LockSupport.parkNanos(pause);
        pause = Math.min(2 * pause, 100_000_000);
      } else if (style != Style.SPIN && (deadline == 0 || System.nanoTime() - deadline >= 0)) {
        waiters.set(side, Thread.currentThread());
        VarHandle.fullFence();
        result = style == Style.PARK_WITHOUT_RECHECK ? null : attempt(e);
        if (result == null) {
          LockSupport.park();
        }
        waiters.set(side, null);
        if (result != null) {
          break;
        }
      }
    }
    if (style != Style.PARK_WITHOUT_FENCE && style != Style.FEW_RECHECKS_WITHOUT_FENCE) {
      VarHandle.fullFence();
    }
    LockSupport.unpark(waiters.get(1 - side));
    return result;
  }
}
