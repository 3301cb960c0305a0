package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.AGRONA;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.MPMC;
import static io.bchan.benchmarks.race.Traffic.FRESH;
import static io.bchan.benchmarks.race.Traffic.PARCELS;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Traffic;
import java.util.function.Function;

/** New messages through a queue that a collection has promoted, which is what a service does. */
record LongLivedRows(Catalogue rows) {
  void add() {
    rows.section("Long-lived FGBBuf, new messages, try forms, by capacity");
    tries(1000, Target.times(2.5));
    tries(50_000, Target.times(3.5));
    tries(1_000_000, Target.times(3));

    rows.section("Long-lived channels, new messages, send and receive, capacity 16 or 1000");
    rows.rate("block-fresh-16", Target.times(8), sends(16, FRESH, 1), FGBBUF, ABQ, LBQ);
    rows.rate("block-fresh-1000", Target.times(8), sends(1000, FRESH, 1), FGBBUF, ABQ, LBQ);
    rows.rate("block-fresh-mpmc-1:1", Target.LEVEL, sends(1000, FRESH, 1), MPMC, ABQ, LBQ);
    rows.rate("block-fresh-mpmc-4:4", Target.LEVEL, sends(1000, FRESH, 4), MPMC, ABQ, LBQ);

    rows.section("Long-lived FGBBuf of 1000, 100-byte messages, about 100 ns of work a side");
    rows.rate(
        "work-try", Target.LEVEL, k -> Subjects.trying(k, 1000, PARCELS), FGBBUF, JCTOOLS, AGRONA);
    rows.rate("work-block", Target.LEVEL, sends(1000, PARCELS, 1), FGBBUF, ABQ, LBQ);

    rows.section("Long-lived channels, new messages, capacity 1024");
    rows.rate("fresh-try", null, k -> Subjects.trying(k, 1024, FRESH), FGBBUF, JCTOOLS, AGRONA);
    rows.rate("fresh-batch", null, k -> Subjects.batching(k, 1024, FRESH, true), FGBBUF, JCTOOLS);
    rows.rate("fresh-put", null, k -> Subjects.putting(k, 1024, FRESH, 1, 1), FGBBUF, ABQ, LBQ);
    rows.rate("fresh-mpmc-2:2", null, k -> Subjects.putting(k, 1024, FRESH, 2, 2), MPMC, ABQ, LBQ);
  }

  private void tries(int capacity, Target target) {
    Function<Kind, Subject> work = kind -> Subjects.trying(kind, capacity, FRESH);
    rows.rate("try-fresh-" + capacity, target, work, FGBBUF, JCTOOLS, AGRONA);
  }

  private static Function<Kind, Subject> sends(int capacity, Traffic traffic, int pairs) {
    return kind -> Subjects.sending(kind, capacity, traffic, pairs, pairs);
  }
}
