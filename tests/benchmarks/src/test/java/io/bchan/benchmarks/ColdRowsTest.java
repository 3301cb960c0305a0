package io.bchan.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Trial;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColdRowsTest {
  private static List<Row> rows(String pattern) {
    return Selection.rows(Catalogue.rows(false), List.of(pattern));
  }

  private static String kind(Fork fork) {
    return fork.trials().stream().map(t -> t.parameters().get("kind")).collect(joining("+"));
  }

  @Test
  void eachRowHasItsOwnJvmForEachContestantAndTheirOrderRotates() {
    var schedule = new Schedule(rows("cold-*-8:1"), 3, 2);
    assertThat(
            IntStream.range(0, schedule.rounds())
                .mapToObj(schedule::forks)
                .map(forks -> forks.stream().map(ColdRowsTest::kind).collect(joining(" "))))
        .containsExactly(
            "LOCK_FREE_MPMC ABQ LBQ MPMC ABQ LBQ",
            "ABQ LBQ LOCK_FREE_MPMC ABQ LBQ MPMC",
            "LBQ LOCK_FREE_MPMC ABQ");
  }

  @Test
  void theReportGivesTheRatioToTheBetterPeerAndSaysHowItWasMeasured() {
    Map<String, Double> rates = Map.of("LOCK_FREE_MPMC", 7.0, "ABQ", 2.0, "LBQ", 5.0);
    Session.Measurer script =
        fork -> {
          var figures = new Figures("scripted");
          figures.add(0, Map.of(Metric.RATE, rates.get(kind(fork))));
          return figures;
        };
    var report =
        new Report(List.of(), Fixtures.run(script, new Schedule(rows("cold-free-4:4"), 3, 3)));
    assertThat(report.text())
        .containsPattern("cold-free-4:4 +7.00 +5.00 M/s +LBQ +1.40 1.40-1.40 >= 1.5 NO")
        .contains("no warm-up");
    assertThat(report.markdown()).contains("no warm-up");
  }

  @ParameterizedTest
  @CsvSource({
    "cold-free-8:1, 0, io.bchan.buffer.LockFreeChannels",
    "cold-ring-1:1, 0, io.bchan.buffer.FGBBuf",
    "cold-guarded-1:8, 0, io.bchan.bakery.BakeryChannels",
    "cold-free-4:4, 1, java.util.concurrent.ArrayBlockingQueue",
    "cold-free-4:4, 2, java.util.concurrent.LinkedBlockingQueue"
  })
  void aRealForkLoadsItsQueueWithoutTheHarnessAndHasOnlyTheUsersOptions(
      String name, int contestant, String queueClass) throws ForkException {
    Row row = rows(name).get(0);
    Trial brief = row.trials().get(contestant).with("millis", 20);
    var jvm = ForkJvm.choose(null, List.of());
    var options = List.of("-XX:+PrintCommandLineFlags", "-verbose:class");
    var log = new ByteArrayOutputStream();
    var forks =
        new Forks(
            new ForkJvm(jvm.java(), jvm.heap(), options),
            10,
            10,
            new PrintStream(log, true, UTF_8));

    assertThat(forks.run(new Fork(row, List.of(brief))).of(0, Metric.RATE)[0]).isPositive();

    String output = log.toString(UTF_8);
    String untilTheEndOfTheLoad = output.substring(0, output.indexOf(Figures.class.getName()));
    assertThat(untilTheEndOfTheLoad)
        .contains("] " + queueClass + " ", "-XX:MaxHeapSize")
        .doesNotContain("AlwaysPreTouch", "ColdStart$$Lambda")
        .doesNotContainPattern("io\\.bchan\\.benchmarks\\.(?!race\\.ColdStart|queues\\.Message)");
  }
}
