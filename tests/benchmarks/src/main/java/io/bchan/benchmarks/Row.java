package io.bchan.benchmarks;

import io.bchan.benchmarks.race.ColdStart;
import io.bchan.benchmarks.race.Mapper;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Swarm;
import io.bchan.benchmarks.race.Trial;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the final table: one of bchan's subjects against the best of some peers.
 *
 * @param section the heading above the row
 * @param ours null when the command line chose only peers
 */
record Row(
    String section,
    String name,
    Metric metric,
    @Nullable Subject ours,
    List<Subject> peers,
    @Nullable Target target) {

  static final int OLDEST_JAVA = 17;

  List<Subject> subjects() {
    return Stream.concat(Stream.ofNullable(ours), peers.stream()).toList();
  }

  /** Returns the trial of every setting of every subject, in order. */
  List<Trial> trials() {
    return subjects().stream()
        .flatMap(s -> s.settings().stream())
        .map(Subject.Setting::trial)
        .toList();
  }

  /** Returns the trials as they share JVMs: all in one for a race, and otherwise one in each. */
  List<List<Trial>> forks() {
    return isRace() ? List.of(trials()) : trials().stream().map(List::of).toList();
  }

  /** Whether the contestants take turns in one JVM. */
  boolean isRace() {
    return metric.isRaced() && !isCold();
  }

  /** Whether each contestant is timed from the start of a JVM of its own. */
  boolean isCold() {
    return trials().stream().anyMatch(trial -> trial.benchmark() == ColdStart.class);
  }

  /** Returns the first release of Java that can run all the trials. */
  int leastJava() {
    if (trials().stream().anyMatch(trial -> trial.has("mapper", Mapper.GATHERER))) {
      return 24;
    }
    return trials().stream().anyMatch(trial -> trial.benchmark() == Swarm.class) ? 21 : OLDEST_JAVA;
  }

  Row with(@Nullable Subject otherOurs, List<Subject> otherPeers) {
    return new Row(section, name, metric, otherOurs, otherPeers, target);
  }
}
