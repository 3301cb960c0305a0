package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.AGRONA;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.MPMC;
import static io.bchan.benchmarks.race.Traffic.FRESH;
import static io.bchan.benchmarks.race.Traffic.MIXED;
import static io.bchan.benchmarks.race.Traffic.REUSED;

import io.bchan.benchmarks.race.Metric;
import java.util.List;
import java.util.function.IntFunction;

/** Rows that put the others in proportion: shared call sites, capacity, the machine and noise. */
record ControlRows(Catalogue rows) {
  void add() {
    rows.section("Many kinds of queue through the same call sites, capacity 1024");
    rows.rate("mixed-try", null, k -> Subjects.trying(k, 1024, MIXED), FGBBUF, JCTOOLS, AGRONA);
    rows.rate("mixed-put", null, k -> Subjects.putting(k, 1024, MIXED, 1, 1), FGBBUF, ABQ, LBQ);
    rows.rate("mixed-mpmc-2:2", null, k -> Subjects.putting(k, 1024, MIXED, 2, 2), MPMC, ABQ, LBQ);

    rows.section("Ten times the capacity");
    tenfold("try-1024", 1024, n -> Subjects.trying(FGBBUF, n, REUSED));
    tenfold("try-65536", 65536, n -> Subjects.trying(FGBBUF, n, REUSED));
    tenfold("mpmc-2:2", 1024, n -> Subjects.putting(MPMC, n, REUSED, 2, 2));

    rows.section("FGBBuf at capacity 1024 against the machine's limits");
    Subject tries = Subjects.trying(FGBBUF, 1024, REUSED);
    Subject batches = Subjects.batching(FGBBUF, 1024, REUSED, true);
    Subject pings = Subjects.spinningPing(FGBBUF, 1024);
    rows.add("limit-try", Metric.RATE, null, tries, List.of(Subjects.arrayLimit(false)));
    rows.add("limit-batch", Metric.RATE, null, batches, List.of(Subjects.arrayLimit(true)));
    rows.add("limit-ping-p50", Metric.P50, null, pings, List.of(Subjects.lineLimit()));

    rows.section("A/A: a channel against itself, so any distance from 1 is noise");
    twins("aa-try", Subjects.trying(FGBBUF, 1000, FRESH));
    twins("aa-block", Subjects.sending(MPMC, 1000, FRESH, 4, 4));
  }

  private void tenfold(String name, int capacity, IntFunction<Subject> work) {
    Subject base = work.apply(capacity);
    List<Subject> peers = List.of(base.named(base.name() + "-" + capacity));
    rows.add("tenfold-" + name, Metric.RATE, null, work.apply(10 * capacity), peers);
  }

  private void twins(String name, Subject subject) {
    List<Subject> twin = List.of(subject.named(subject.name() + "-twin"));
    rows.add(name, Metric.RATE, Target.WITHIN_5_PERCENT, subject, twin);
  }
}
