package io.bchan.benchmarks.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * How every latency is measured: JMH samples single round trips to a thread that echoes them. Each
 * sample includes one reading of the clock. The echo outlives the iterations, so none can hang.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public abstract class RoundTrip {
  private Crew echoer = Crew.start(List.of());

  /** Builds the subject, and returns the task that answers one ping. */
  abstract Crew.Task echo();

  /** Sends one ping and waits for its answer. */
  abstract void ping() throws InterruptedException;

  @Setup
  public void start() {
    echoer = Crew.start(List.of(echo()));
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public void roundTrip() throws InterruptedException {
    ping();
  }

  @TearDown
  public void stop() throws InterruptedException {
    echoer.stop();
  }
}
