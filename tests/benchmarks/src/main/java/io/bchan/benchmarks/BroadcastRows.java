package io.bchan.benchmarks;

import static io.bchan.benchmarks.race.Shape.DIAMOND;
import static io.bchan.benchmarks.race.Shape.ONE_TO_ONE;
import static io.bchan.benchmarks.race.Shape.ONE_TO_THREE;
import static io.bchan.benchmarks.race.Shape.THREE_TO_ONE;

import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Shape;
import java.util.List;

/** A Broadcast of new messages, against the LMAX Disruptor with its preallocated events. */
record BroadcastRows(Catalogue rows) {
  void add() {
    rows.section("Broadcast against the Disruptor, capacity 1024, both with their default waiting");
    add(ONE_TO_ONE, false, 5);
    add(ONE_TO_THREE, false, 1.5);
    add(DIAMOND, false, 1.5);
    add(THREE_TO_ONE, false, 2);

    rows.section("Broadcast against the Disruptor, capacity 1024, both yielding");
    add(ONE_TO_ONE, true, 1.5);
    add(ONE_TO_THREE, true, 1);
    add(DIAMOND, true, 1);
    add(THREE_TO_ONE, true, 1);
  }

  private void add(Shape shape, boolean yielding, double target) {
    rows.add(
        "broadcast-" + shape.label + (yielding ? "-yield" : ""),
        Metric.RATE,
        Target.times(target),
        Subjects.broadcasting(shape, yielding),
        List.of(Subjects.disrupting(shape, yielding)));
  }
}
