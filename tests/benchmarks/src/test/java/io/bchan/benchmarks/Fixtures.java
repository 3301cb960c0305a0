package io.bchan.benchmarks;

import io.bchan.benchmarks.Subject.Setting;
import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Trial;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rows whose forks yield scripted figures. */
final class Fixtures {
  private Fixtures() {}

  /** A setting that gives these figures, one slice in each JVM. NaN stands for a JVM that fails. */
  static Setting setting(String name, double... figures) {
    return sliced(name, Arrays.stream(figures).mapToObj(Double::toString).toArray(String[]::new));
  }

  /** A setting with several slices in each JVM, as in "1,2,3". */
  static Setting sliced(String name, String... jvms) {
    Trial trial = Trial.of(Fixtures.class).with("name", name);
    for (int i = 0; i < jvms.length; i++) {
      trial = trial.with("r" + i, jvms[i]);
    }
    return new Setting(name, trial);
  }

  static Subject subject(String name, double... figures) {
    return Subject.of(name, setting(name, figures).trial());
  }

  static Row row(String name, Metric metric, Target target, Subject ours, Subject... peers) {
    return new Row("Section", name, metric, ours, Arrays.asList(peers), target);
  }

  static Session.Measurer script() {
    Map<List<Trial>, Integer> runs = new HashMap<>();
    return fork -> {
      int run = runs.merge(fork.trials(), 1, Integer::sum) - 1;
      var figures = new Figures("scripted");
      for (int i = 0; i < fork.trials().size(); i++) {
        for (String slice : fork.trials().get(i).parameters().get("r" + run).split(",", -1)) {
          double figure = Double.parseDouble(slice);
          if (Double.isNaN(figure)) {
            throw new ForkException("scripted");
          }
          addToEveryMetric(figures, i, figure);
        }
      }
      return figures;
    };
  }

  static void addToEveryMetric(Figures figures, int contestant, double figure) {
    for (Metric metric : Metric.values()) {
      figures.add(contestant, Map.of(metric, figure));
    }
  }

  static List<Outcome> run(Session.Measurer measurer, Schedule schedule) {
    try {
      return new Session(measurer, new StringWriter(), new PrintWriter(new StringWriter()), false)
          .run(schedule);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Outcome> run(int rounds, Row... rows) {
    return run(script(), new Schedule(List.of(rows), rounds, rounds));
  }
}
