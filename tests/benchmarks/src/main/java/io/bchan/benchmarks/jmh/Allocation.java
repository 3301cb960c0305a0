package io.bchan.benchmarks.jmh;

import io.bchan.benchmarks.race.Contestant;
import io.bchan.benchmarks.race.Crew;
import io.bchan.benchmarks.race.Lane;
import io.bchan.benchmarks.race.Totals;
import io.bchan.benchmarks.race.Trial;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The bytes that a lane's threads allocate, and the messages that they deliver meanwhile. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls open().
public class Allocation {
  /** The text of the lane's trial. */
  @Param("")
  public String of;

  private final Crew crew = new Crew();
  private Lane lane;

  /** The results. JMH's primary score means nothing. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counts {
    public long delivered;
    public long allocated;

    @Setup(Level.Iteration)
    public void reset() {
      delivered = 0;
      allocated = 0;
    }
  }

  @Setup
  public void open() throws ClassNotFoundException {
    lane = new Contestant(Trial.parse(of)).open();
  }

  @Benchmark
  public void count(Counts counts) throws InterruptedException {
    Totals totals = crew.run(lane, Lane.LONG_MILLIS);
    counts.delivered += totals.delivered();
    counts.allocated += totals.bytes();
  }

  @TearDown
  public void close() {
    crew.close();
  }
}
