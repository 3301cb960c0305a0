package io.bchan.benchmarks;

import static io.bchan.benchmarks.jmh.Kind.ABQ;
import static io.bchan.benchmarks.jmh.Kind.ABQ_FAIR;
import static io.bchan.benchmarks.jmh.Kind.AGRONA;
import static io.bchan.benchmarks.jmh.Kind.CONVERSANT;
import static io.bchan.benchmarks.jmh.Kind.DISRUPTOR;
import static io.bchan.benchmarks.jmh.Kind.DISRUPTOR_PARK;
import static io.bchan.benchmarks.jmh.Kind.FGBBUF;
import static io.bchan.benchmarks.jmh.Kind.FGBBUF_PARK;
import static io.bchan.benchmarks.jmh.Kind.JCTOOLS;
import static io.bchan.benchmarks.jmh.Kind.JCTOOLS_MPMC;
import static io.bchan.benchmarks.jmh.Kind.JCTOOLS_MPSC;
import static io.bchan.benchmarks.jmh.Kind.JCTOOLS_SPMC;
import static io.bchan.benchmarks.jmh.Kind.LBQ;
import static io.bchan.benchmarks.jmh.Kind.MPMC;
import static io.bchan.benchmarks.jmh.Kind.MPSC;
import static io.bchan.benchmarks.jmh.Kind.SINGLE_LOCK;
import static io.bchan.benchmarks.jmh.Kind.SPMC;
import static io.bchan.benchmarks.jmh.Traffic.FRESH;
import static io.bchan.benchmarks.jmh.Traffic.MIXED;
import static io.bchan.benchmarks.jmh.Traffic.REUSED;

import io.bchan.benchmarks.jmh.Kind;
import io.bchan.benchmarks.jmh.Locking.LockKind;
import io.bchan.benchmarks.jmh.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every row, with its peers and its target. */
final class Catalogue {
  private static final List<Integer> TARGET_CAPACITIES = List.of(1024, 65536);
  private static final List<Integer> CAPACITIES = List.of(16, 1024, 65536);
  private static final List<Kind> CHANNELS = List.of(FGBBUF, MPSC, SPMC, MPMC, SINGLE_LOCK);
  private static final Target LEVEL = Target.times(1);

  private final List<Row> rows = new ArrayList<>();
  private final boolean quick;
  private String section = "";

  private Catalogue(boolean quick) {
    this.quick = quick;
  }

  /** Returns all the rows, or for a quick run those with targets, against the closest peers. */
  static List<Row> rows(boolean quick) {
    var catalogue = new Catalogue(quick);
    catalogue.tries();
    catalogue.batches();
    catalogue.puts();
    catalogue.roundTrips();
    catalogue.guarded();
    catalogue.locks();
    catalogue.conditions(FRESH, "Freshly allocated messages, capacity 1024");
    catalogue.conditions(MIXED, "Many kinds of queue through the same call sites, capacity 1024");
    catalogue.capacities();
    catalogue.limits();
    catalogue.memory();
    return catalogue.rows.stream().filter(row -> !quick || row.target() != null).toList();
  }

