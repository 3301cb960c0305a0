package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.race.Contestant;
import io.bchan.benchmarks.race.Crew;
import io.bchan.benchmarks.race.Lane;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Reaction;
import io.bchan.benchmarks.race.Totals;
import io.bchan.benchmarks.race.Trial;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogueTest {
  private final Schedule full = new Schedule(Catalogue.rows(false), 5, 3);

  /** Always yielding, since a spin could take long on a machine that has other work. */
  @Test
  void everyContestantRunsAndYieldsItsRowsMetric() throws InterruptedException {
    Map<Trial, Set<Metric>> needed = new LinkedHashMap<>();
    for (Row row : full.rows()) {
      boolean runsHere = row.isRace() && row.leastJava() <= Runtime.version().feature();
      for (Trial trial : runsHere ? row.trials() : List.<Trial>of()) {
        needed
            .computeIfAbsent(trial.with("reaction", Reaction.YIELD), t -> new HashSet<>())
            .add(row.metric());
      }
    }
    assertThat(needed).isNotEmpty();
    try (var crew = new Crew()) {
      for (var entry : needed.entrySet()) {
        Lane lane = new Contestant(entry.getKey()).open();
        Totals totals = crew.run(lane, 1);
        assertThat(totals.delivered()).as("%s", entry).isPositive();
        assertThat(lane.figures(totals).keySet()).as("%s", entry).containsAll(entry.getValue());
      }
    }
  }

  @Test
  void aTargetUnderAFigureIsMissedByThatFigure() {
    assertThat(Target.under(200).isMetBy(199.9)).isTrue();
    assertThat(Target.under(200).isMetBy(200)).isFalse();
  }

  @Test
  void aQuickRunLeavesOutOnlyTheTargetsAgainstEveryPeer() {
    List<String> targets =
        full.rows().stream().filter(row -> row.target() != null).map(Row::name).toList();
    assertThat(Catalogue.rows(true))
        .extracting(Row::name)
        .containsExactlyElementsOf(
            targets.stream().filter(name -> !name.endsWith("-all")).toList());
  }
}
