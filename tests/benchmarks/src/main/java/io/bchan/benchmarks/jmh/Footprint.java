package io.bchan.benchmarks.jmh;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The bytes allocated to build a queue and pass one message through it, at two capacities. The line
 * through the two gives the cost of a slot and the constant.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
public class Footprint {
  private static final int SMALL = 1 << 10;
  private static final int LARGE = 1 << 20;

  @Param("FGBBUF")
  public Kind kind = Kind.FGBBUF;

  /** The results, in bytes. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Sizes {
    public double slot;
    public double fixed;
  }

  @Benchmark
  public void weigh(Sizes sizes) throws InterruptedException {
    long small = bytesFor(SMALL);
    sizes.slot = (double) (bytesFor(LARGE) - small) / (LARGE - SMALL);
    sizes.fixed = small - sizes.slot * SMALL;
  }

  /** Takes the least of a few tries, since loading and linking code allocates too. */
  private long bytesFor(int capacity) throws InterruptedException {
    var bean = Crew.threadBean();
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      long before = bean.getCurrentThreadAllocatedBytes();
      Pipe pipe = kind.open(capacity, Reaction.BARE, false);
      pipe.put(new Message());
      pipe.take().read();
      least = Math.min(least, bean.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
