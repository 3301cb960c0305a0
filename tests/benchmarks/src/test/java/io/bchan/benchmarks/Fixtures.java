package io.bchan.benchmarks;

import io.bchan.benchmarks.Subject.Setting;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Rows whose forks yield scripted figures. */
final class Fixtures {
  private Fixtures() {}

  /** A setting that gives these figures in turn. NaN stands for a fork that fails. */
  static Setting setting(String name, double... figures) {
    Trial trial = Trial.of(Fixtures.class).with("name", name);
    for (int i = 0; i < figures.length; i++) {
      trial = trial.with("r" + i, figures[i]);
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
    Map<Trial, Integer> runs = new HashMap<>();
    return trial -> {
      int run = runs.merge(trial, 1, Integer::sum) - 1;
      double figure = Double.parseDouble(trial.parameters().get("r" + run));
      if (Double.isNaN(figure)) {
        throw new RunnerException("scripted");
      }
      return Map.of(Metric.RATE, figure, Metric.P50, figure, Metric.ALLOCATED, figure);
    };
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