  private void tries() {
    section = "FGBBuf, trySend and tryReceive, by capacity (all: against every peer)";
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.trying(kind, capacity, REUSED);
      String name = "try-" + capacity;
      if (capacity == 1024) {
        Subject round = work.apply(FGBBUF).named("FGBBuf-1024");
        Subject odd = Subjects.trying(FGBBUF, 1000, REUSED);
        add("try-1000", Metric.RATE, Target.WITHIN_5_PERCENT, odd, List.of(round));
      }
      rate(name, at(capacity, Target.times(1.25)), work, FGBBUF, JCTOOLS, AGRONA);
      if (!quick) {
        Target level = at(capacity, LEVEL);
        rate(name + "-all", level, work, FGBBUF, JCTOOLS, AGRONA, DISRUPTOR, CONVERSANT, ABQ);
      }
    }
  }

  private void batches() {
    section = "FGBBuf, batches of 256 in a Message[], by capacity";
    for (int capacity : TARGET_CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.batching(kind, capacity, REUSED, true);
      rate("batch-" + capacity, Target.times(2.5), work, FGBBUF, JCTOOLS);
    }
    section = "FGBBuf, batches of 256 in an Object[], whose stores need no type check";
    Function<Kind, Subject> untyped = kind -> Subjects.batching(kind, 1024, REUSED, kind != FGBBUF);
    rate("batch-1024-untyped", null, untyped, FGBBUF, JCTOOLS);
  }

  private void puts() {
    section = "FGBBuf, put and take through asQueue, by capacity";
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.putting(kind, capacity, REUSED, 1, 1);
      rate("put-" + capacity, at(capacity, Target.times(10)), work, FGBBUF, ABQ, LBQ);
    }
  }

  private void roundTrips() {
    section = "FGBBuf, round trip, spinning on the try forms, by capacity";
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.spinningPing(kind, capacity);
      List<Subject> peers =
          quick ? each(work, JCTOOLS, AGRONA) : each(work, JCTOOLS, AGRONA, DISRUPTOR, CONVERSANT);
      latency("ping-spin-" + capacity, at(capacity, LEVEL), work.apply(FGBBUF), peers);
    }
    section = "FGBBuf, round trip, put and take, by capacity";
    for (int capacity : CAPACITIES) {
      Function<Kind, Subject> work = kind -> Subjects.blockingPing(kind, capacity);
      List<Subject> peers =
          quick ? each(work, DISRUPTOR, LBQ) : each(work, DISRUPTOR, CONVERSANT, ABQ, LBQ);
      latency("ping-block-" + capacity, at(capacity, LEVEL), work.apply(FGBBUF), peers);
    }
    section = "FGBBuf with WaitStrategy.PARK, round trip, against peers that park at once";
    Function<Kind, Subject> work = kind -> Subjects.blockingPing(kind, 1024);
    latency("ping-park-1024", null, work.apply(FGBBUF_PARK), each(work, DISRUPTOR_PARK, ABQ, LBQ));
  }

  private void guarded() {
    section = "Guarded channels, put and take, capacity 1024, by senders:receivers";
    mpmc(1, 1, LEVEL, null);
    mpmc(2, 1, null, null);
    mpmc(2, 2, LEVEL, Target.times(5));
    mpmc(4, 4, LEVEL, null);
    rate("mpmc-8:8", null, shape(8, 8), MPMC, ABQ, LBQ);
    mpmc(32, 32, null, null);
    for (int senders = 1; senders <= 2; senders++) {
      String name = "mpsc-" + senders + ":1";
      rate(name, null, shape(senders, 1), MPSC, ABQ, LBQ);
      rate(name + "-jctools", null, shape(senders, 1), MPSC, JCTOOLS_MPSC);
    }
    rate("spmc-1:1", null, shape(1, 1), SPMC, ABQ, LBQ);
    rate("spmc-1:2", null, shape(1, 2), SPMC, ABQ, LBQ);
    rate("spmc-1:2-jctools", null, shape(1, 2), SPMC, JCTOOLS_SPMC);
    rate("singleLock-1:1", null, shape(1, 1), SINGLE_LOCK, ABQ, LBQ);
    rate("singleLock-2:1", null, shape(2, 1), SINGLE_LOCK, ABQ, LBQ);
    rate("singleLock-2:2", null, shape(2, 2), SINGLE_LOCK, ABQ, LBQ);
    rate("singleLock-4:4", null, shape(4, 4), SINGLE_LOCK, ABQ, LBQ);
    rate("singleLock-32:32", null, shape(32, 32), SINGLE_LOCK, ABQ, LBQ);
  }

  private void mpmc(int senders, int receivers, @Nullable Target unfair, @Nullable Target fair) {
    String name = "mpmc-" + senders + ":" + receivers;
    Function<Kind, Subject> work = shape(senders, receivers);
    rate(name, unfair, work, MPMC, ABQ, LBQ);
    rate(name + "-fair", fair, work, MPMC, ABQ_FAIR);
    rate(name + "-jctools", null, work, MPMC, JCTOOLS_MPMC);
  }

  private void locks() {
    section = "BakeryLock, lock and unlock, by threads";
    for (int threads : List.of(1, 2, 8, 64)) {
      Subject ours = Subjects.locking(LockKind.BAKERY, threads);
      Subject fair = Subjects.locking(LockKind.FAIR, threads);
      Subject unfair = Subjects.locking(LockKind.UNFAIR, threads);
      Target target = threads == 2 || threads == 8 ? Target.times(2) : null;
      add("lock-" + threads, Metric.RATE, target, ours, List.of(fair));
      add("lock-" + threads + "-unfair", Metric.RATE, null, ours, List.of(unfair));
    }
  }

  private void conditions(Traffic traffic, String heading) {
    section = heading;
    String prefix = traffic.name().toLowerCase(Locale.ROOT);
    rate(prefix + "-try", null, k -> Subjects.trying(k, 1024, traffic), FGBBUF, JCTOOLS, AGRONA);
    if (traffic == FRESH) {
      rate("fresh-batch", null, k -> Subjects.batching(k, 1024, FRESH, true), FGBBUF, JCTOOLS);
    }
    rate(prefix + "-put", null, k -> Subjects.putting(k, 1024, traffic, 1, 1), FGBBUF, ABQ, LBQ);
    rate(prefix + "-mpmc-2:2", null, k -> Subjects.putting(k, 1024, traffic, 2, 2), MPMC, ABQ, LBQ);
  }

  private void capacities() {
    section = "Ten times the capacity";
    for (int capacity : TARGET_CAPACITIES) {
      tenfold("try-" + capacity, capacity, n -> Subjects.trying(FGBBUF, n, REUSED));
    }
    tenfold("mpmc-2:2", 1024, n -> Subjects.putting(MPMC, n, REUSED, 2, 2));
  }

  private void tenfold(String name, int capacity, Function<Integer, Subject> work) {
    Subject base = work.apply(capacity);
    List<Subject> peers = List.of(base.named(base.name() + "-" + capacity));
    add("tenfold-" + name, Metric.RATE, null, work.apply(10 * capacity), peers);
  }

  private void limits() {
    section = "FGBBuf at capacity 1024 against the machine's limits";
    Subject tries = Subjects.trying(FGBBUF, 1024, REUSED);
    Subject batches = Subjects.batching(FGBBUF, 1024, REUSED, true);
    Subject pings = Subjects.spinningPing(FGBBUF, 1024);
    add("limit-try", Metric.RATE, null, tries, List.of(Subjects.arrayLimit(false)));
    add("limit-batch", Metric.RATE, null, batches, List.of(Subjects.arrayLimit(true)));
    add("limit-ping-p50", Metric.P50, null, pings, List.of(Subjects.lineLimit()));
  }

  private void memory() {
    section = "Bytes allocated per message, or per lock and unlock";
    allocation("try", Subjects.trying(FGBBUF, 1024, REUSED));
    allocation("batch", Subjects.batching(FGBBUF, 1024, REUSED, true));
    for (Kind kind : CHANNELS) {
      allocation(kind.label(), shape(1, 1).apply(kind));
    }
    allocation("mpmc-4:4", shape(4, 4).apply(MPMC));
    allocation("lock-1", Subjects.locking(LockKind.BAKERY, 1));
    section = "Footprint: bytes for each slot, and the constant";
    List<Subject> peers = each(Subjects::footprint, JCTOOLS, ABQ);
    for (Kind kind : CHANNELS) {
      Subject ours = Subjects.footprint(kind);
      add("slot-" + kind.label(), Metric.SLOT, Target.ONE_REFERENCE, ours, peers);
      add("fixed-" + kind.label(), Metric.FIXED, null, ours, peers);
    }
  }

  private void allocation(String name, Subject ours) {
    add("alloc-" + name, Metric.ALLOCATED, Target.NO_ALLOCATION, ours, List.of());
  }

  private static Function<Kind, Subject> shape(int senders, int receivers) {
    return kind -> Subjects.putting(kind, 1024, REUSED, senders, receivers);
  }

  private static @Nullable Target at(int capacity, Target target) {
    return TARGET_CAPACITIES.contains(capacity) ? target : null;
  }

  private static List<Subject> each(Function<Kind, Subject> work, Kind... kinds) {
    return Arrays.stream(kinds).map(work).toList();
  }

  private void rate(
      String name,
      @Nullable Target target,
      Function<Kind, Subject> work,
      Kind ours,
      Kind... peers) {
    add(name, Metric.RATE, target, work.apply(ours), each(work, peers));
  }

  private void latency(String name, @Nullable Target target, Subject ours, List<Subject> peers) {
    add(name + "-p50", Metric.P50, target, ours, peers);
    add(name + "-p99", Metric.P99, target, ours, peers);
  }

  private void add(
      String name, Metric metric, @Nullable Target target, Subject ours, List<Subject> peers) {
    rows.add(new Row(section, name, metric, ours, peers, target));
  }
}
