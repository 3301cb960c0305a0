package io.bchan.benchmarks;

import static io.bchan.benchmarks.Fixtures.row;
import static io.bchan.benchmarks.Fixtures.run;
import static io.bchan.benchmarks.Fixtures.sliced;
import static io.bchan.benchmarks.Fixtures.subject;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.Outcome.Verdict;
import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionTest {
  @Test
  void aRaceIsOneForkARoundAndRowsWithTheSameContestantsShareIt() {
    Subject a = subject("a", 1, 1);
    Subject b = subject("b", 1, 1);
    List<Row> rows =
        List.of(
            row("median", Metric.P50, Target.LEVEL, a, b),
            row("tail", Metric.P99, null, a, b),
            row("other", Metric.P50, null, a, subject("c", 1)),
            row("bytes", Metric.SLOT, Target.LEVEL, a, b));
    List<String> order = new ArrayList<>();
    Session.Measurer script = Fixtures.script();
    run(
        fork -> {
          order.add(fork.trials().stream().map(t -> t.parameters().get("name")).collect(joining()));
          return script.run(fork);
        },
        new Schedule(rows, 2, 1));
    assertThat(order).containsExactly("ab", "ac", "a", "b", "ab");
  }

  /** The settings called lucky have the higher medians, but lose two laps of the three. */
  @Test
  void eachSideGetsTheSettingThatWinsMostLaps() {
    var ours = new Subject("o", List.of(sliced("lucky", "1,90,91"), sliced("good", "20,80,200")));
    var peer = new Subject("p", List.of(sliced("lucky", "1,45,46"), sliced("good", "10,40,100")));
    Outcome outcome = run(1, row("row", Metric.RATE, null, ours, peer)).get(0);
    assertThat(outcome.scores()).extracting(Outcome.Score::setting).containsExactly("good", "good");
    assertThat(outcome.ratio().median()).isEqualTo(2);
  }

  @Test
  void twinsKeepTheirOwnFigures() {
    Subject twin = subject("twin", 0);
    Session.Measurer unequal =
        fork -> {
          var figures = new Figures("scripted");
          Fixtures.addToEveryMetric(figures, 0, 3);
          Fixtures.addToEveryMetric(figures, 1, 2);
          return figures;
        };
    var schedule = new Schedule(List.of(row("aa", Metric.RATE, null, twin, twin)), 1, 1);
    assertThat(run(unequal, schedule).get(0).ratio().median()).isEqualTo(1.5);
  }

  @Test
  void theBestPeerHasTheHighestRateOrTheLowestTime() {
    Subject[] peers = {subject("mid", 4), subject("high", 8), subject("low", 2)};
    List<Outcome> outcomes =
        run(
            1,
            row("rate", Metric.RATE, Target.times(1), subject("o", 4), peers),
            row("time", Metric.P50, Target.times(1), subject("o", 4), peers));
    assertThat(outcomes).extracting(o -> o.bestPeer().subject()).containsExactly("high", "low");
    assertThat(outcomes).extracting(Outcome::verdict).containsOnly(Verdict.MISSED);
  }

  @Test
  void targetsAreJudgedBeforeRounding() {
    Subject peer = subject("p", 1000);
    List<Outcome> outcomes =
        run(
            1,
            row("", Metric.RATE, Target.times(1.25), subject("o", 1250), peer),
            row("", Metric.RATE, Target.WITHIN_5_PERCENT, subject("o", 951), peer),
            row("", Metric.ALLOCATED, Target.NO_ALLOCATION, subject("o", 0.001)),
            row("", Metric.RATE, Target.times(1.25), subject("o", 1249), peer),
            row("", Metric.RATE, Target.WITHIN_5_PERCENT, subject("o", 949), peer),
            row("", Metric.RATE, Target.WITHIN_5_PERCENT, subject("o", 1051), peer),
            row("", Metric.ALLOCATED, Target.NO_ALLOCATION, subject("o", 0.2)));
    assertThat(outcomes.subList(0, 3)).extracting(Outcome::verdict).containsOnly(Verdict.MET);
    assertThat(outcomes.subList(3, 7)).extracting(Outcome::verdict).containsOnly(Verdict.MISSED);
  }

  @Test
  void aFailedForkLeavesNoVerdictAndLosesNoOtherFigure() throws IOException {
    Row row =
        row(
            "row",
            Metric.RATE,
            Target.times(1),
            subject("o", 5, 5),
            subject("slow", 1, 1),
            subject("fast", 9, Double.NaN));
    var raw = new StringWriter();
    var err = new StringWriter();
    var session = new Session(Fixtures.script(), raw, new PrintWriter(err), false);
    assertThat(session.run(new Schedule(List.of(row), 2, 2)).get(0).verdict())
        .isEqualTo(Verdict.FAILED);
    assertThat(session.failures()).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("row failed");
    assertThat(raw.toString().lines().filter(line -> line.contains("\trate\t")))
        .hasSize(3)
        .contains("1\tFixtures name=fast r0=9.0 r1=NaN\trate\t9\tM/s\trow\t9");
  }
}
