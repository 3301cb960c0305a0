package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Metric;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row came to.
 *
 * @param scores every subject at its best setting, bchan's first
 * @param failed whether some fork did not finish, in which case there is no verdict
 */
record Outcome(
    Row row,
    List<Score> scores,
    @Nullable Score ours,
    @Nullable Score bestPeer,
    @Nullable Estimate ratio,
    boolean failed) {

  /** A subject at one setting. */
  record Score(String subject, String setting, Series series) {
    Estimate estimate() {
      return series.estimate();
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

  /**
   * Picks the best settings by paired ratios, and once for all the JVMs, so that neither a move of
   * the cores nor one lucky JVM decides. The first subject gets the setting whose worst ratio is
   * highest, and each other subject the setting that does best against that.
   */
  static Outcome of(Row row, Results results, int rounds) {
    List<Series> series = results.series(row, rounds);
    int finished = series.get(0).jvms().size();
    if (finished == 0) {
      return new Outcome(row, List.of(), null, null, null, true);
    }
    Metric metric = row.metric();
    List<List<Score>> subjects = bySubject(row, series.iterator());
    List<List<Score>> others = subjects.subList(1, subjects.size());
    List<Score> rivals =
        others.isEmpty() ? subjects.get(0) : others.stream().flatMap(List::stream).toList();
    Score first =
        Collections.max(
            subjects.get(0),
            Comparator.comparingDouble(s -> lead(metric, s, closest(metric, s, rivals))));
    List<Score> scores = new ArrayList<>(List.of(first));
    others.forEach(settings -> scores.add(closest(metric, first, settings)));

    Score ours = row.ours() == null ? null : first;
    List<Score> peers = scores.subList(ours == null ? 0 : 1, scores.size());
    Score best = peers.isEmpty() ? null : closest(metric, first, peers);
    Estimate ratio =
        ours == null || best == null ? null : ours.series().ratio(metric, best.series());
    return new Outcome(row, scores, ours, best, ratio, finished < rounds);
  }

  private static List<List<Score>> bySubject(Row row, Iterator<Series> series) {
    List<List<Score>> subjects = new ArrayList<>();
    for (Subject subject : row.subjects()) {
      List<Score> settings = new ArrayList<>();
      for (Subject.Setting setting : subject.settings()) {
        settings.add(new Score(subject.name(), setting.name(), series.next()));
      }
      subjects.add(settings);
    }
    return subjects;
  }

  /** Returns the rival over which a score has the least lead. */
  private static Score closest(Metric metric, Score score, List<Score> rivals) {
    return Collections.min(rivals, Comparator.comparingDouble(rival -> lead(metric, score, rival)));
  }

  private static double lead(Metric metric, Score score, Score rival) {
    return score.series().ratio(metric, rival.series()).median();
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
