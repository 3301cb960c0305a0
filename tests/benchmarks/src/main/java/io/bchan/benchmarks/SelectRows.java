package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.queues.Kind.MPMC;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Metric;
import java.util.List;

/** Selects, and batches that linger. */
record SelectRows(Catalogue rows) {
  private static final List<Kind> KINDS = List.of(FGBBUF, LOCK_FREE_MPMC, MPMC);

  void add() {
    rows.section("A select on long-lived channels of 1024, each with a sender, by their number");
    for (int senders : List.of(2, 16)) {
      for (Kind kind : KINDS) {
        rows.add(
            "select-" + senders + "-" + kind.label(),
            Metric.RATE,
            Target.LEVEL,
            Subjects.selecting(kind, senders),
            List.of(Subjects.selectingInKotlin(senders)));
      }
    }

    rows.section("10,000 messages a second in batches of 512: the receiver's processor time");
    for (Kind kind : KINDS) {
      rows.add(
          "linger-" + kind.label(),
          Metric.RECEIVER_CPU,
          Target.times(5),
          Subjects.lingering(kind),
          List.of(Subjects.lingering(ABQ).named("Guava-ABQ")));
    }
  }
}
