package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.race.Traffic.FRESH;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Mapper;
import io.bchan.benchmarks.race.Metric;
import java.util.List;
import java.util.stream.Stream;

/** A for loop over a channel, a channel that drops, a pipeline, and a publisher. */
record StreamRows(Catalogue rows) {
  void add() {
    rows.section("A long-lived iterator of untilClosed against a loop of receive, capacity 1000");
    for (Kind kind : List.of(FGBBUF, LOCK_FREE_MPMC)) {
      rows.add(
          "iterate-" + kind.label(),
          Metric.RATE,
          Target.times(0.9),
          Subjects.iterating(kind, 1000),
          List.of(Subjects.sending(kind, 1000, FRESH, 1, 1).named("receive")));
    }

    rows.section("Sends that drop the oldest of 1000, with three senders and a slow receiver");
    rows.add(
        "drop-oldest-3:1",
        Metric.RATE,
        Target.times(2),
        Subjects.droppingOldest(),
        List.of(Subjects.offeringAndPolling()));

    rows.section("Four workers with steps of about 1 us, and results in order");
    maps("pipeline-executor", Mapper.FIXED_POOL, Mapper.FORK_JOIN_POOL);
    maps("pipeline-gatherer", Mapper.GATHERER);

    rows.section("One sender to a Flow subscriber with unbounded demand, capacity 1024");
    for (Kind kind : List.of(FGBBUF, LOCK_FREE_MPMC)) {
      rows.add(
          "publisher-" + kind.label(),
          Metric.RATE,
          Target.times(2),
          Subjects.publishing(kind),
          List.of(Subjects.submitting()));
    }
  }

  private void maps(String name, Mapper... peers) {
    Subject ours = Subjects.mapping(Mapper.PIPELINE);
    rows.add(
        name, Metric.RATE, Target.LEVEL, ours, Stream.of(peers).map(Subjects::mapping).toList());
  }
}
