package io.bchan.faults;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.bchan.support.corpus.Counter;
import java.util.Objects;
import java.util.Queue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** A jcstress test of each planted fault. jcstress does not let actors be inherited. */
public final class StressTests {
  private StressTests() {}

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class WeakPeterson {
    private final Counter counter = new Counter(new Subjects.WeakPeterson());

    @Actor
    public void first(II_Result result) {
      result.r1 = counter.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = counter.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class FlaglessBakery {
    private final Counter counter = new Counter(new Subjects.FlaglessBakery());

    @Actor
    public void first(II_Result result) {
      result.r1 = counter.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = counter.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class PlainBakery {
    private final Counter counter = new Counter(new Subjects.PlainBakery());

    @Actor
    public void first(II_Result result) {
      result.r1 = counter.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = counter.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"7, -1", "-1, 7"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class HastyRing {
    private final Queue<Integer> ring = new Subjects.HastyRing(2);

    @Actor
    public void producer() {
      ring.offer(7);
    }

    @Actor
    public void consumer(II_Result result) {
      result.r1 = Objects.requireNonNullElse(ring.poll(), -1);
    }

    @Arbiter
    public void afterwards(II_Result result) {
      result.r2 = Objects.requireNonNullElse(ring.poll(), -1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"7, -1", "-1, 7"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class OpaqueRing {
    private final Queue<Integer> ring = new Subjects.OpaqueRing(2);

    @Actor
    public void producer() {
      ring.offer(7);
    }

    @Actor
    public void consumer(II_Result result) {
      result.r1 = Objects.requireNonNullElse(ring.poll(), -1);
    }

    @Arbiter
    public void afterwards(II_Result result) {
      result.r2 = Objects.requireNonNullElse(ring.poll(), -1);
    }
  }
}
