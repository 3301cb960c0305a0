package io.bchan.stress;

import static io.bchan.support.corpus.Order.ACQUIRE_RELEASE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import io.bchan.support.corpus.Counter;
import io.bchan.support.corpus.Locks;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/**
 * Deliberately weakened queues and locks, which must be seen to break. If they do not, the run was
 * too short or the machine too busy for the other tests' passing to mean anything.
 */
public final class Twins {
  private Twins() {}

  /**
   * A ring that publishes p before it fills the slot, so a receiver can find the slot empty. It is
   * only those two stores, since a whole ring shows the fault too rarely for a short run.
   */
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
    private final Counter counter = new Counter(new Locks.Bakery(2, ACQUIRE_RELEASE, true));

    @Actor
    public void first(II_Result r) {
      r.r1 = counter.increment(0);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = counter.increment(1);
    }
  }
}
