package io.bchan.benchmarks;

import java.io.PrintStream;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs trials through JMH, each in a JVM of its own. */
final class Forks {
  /** Two, so that the end of an iteration has been compiled before the measured one. */
  private static final int WARMUPS = 2;

  private static final int MAX_CROWDING = 4;

  /** How long a fork may overrun before it counts as hung. */
  private static final long GRACE_MILLIS = 30_000;

  private final Jvm jvm;
  private final int warmupMillis;
  private final int timeMillis;
  private final PrintStream log;
  private String version = "no JVM ran";

  Forks(Jvm jvm, int warmupMillis, int timeMillis, PrintStream log) {
    this.jvm = jvm;
    this.warmupMillis = warmupMillis;
    this.timeMillis = timeMillis;
    this.log = log;
  }

  /** Runs one fork and returns its figures. */
  Map<Metric, Double> run(Trial trial) throws RunnerException {
    int warmup =
        warmupMillis * crowding(trial.threads(), Runtime.getRuntime().availableProcessors());
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(trial.benchmark().getName() + "."))
            .forks(1)
            .jvm(jvm.java().toString())
            .warmupIterations(WARMUPS)
            .warmupTime(TimeValue.milliseconds(warmup / WARMUPS))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(timeMillis))
            // Even when empty: otherwise the fork would inherit this JVM's options.
            .jvmArgs(jvm.arguments().toArray(String[]::new))
            .shouldFailOnError(true);
    trial.parameters().forEach(options::param);
    var watchdog = new Timer(true);
    watchdog.schedule(
        new TimerTask() {
          @Override
          public void run() {
            log.println("# The fork has hung, and is being ended.");
            killRunning();
          }
        },
        GRACE_MILLIS + warmup + timeMillis);
    try {
      var format = OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL);
      RunResult result = new Runner(options.build(), format).runSingle();
      version = result.getParams().getVmName() + " " + result.getParams().getVmVersion();
      return figures(result);
    } finally {
      watchdog.cancel();
    }
  }

  /** Busy threads starve the compiler, so a fork with more of them than cores warms up longer. */
  static int crowding(int threads, int cores) {
    return Math.max(1, Math.min(threads / cores, MAX_CROWDING));
  }

  /** Returns the name and version of the JVM that the last fork reported. */
  String version() {
    return version;
  }

  /** Ends the fork that is running, if any. */
  static void killRunning() {
    ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
  }

  private static Map<Metric, Double> figures(RunResult result) throws RunnerException {
    return switch (result.getParams().getMode()) {
      case SampleTime -> {
        Statistics times = result.getPrimaryResult().getStatistics();
        yield Map.of(Metric.P50, times.getPercentile(50), Metric.P99, times.getPercentile(99));
      }
      case SingleShotTime ->
          Map.of(Metric.SLOT, counter(result, "slot"), Metric.FIXED, counter(result, "fixed"));
      default -> {
        double rate = counter(result, "delivered");
        if (rate == 0) {
          throw new RunnerException("nothing was delivered");
        }
        yield Map.of(
            Metric.RATE, rate / 1e6, Metric.ALLOCATED, counter(result, "allocated") / rate);
      }
    };
  }

  private static double counter(RunResult result, String name) throws RunnerException {
    var counter = result.getSecondaryResults().get(name);
    if (counter == null) {
      throw new RunnerException("the fork did not report " + name);
    }
    return counter.getScore();
  }
}
