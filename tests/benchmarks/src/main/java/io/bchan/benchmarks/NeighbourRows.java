package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.ABQ_FAIR;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.queues.Kind.MPMC;
import static io.bchan.benchmarks.queues.Kind.MPSC;
import static io.bchan.benchmarks.race.Traffic.REUSED;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Pace;
import java.util.List;
import java.util.function.Function;

/** What waiting costs in a process that has other things to do. */
record NeighbourRows(Catalogue rows) {
  private static final List<Kind> KINDS = List.of(FGBBUF, LOCK_FREE_MPMC, MPMC);

  void add() {
    rows.section("Every core busy: median request and answer, and median poll(100 us)");
    each("busy-ping", Metric.P50, Target.within(2), Subjects::busyPing);
    each("busy-poll", Metric.P50, Target.ABOUT_LEVEL, Subjects::busyPoll);

    rows.section("1,000 messages a second: the receiver's processor time for each");
    each(
        "paced-cpu",
        Metric.RECEIVER_CPU,
        Target.within(2),
        k -> Subjects.paced(k, 1024, 1, Pace.SLOW_SENDER));

    rows.section("200 idle receivers in poll(100 ms): processor time, and parks for each poll");
    each("idle-cpu", Metric.LOAD, Target.within(1.5), Subjects::idle);
    each("idle-parks", Metric.PARKS, Target.ONE_PARK, Subjects::idle);

    rows.section("32 senders behind a slow receiver, capacity 16: processor time for each message");
    Function<Kind, Subject> backlog = kind -> Subjects.paced(kind, 16, 32, Pace.SLOW_RECEIVER);
    rows.add("backlog-cpu-mpmc", Metric.CPU, Target.within(1.5), backlog, MPMC, ABQ);
    rows.add("backlog-cpu-free-mpmc", Metric.CPU, Target.within(1.5), backlog, LOCK_FREE_MPMC, ABQ);

    rows.section("200 senders, capacity 128: time and processor time for each message");
    Function<Kind, Subject> crowd = kind -> Subjects.putting(kind, 128, REUSED, 200, 1);
    rows.add("mpmc-200:1-fair", Metric.TIME, Target.LEVEL, crowd, MPMC, ABQ_FAIR);
    rows.add("mpmc-200:1-fair-cpu", Metric.CPU, Target.LEVEL, crowd, MPMC, ABQ_FAIR);
    rows.add("free-200:1-fair", Metric.TIME, Target.LEVEL, crowd, LOCK_FREE_MPMC, ABQ_FAIR);

    rows.section("64 senders and one receiver, put and take, capacity 1024");
    Function<Kind, Subject> funnel = kind -> Subjects.putting(kind, 1024, REUSED, 64, 1);
    rows.rate("mpmc-64:1", Target.LEVEL, funnel, MPMC, ABQ, LBQ);
    rows.rate("mpsc-64:1", Target.LEVEL, funnel, MPSC, ABQ, LBQ);
  }

  private void each(String prefix, Metric metric, Target target, Function<Kind, Subject> work) {
    for (Kind kind : KINDS) {
      rows.add(prefix + "-" + kind.label(), metric, target, work, kind, ABQ);
    }
  }
}
