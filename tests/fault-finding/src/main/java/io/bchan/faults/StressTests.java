package io.bchan.faults;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Objects;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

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
    private final PlantedLocks.ForTwo lock = new PlantedLocks.WeakPeterson();

    @Actor
    public void first(II_Result result) {
      result.r1 = lock.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = lock.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class FlaglessBakery {
    private final PlantedLocks.ForTwo lock = new PlantedLocks.FlaglessBakery();

    @Actor
    public void first(II_Result result) {
      result.r1 = lock.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = lock.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class PlainBakery {
    private final PlantedLocks.ForTwo lock = new PlantedLocks.PlainBakery();

    @Actor
    public void first(II_Result result) {
      result.r1 = lock.increment(0);
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = lock.increment(1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "7"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class HastyRing {
    private final PlantedRings.Ring ring = new PlantedRings.HastyRing(2);

    @Actor
    public void producer() {
      ring.offer(7);
    }

    @Actor
    public void consumer(I_Result result) {
      result.r1 = Objects.requireNonNullElse(ring.poll(), -1);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"-1", "7"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class OpaqueRing {
    private final PlantedRings.Ring ring = new PlantedRings.OpaqueRing(2);

    @Actor
    public void producer() {
      ring.offer(7);
    }

    @Actor
    public void consumer(I_Result result) {
      result.r1 = Objects.requireNonNullElse(ring.poll(), -1);
    }
  }
}
