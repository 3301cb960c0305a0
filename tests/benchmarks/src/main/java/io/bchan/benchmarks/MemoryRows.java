package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.BAKERY_LOCK;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.queues.Kind.MPMC;
import static io.bchan.benchmarks.queues.Kind.UNFAIR_LOCK;
import static io.bchan.benchmarks.race.Traffic.REUSED;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Allocation and footprint, for every kind of channel and for the lock. */
record MemoryRows(Catalogue rows) {
  void add() {
    List<Kind> channels = Kind.channels();

    rows.section("Bytes allocated per message, or per lock and unlock");
    allocation("try", Subjects.trying(FGBBUF, 1024, REUSED));
    allocation("batch", Subjects.batching(FGBBUF, 1024, REUSED, true));
    for (Kind kind : channels) {
      allocation(kind.label(), Subjects.putting(kind, 1024, REUSED, 1, 1));
    }
    allocation("mpmc-4:4", Subjects.putting(MPMC, 1024, REUSED, 4, 4));
    allocation("free-mpmc-4:4", Subjects.putting(LOCK_FREE_MPMC, 1024, REUSED, 4, 4));
    allocation("free-mpmc-4:4:16", Subjects.putting(LOCK_FREE_MPMC, 16, REUSED, 4, 4));
    allocation("lock-1", Subjects.locking(BAKERY_LOCK, 1));

    rows.section("Footprint once filled: bytes for each slot, and the constant");
    for (Kind kind : channels) {
      footprint("slot-" + kind.label(), Metric.SLOT, Target.ONE_REFERENCE, kind, JCTOOLS, ABQ);
      footprint("fixed-" + kind.label(), Metric.FIXED, null, kind, JCTOOLS, ABQ);
    }

    rows.section("Footprint of a filled channel of capacity 16, and of a lock that has been held");
    for (Kind kind : channels) {
      Target bytes = Target.atMost(kind == FGBBUF || kind.isLockFreeChannel() ? 800 : 2000);
      footprint("size-16-" + kind.label(), Metric.SIZE, bytes, kind, ABQ);
    }
    footprint("size-lock", Metric.SIZE, Target.atMost(800), BAKERY_LOCK, UNFAIR_LOCK);

    rows.section("Bytes retained by each of 100,000 pending calls of receiveAsync");
    for (Kind kind : List.of(LOCK_FREE_MPMC, MPMC)) {
      String name = "size-future-" + kind.label();
      rows.add(name, Metric.SIZE, Target.under(200), Subjects::futureFootprint, kind);
    }
  }

  private void allocation(String name, Subject work) {
    Subject ours = Subjects.allocation(work);
    Target target = name.startsWith("free-") ? Target.atMost(6) : Target.NO_ALLOCATION;
    rows.add("alloc-" + name, Metric.ALLOCATED, target, ours, List.of());
  }

  private void footprint(
      String name, Metric metric, @Nullable Target target, Kind ours, Kind... peers) {
    rows.add(name, metric, target, Subjects::footprint, ours, peers);
  }
}
