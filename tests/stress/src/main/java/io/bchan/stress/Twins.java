package io.bchan.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/**
 * Deliberately weakened copies, which must be seen to break. If they do not, the run was too short
 * or the machine too busy for the other tests' passing to mean anything.
 */
public final class Twins {
  private Twins() {}

  /** A ring that publishes p before it fills the slot, so a receiver can find the slot empty. */
  @JCStressTest
  @Outcome(
      id = {"-1", "1"},
      expect = ACCEPTABLE)
  @Outcome(
      id = "0",
      expect = ACCEPTABLE_INTERESTING,
      desc = "received a slot that was not yet written")
  @State
  public static class EarlyPointerRing {
    private final AtomicInteger p = new AtomicInteger();
    private final AtomicIntegerArray buf = new AtomicIntegerArray(32);

    @Actor
    public void sender() {
      p.setRelease(1);
      buf.setOpaque(31, 1);
    }

    @Actor
    public void receiver(I_Result r) {
      r.r1 = p.getAcquire() == 0 ? -1 : buf.getOpaque(31);
    }
  }

  /** A bakery on release and acquire alone, which let a load pass the store before it. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(id = "1, 1", expect = ACCEPTABLE_INTERESTING, desc = "both threads were inside the lock")
  @State
  public static class ReleaseAcquireLock {
    private final WeakBakery lock = new WeakBakery();
    private int count;

    @Actor
    public void first(II_Result r) {
      lock.lock(0);
      r.r1 = ++count;
      lock.unlock(0);
    }

    @Actor
    public void second(II_Result r) {
      lock.lock(1);
      r.r2 = ++count;
      lock.unlock(1);
    }
  }

  private static final class WeakBakery {
    private final AtomicIntegerArray choosing = new AtomicIntegerArray(2);
    private final AtomicIntegerArray number = new AtomicIntegerArray(2);

    void lock(int me) {
      int other = 1 - me;
      choosing.setRelease(me, 1);
      int ticket = number.getAcquire(other) + 1;
      number.setRelease(me, ticket);
      choosing.setRelease(me, 0);
      while (choosing.getAcquire(other) != 0) {
        Thread.onSpinWait();
      }
      for (int theirs;
          (theirs = number.getAcquire(other)) != 0
              && (theirs < ticket || (theirs == ticket && other < me)); ) {
        Thread.onSpinWait();
      }
    }

    void unlock(int me) {
      number.setRelease(me, 0);
    }
  }
}
