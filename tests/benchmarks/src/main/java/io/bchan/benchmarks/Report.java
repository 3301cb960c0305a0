package io.bchan.benchmarks;

import io.bchan.benchmarks.Outcome.Score;
import io.bchan.benchmarks.Outcome.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a run.
 *
 * @param conditions lines that say where and how it ran
 */
record Report(List<String> conditions, List<Outcome> outcomes) {
  private static final String LEGEND =
      """
      Each subject is at its best setting. A ratio above 1 favours bchan. It is the median over JVMs of
      each one's median ratio between neighbouring slices, so it need not be the quotient of the two
      figures. Its spread runs from the lowest JVM to the highest. Targets are for JDK 17 with G1.
      """;

  private static final String COLD_LEGEND =
      """
      In a cold row each subject has a JVM of its own, with no warm-up and no options but --jvm-arg's.
      There the ratios are between the JVMs of one round.
      """;

  String text() {
    return String.join("\n", conditions)
        + ("\n\n" + figures().text())
        + ("\n" + legend())
        + ("\n" + ratios().text())
        + ("\n" + summary());
  }

  String markdown() {
    return ("# Benchmark results\n\n- " + String.join("\n- ", conditions))
        + ("\n\n## Ratios\n\n" + legend() + summary() + ratios().markdown())
        + ("\n## Every subject\n" + figures().markdown());
  }

  Table ratios() {
    var table =
        new Table(
            "lrrllrlll",
            "Row",
            "bchan",
            "Peer",
            "Unit",
            "Best peer",
            "Ratio",
            "Spread",
            "Target",
            "Met");
    for (Outcome outcome : outcomes) {
      Row row = outcome.row();
      Score peer = outcome.bestPeer();
      Estimate ratio = outcome.ratio();
      table.add(
          row.section(),
          row.name(),
          median(outcome.ours()),
          median(peer),
          row.metric().unit,
          peer == null ? "" : peer.subject(),
          ratio == null ? "" : Numbers.brief(ratio.median()),
          ratio == null || row.metric().isExact() ? "" : ratio.spread(),
          row.target() == null ? "" : row.target().text(),
          outcome.verdict().text);
    }
    return table;
  }

  private Table figures() {
    var table =
        new Table("lllrllr", "Row", "Subject", "Setting", "Median", "Unit", "Range", "Forks");
    for (Outcome outcome : outcomes) {
      Row row = outcome.row();
      for (Score score : outcome.scores()) {
        table.add(
            row.section(),
            row.name(),
            score.subject(),
            score.setting(),
            median(score),
            row.metric().unit,
            score.estimate().spread(),
            Integer.toString(score.series().jvms().size()));
      }
    }
    return table;
  }

  private String legend() {
    return outcomes.stream().anyMatch(o -> o.row().isCold()) ? LEGEND + COLD_LEGEND : LEGEND;
  }

  private String summary() {
    long met = count(Verdict.MET);
    long failed = count(Verdict.FAILED);
    return ("Targets met: " + met + " of " + (met + count(Verdict.MISSED)) + ".")
        + (failed == 0 ? "\n" : " Rows with no verdict because a fork failed: " + failed + ".\n");
  }

  private long count(Verdict verdict) {
    return outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count();
  }

  private static String median(@Nullable Score score) {
    return score == null ? "" : Numbers.brief(score.estimate().median());
  }
}
