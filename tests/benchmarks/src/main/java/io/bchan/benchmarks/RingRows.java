package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.AGRONA;
import static io.bchan.benchmarks.queues.Kind.CONVERSANT;
import static io.bchan.benchmarks.queues.Kind.DISRUPTOR;
import static io.bchan.benchmarks.queues.Kind.DISRUPTOR_PARK;
import static io.bchan.benchmarks.queues.Kind.FGBBUF;
import static io.bchan.benchmarks.queues.Kind.FGBBUF_PARK;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.race.Traffic.REUSED;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Metric;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ring's microbenchmarks: reused messages through a young queue. */
record RingRows(Catalogue rows, boolean quick) {
  private static final List<Integer> CAPACITIES = List.of(16, 1024, 65536);
  private static final List<Integer> TARGET_CAPACITIES = List.of(1024, 65536);

  void add() {
    tries();
    batches();
    puts();
    roundTrips();
  }

  private void tries() {
    rows.section("Young FGBBuf, reused messages, try forms, by capacity (all: against every peer)");
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.trying(kind, capacity, REUSED);
      String name = "try-" + capacity;
      if (capacity == 1024) {
        Subject round = work.apply(FGBBUF).named("FGBBuf-1024");
        Subject odd = Subjects.trying(FGBBUF, 1000, REUSED);
        rows.add("try-1000", Metric.RATE, Target.WITHIN_5_PERCENT, odd, List.of(round));
      }
      rows.rate(name, Target.LEVEL, work, FGBBUF, JCTOOLS, AGRONA);
      if (!quick) {
        Target level = at(capacity, Target.LEVEL);
        rows.rate(name + "-all", level, work, FGBBUF, JCTOOLS, AGRONA, DISRUPTOR, CONVERSANT, ABQ);
      }
    }
  }

  private void batches() {
    rows.section("FGBBuf, batches of 256 in a Message[], by capacity");
    for (int capacity : TARGET_CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.batching(kind, capacity, REUSED, true);
      rows.rate("batch-" + capacity, Target.times(2.5), work, FGBBUF, JCTOOLS);
    }
    rows.section("FGBBuf, batches of 256 in an Object[], whose stores need no type check");
    Function<Kind, Subject> untyped = kind -> Subjects.batching(kind, 1024, REUSED, false);
    rows.rate("batch-1024-untyped", null, untyped, FGBBUF, JCTOOLS);
  }

  private void puts() {
    rows.section("FGBBuf, put and take through asQueue, by capacity");
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.putting(kind, capacity, REUSED, 1, 1);
      rows.rate("put-" + capacity, at(capacity, Target.times(10)), work, FGBBUF, ABQ, LBQ);
    }
  }

  private void roundTrips() {
    rows.section("FGBBuf, round trip, spinning on the try forms, by capacity");
    Kind[] spinners =
        quick ? new Kind[] {JCTOOLS, AGRONA} : new Kind[] {JCTOOLS, AGRONA, DISRUPTOR, CONVERSANT};
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.spinningPing(kind, capacity);
      String name = "ping-spin-" + capacity;
      rows.add(name + "-p50", Metric.P50, at(capacity, Target.ABOUT_LEVEL), work, FGBBUF, spinners);
      rows.add(name + "-p99", Metric.P99, at(capacity, Target.times(0.8)), work, FGBBUF, spinners);
    }
    rows.section("FGBBuf, round trip, put and take, by capacity");
    Kind[] blockers =
        quick ? new Kind[] {DISRUPTOR, LBQ} : new Kind[] {DISRUPTOR, CONVERSANT, ABQ, LBQ};
    for (int capacity : CAPACITIES) {
      blockingPing("ping-block-", capacity, at(capacity, Target.LEVEL), FGBBUF, blockers);
    }
    rows.section("FGBBuf with WaitStrategy.PARK, round trip, against peers that park at once");
    blockingPing("ping-park-", 1024, null, FGBBUF_PARK, DISRUPTOR_PARK, ABQ, LBQ);
  }

  private void blockingPing(
      String prefix, int capacity, @Nullable Target target, Kind ours, Kind... peers) {
    Function<Kind, Subject> work = kind -> Subjects.blockingPing(kind, capacity);
    rows.add(prefix + capacity + "-p50", Metric.P50, target, work, ours, peers);
    rows.add(prefix + capacity + "-p99", Metric.P99, target, work, ours, peers);
  }

  private static @Nullable Target at(int capacity, Target target) {
    return TARGET_CAPACITIES.contains(capacity) ? target : null;
  }
}
