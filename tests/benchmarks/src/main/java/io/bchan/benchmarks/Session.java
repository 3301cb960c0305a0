package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Runs a schedule, one fork at a time. Each figure is written out at once, so none can be lost. */
final class Session {
  /** Runs a fork. */
  interface Measurer {
    Figures run(Fork fork) throws ForkException;
  }

  private static final long FIRST_GUESS_SECONDS = 3;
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
    raw.write("round\ttrial\tmetric\tvalue\tunit\trow\tslices\n");
    var results = new Results();
    long start = System.nanoTime();
    int total = schedule.forkCount();
    int done = 0;
    for (int round = 0; round < schedule.rounds(); round++) {
      for (Fork fork : schedule.forks(round)) {
        long left =
            done == 0
                ? FIRST_GUESS_SECONDS * total
                : (System.nanoTime() - start) / done * (total - done) / 1_000_000_000;
        progress(
            String.format(
                Locale.ROOT,
                "round %d of %d, fork %d of %d, about %d:%02d left: %s",
                round + 1,
                schedule.rounds(),
                ++done,
                total,
                left / 60,
                left % 60,
                fork.row().name()));
        measure(fork, round, results);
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

  private void measure(Fork fork, int round, Results results) throws IOException {
    try {
      Figures figures = measurer.run(fork);
      results.add(fork, round, figures);
      write(fork, round, figures);
    } catch (ForkException e) {
      failures++;
      progress("");
      err.println("bench: " + fork.row().name() + " failed: " + e.getMessage() + "; see jmh.log");
      err.flush();
    }
  }

  private void write(Fork fork, int round, Figures figures) throws IOException {
    for (int i = 0; i < fork.trials().size(); i++) {
      for (Metric metric : Metric.values()) {
        double[] slices = figures.of(i, metric);
        if (slices.length > 0) {
          raw.write(
              String.join(
                  "\t",
                  Integer.toString(round + 1),
                  fork.trials().get(i).toString(),
                  metric.name().toLowerCase(Locale.ROOT),
                  Numbers.plain(Estimate.of(slices).median()),
                  metric.unit,
                  fork.row().name(),
                  Arrays.stream(slices).mapToObj(Numbers::plain).collect(Collectors.joining(" "))));
          raw.write('\n');
        }
      }
    }
    raw.flush();
  }

  private void progress(String line) {
    if (showProgress) {
      err.print(ERASE_LINE + line);
      err.flush();
    }
  }
}
