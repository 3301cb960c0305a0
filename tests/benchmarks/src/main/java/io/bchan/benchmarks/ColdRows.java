package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.queues.Kind.MPMC;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.ColdStart;
import io.bchan.benchmarks.race.Trial;
import org.jspecify.annotations.Nullable;

/** The channels in a new JVM's first seconds of load. */
record ColdRows(Catalogue rows) {
  /** Part of what the figure means, so no option changes it. */
  private static final int SECONDS = 3;

  void add() {
    rows.section("A new JVM's first " + SECONDS + " seconds, put and take, by senders:receivers");
    shapes("free", LOCK_FREE_MPMC, Target.times(1.5));
    shape("ring", FGBBUF, 1, 1, null);
    shapes("guarded", MPMC, null);
  }

  private void shapes(String family, Kind ours, @Nullable Target target) {
    shape(family, ours, 8, 1, target);
    shape(family, ours, 1, 8, target);
    shape(family, ours, 4, 4, target);
  }

  private void shape(
      String family, Kind ours, int senders, int receivers, @Nullable Target target) {
    // Rows share the forks of equal trials. Naming the family keeps the peers' trials distinct, so
    // that each row's JVMs run next to each other, under the same conditions.
    Trial trial =
        Trial.of(ColdStart.class)
            .with("family", family)
            .with("capacity", 1000)
            .with("senders", senders)
            .with("receivers", receivers)
            .with("millis", SECONDS * 1000);
    String name = "cold-" + family + "-" + senders + ":" + receivers;
    rows.rate(name, target, k -> Subject.of(k.label(), trial.with("kind", k)), ours, ABQ, LBQ);
  }
}
