package io.bchan.benchmarks;

import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every row, with its peers and its target. Each group of rows adds itself through this class. */
final class Catalogue {
  private final List<Row> rows = new ArrayList<>();
  private String section = "";

  private Catalogue() {}

  /** Returns all the rows, or for a quick run those with targets, against the closest peers. */
  static List<Row> rows(boolean quick) {
    var catalogue = new Catalogue();
    new LongLivedRows(catalogue).add();
    new LockFreeRows(catalogue).add();
    new ColdRows(catalogue).add();
    new NeighbourRows(catalogue).add();
    new SelectRows(catalogue).add();
    new StreamRows(catalogue).add();
    new BroadcastRows(catalogue).add();
    new InterprocessRows(catalogue).add();
    new RingRows(catalogue, quick).add();
    new GuardedRows(catalogue).add();
    new ControlRows(catalogue).add();
    new MemoryRows(catalogue).add();
    return catalogue.rows.stream().filter(row -> !quick || row.target() != null).toList();
  }

  /** Sets the heading of the rows that follow. */
  void section(String heading) {
    section = heading;
  }

  void rate(
      String name,
      @Nullable Target target,
      Function<Kind, Subject> work,
      Kind ours,
      Kind... peers) {
    add(name, Metric.RATE, target, work, ours, peers);
  }

  /** Adds a row in which several kinds do the same work. */
  void add(
      String name,
      Metric metric,
      @Nullable Target target,
      Function<Kind, Subject> work,
      Kind ours,
      Kind... peers) {
    add(name, metric, target, work.apply(ours), Arrays.stream(peers).map(work).toList());
  }

  void add(String name, Metric metric, @Nullable Target target, Subject ours, List<Subject> peers) {
    rows.add(new Row(section, name, metric, ours, peers, target));
  }
}
