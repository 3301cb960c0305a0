package io.bchan.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RaceTest {
  private static final String FLOW =
      "Flow kind=ABQ capacity=16 form=PUT pace=FLAT_OUT senders=1 receivers=1 traffic=";

  /** A lane whose figure is the place of its slice in the whole race. */
  private record Recorder(List<Lane> turns, Set<String> parts) implements Lane {
    @Override
    public int threads() {
      return 2;
    }

    @Override
    public void work(int thread, Slice slice, Tally tally) {
      parts.add(thread + " on " + Thread.currentThread().getId());
    }

    @Override
    public Map<Metric, Double> figures(Totals totals) {
      turns.add(this);
      return Map.of(Metric.RATE, (double) turns.size());
    }
  }

  @Test
  void contestantsTakeTurnsToGoFirstOnTheSameThreads() throws InterruptedException {
    var lane = new Recorder(new ArrayList<>(), ConcurrentHashMap.newKeySet());
    try (var crew = new Crew()) {
      Figures figures = new Race(crew, List.of(lane, lane, lane)).measure(3 * Lane.SHORT_MILLIS);
      assertThat(figures.of(0, Metric.RATE)).containsExactly(1, 6, 8);
      assertThat(figures.of(1, Metric.RATE)).containsExactly(2, 4, 9);
      assertThat(figures.of(2, Metric.RATE)).containsExactly(3, 5, 7);
    }
    assertThat(lane.parts()).hasSize(2);
  }

  @Test
  void longSlicesGetUpToThreeTimesTheTime() {
    assertThat(List.of(15, 45, 150, 10_000))
        .map(slice -> Race.laps(300, slice))
        .containsExactly(20, 20, 6, 1);
  }

  @Test
  void contestantsShareNoCallSiteUnlessTheTrafficIsMixed() throws ClassNotFoundException {
    var alone = new Contestant(Trial.parse(FLOW + "REUSED"));
    assertThat(alone.open().getClass()).isNotEqualTo(alone.open().getClass());
    assertThat(alone.port().getClass()).isNotEqualTo(alone.port().getClass());
    var mixed = new Contestant(Trial.parse(FLOW + "MIXED"));
    assertThat(mixed.port().getClass()).isEqualTo(mixed.port().getClass());
  }

  /** Only a full collection, and not a young one, clears a reference to a promoted object. */
  @Test
  void freshTrafficFollowsAFullCollection() throws Exception {
    Object[] holder = {new Object()};
    var witness = new WeakReference<>(holder[0]);
    System.gc();
    holder[0] = null;
    Race.run(List.of(Trial.parse(FLOW + "FRESH")), 10, 10);
    assertThat(witness.refersTo(null)).isTrue();
  }

  /** A lane whose figure is the number of neighbours that are computing. */
  static final class Census implements Lane {
    Census(Object unusedQueues) {}

    @Override
    public int threads() {
      return 1;
    }

    @Override
    public void work(int thread, Slice slice, Tally tally) {}

    @Override
    public Map<Metric, Double> figures(Totals totals) {
      double count = 0;
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        count += thread.getName().startsWith("neighbour-") ? 1 : 0;
      }
      return Map.of(Metric.RATE, count);
    }
  }

  @Test
  void aBusyRaceHasANeighbourForEachCoreAndAnotherHasNone() throws InterruptedException {
    Trial census = Trial.of(Census.class);
    assertThat(Race.run(List.of(census), 10, 10).of(0, Metric.RATE)).containsExactly(0);
    assertThat(Race.run(List.of(census.with("busy", true)), 10, 10).of(0, Metric.RATE))
        .containsExactly(Runtime.getRuntime().availableProcessors());
  }
}
