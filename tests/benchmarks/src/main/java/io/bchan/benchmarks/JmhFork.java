package io.bchan.benchmarks;

import io.bchan.benchmarks.jmh.Allocation;
import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Trial;
import java.io.PrintStream;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Counts bytes through JMH, in a JVM of its own. */
record JmhFork(ForkJvm jvm, int warmupMillis, int timeMillis, PrintStream log) {
  Figures run(Trial trial) throws ForkException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(trial.benchmark().getName() + "."))
            .forks(1)
            .jvm(jvm.java().toString())
            .jvmArgs(jvm.arguments().toArray(String[]::new))
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(warmupMillis))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(timeMillis))
            .shouldFailOnError(true);
    trial.parameters().forEach(options::param);
    RunResult result;
    try {
      var format = OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL);
      result = new Runner(options.build(), format).runSingle();
    } catch (RunnerException e) {
      throw new ForkException(String.valueOf(e.getMessage()));
    }
    var figures =
        new Figures(result.getParams().getVmName() + " " + result.getParams().getVmVersion());
    figures.add(0, trial.benchmark() == Allocation.class ? allocation(result) : footprint(result));
    return figures;
  }

  private static Map<Metric, Double> footprint(RunResult result) throws ForkException {
    return Map.of(
        Metric.SLOT, counter(result, "slot"),
        Metric.FIXED, counter(result, "fixed"),
        Metric.SIZE, counter(result, "size"));
  }

  private static Map<Metric, Double> allocation(RunResult result) throws ForkException {
    return Map.of(Metric.ALLOCATED, counter(result, "allocated") / counter(result, "delivered"));
  }

  private static double counter(RunResult result, String name) throws ForkException {
    var counter = result.getSecondaryResults().get(name);
    if (counter == null) {
      throw new ForkException("the fork did not report " + name);
    }
    return counter.getScore();
  }
}
