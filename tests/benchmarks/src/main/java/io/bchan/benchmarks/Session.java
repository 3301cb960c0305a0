package io.bchan.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.runner.RunnerException;

/** Runs a schedule, one fork at a time. Each figure is written out at once, so none can be lost. */
final class Session {
  /** Measures a trial in a fork. */
  interface Measurer {
    Map<Metric, Double> run(Trial trial) throws RunnerException;
  }

  private static final String ERASE_LINE = "\r\033[K";

  private final Measurer measurer;
  private final Writer raw;
  private final PrintWriter err;
  private final boolean showProgress;
  private int failures;

  Session(Measurer measurer, Writer raw, PrintWriter err, boolean showProgress) {
    this.measurer = measurer;
    this.raw = raw;
    this.err = err;
    this.showProgress = showProgress;
  }

  List<Outcome> run(Schedule schedule) throws IOException {
    raw.write("round\ttrial\tmetric\tvalue\tunit\n");
    var results = new Results();
    long start = System.nanoTime();
    int done = 0;
    for (int round = 0; round < schedule.rounds(); round++) {
      List<Trial> trials = schedule.trials(round, results);
      int total = done + trials.size() + schedule.forksFrom(round + 1);
      for (Trial trial : trials) {
        long left =
            done == 0 ? total : (System.nanoTime() - start) / done * (total - done) / 1_000_000_000;
        progress(
            String.format(
                Locale.ROOT,
                "round %d of %d, fork %d of about %d, %d:%02d left: %s %s",
                round + 1,
                schedule.rounds(),
                ++done,
                total,
                left / 60,
                left % 60,
                trial.benchmark().getSimpleName(),
                trial.parameters().getOrDefault("kind", "")));
        results.add(trial, round, measure(trial, round));
      }
    }
    progress("");
    return schedule.rows().stream()
        .map(row -> Outcome.of(row, results, schedule.rounds(row)))
        .toList();
  }

  /** Returns how many forks failed. */
  int failures() {
    return failures;
  }

  private Map<Metric, Double> measure(Trial trial, int round) throws IOException {
    Map<Metric, Double> figures;
    try {
      figures = measurer.run(trial);
    } catch (RunnerException e) {
      failures++;
      progress("");
      err.println("bench: " + trial + " failed: " + e.getMessage() + "; see jmh.log");
      err.flush();
      return Map.of();
    }
    for (var figure : new TreeMap<>(figures).entrySet()) {
      Metric metric = figure.getKey();
      String name = metric.name().toLowerCase(Locale.ROOT);
      String value = Numbers.plain(figure.getValue());
      raw.write(
          String.join("\t", Integer.toString(round + 1), trial.toString(), name, value, metric.unit)
              + "\n");
    }
    raw.flush();
    return figures;
  }

  private void progress(String line) {
    if (showProgress) {
      err.print(ERASE_LINE + line);
      err.flush();
    }
  }
}
