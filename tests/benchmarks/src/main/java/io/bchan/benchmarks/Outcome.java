package io.bchan.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row came to.
 *
 * @param scores every subject that finished, bchan's first
 * @param failed whether some subject did not finish, in which case there is no verdict
 */
record Outcome(
    Row row,
    List<Score> scores,
    @Nullable Score ours,
    @Nullable Score bestPeer,
    @Nullable Estimate ratio,
    boolean failed) {

  /** A subject at its best setting. */
  record Score(String subject, String setting, List<Double> samples) {
    double[] values() {
      return samples.stream().mapToDouble(Double::doubleValue).toArray();
    }

    Estimate estimate() {
      return Estimate.of(values());
    }
  }

  /** Whether a row met its target. */
  enum Verdict {
    MET("yes"),
    MISSED("NO"),
    FAILED("FAIL"),
    NONE("");

    final String text;

    Verdict(String text) {
      this.text = text;
    }
  }

  static Outcome of(Row row, Results results, int rounds) {
    Metric metric = row.metric();
    List<Score> scores = new ArrayList<>();
    Score ours = null;
    Score best = null;
    for (Subject subject : row.subjects()) {
      List<Subject.Setting> winner = results.contenders(subject, metric, rounds, rounds);
      if (winner.isEmpty()) {
        continue;
      }
      double[] samples = results.samples(winner.get(0), metric, rounds);
      var score =
          new Score(subject.name(), winner.get(0).name(), Arrays.stream(samples).boxed().toList());
      scores.add(score);
      if (subject.equals(row.ours())) {
        ours = score;
      } else if (best == null
          || metric.advantage(score.estimate().median(), best.estimate().median()) > 1) {
        best = score;
      }
    }
    Estimate ratio =
        ours == null || best == null ? null : Estimate.ratio(metric, ours.values(), best.values());
    return new Outcome(row, scores, ours, best, ratio, scores.size() < row.subjects().size());
  }

  Verdict verdict() {
    if (failed) {
      return Verdict.FAILED;
    }
    Target target = row.target();
    if (target == null || ours == null) {
      return Verdict.NONE;
    }
    Estimate judged = target.onRatio() ? ratio : ours.estimate();
    if (judged == null) {
      return Verdict.NONE;
    }
    return target.isMetBy(judged.median()) ? Verdict.MET : Verdict.MISSED;
  }
}
