package io.bchan.benchmarks.jmh;

import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * How every rate is measured: a {@link Crew} works from the start of the fork to its end, while
 * JMH's one thread sleeps and reads the crew's count.
 *
 * <p>JMH's own thread groups would add up rates that each thread took over a window of its own,
 * which overstates the total when threads outnumber cores, and would strand a blocked thread at the
 * end of an iteration. Here there is one window, and no queue fills up between iterations.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
public abstract class Throughput {
  private static final long WINDOW_MILLIS = 25;

  private Crew crew = Crew.start(List.of());

  /** The results, which JMH divides by the iteration's time. Its primary score means nothing. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Tally {
    public long delivered;
    public long allocated;

    @Setup(Level.Iteration)
    public void reset() {
      delivered = 0;
      allocated = 0;
    }
  }

  /** Builds the subject, and returns a task for each thread. */
  abstract List<Crew.Task> tasks() throws InterruptedException;

  @Setup
  public void start() throws InterruptedException {
    crew = Crew.start(tasks());
  }

  @Benchmark
  public void observe(Tally tally) throws InterruptedException {
    long count = crew.count();
    long bytes = crew.allocatedBytes();
    Thread.sleep(WINDOW_MILLIS);
    tally.allocated += crew.allocatedBytes() - bytes;
    tally.delivered += crew.count() - count;
  }

  @TearDown
  public void stop() throws InterruptedException {
    crew.stop();
  }
}
