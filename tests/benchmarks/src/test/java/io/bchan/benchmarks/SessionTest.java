package io.bchan.benchmarks;

import static io.bchan.benchmarks.Fixtures.row;
import static io.bchan.benchmarks.Fixtures.run;
import static io.bchan.benchmarks.Fixtures.setting;
import static io.bchan.benchmarks.Fixtures.subject;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.Outcome.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionTest {
  private static List<String> order(int rounds, Row... rows) {
    List<String> order = new ArrayList<>();
    Session.Measurer script = Fixtures.script();
    run(
        trial -> {
          order.add(trial.parameters().get("name"));
          return script.run(trial);
        },
        new Schedule(List.of(rows), rounds, rounds));
    return order;
  }

  @Test
  void subjectsTakeTurnsAndRowsShareForks() {
    Subject a = subject("a", 1, 1, 1);
    Row first = row("first", Metric.RATE, null, a, subject("b", 1, 1, 1));
    Row second = row("second", Metric.RATE, null, a, subject("c", 1, 1, 1));
    assertThat(String.join("", order(3, first, second))).isEqualTo("abc" + "cba" + "abc");
  }

  @Test
  void aPeerGetsItsBestSettingEvenAfterAPoorStart() {
    var peer =
        new Subject(
            "peer",
            List.of(setting("l", 10, 4), setting("s", 8, 9, 9), setting("m", 7), setting("h", 1)));
    Row row = row("row", Metric.RATE, null, subject("o", 18, 18, 18), peer);
    assertThat(String.join("", order(3, row))).isEqualTo("olsmh" + "slo" + "os");
    Outcome outcome = run(3, row).get(0);
    assertThat(outcome.bestPeer().setting()).isEqualTo("s");
    assertThat(outcome.ratio().median()).isEqualTo(2);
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
  void aFailedPeerLeavesNoVerdictAndLosesNoFigure() throws IOException {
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
    assertThat(err.toString()).hasLineCount(1).contains("name=fast");
    assertThat(raw.toString().lines().filter(line -> line.contains("\trate\t")))
        .hasSize(5)
        .contains("1\tFixtures name=fast r0=9.0 r1=NaN\trate\t9\tM/s");
  }
}
