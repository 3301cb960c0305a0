package io.bchan.jqwik.manual;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.jqwik.Schedule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CounterTest {
  record Digits(int high, int low) {}

  final Spec<Integer> counter = Spec.of("Counter", 0).action("Tick", n -> n < 99, n -> n + 1);

  // The low digit reaches 10, and the carry is a step of its own.
  final Spec<Digits> digits =
      Spec.of("Digits", new Digits(0, 0))
          .action("Add", d -> d.low < 10 && value(d) < 99, d -> new Digits(d.high, d.low + 1))
          .action("Carry", d -> d.low == 10, d -> new Digits(d.high + 1, 0));

  static int value(Digits d) {
    return 10 * d.high + d.low;
  }

  @Test
  void everyBehaviour() {
    digits
        .weaklyFair("Add", "Carry")
        .check(Claim.refines("Counts", counter.weaklyFair("Tick"), CounterTest::value))
        .assertHolds();
  }

  @Property(seed = "1", tries = 50)
  void sampledBehaviours(@ForAll Schedule schedule) {
    schedule.run(digits).assertHolds(Claim.refines("Counts", counter, CounterTest::value));
  }
}
