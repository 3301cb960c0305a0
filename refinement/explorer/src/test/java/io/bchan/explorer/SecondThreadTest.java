package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.explorer.internal.search.Attempts;
import io.bchan.explorer.internal.search.Exploration;
import io.bchan.explorer.internal.search.Plan;
import io.bchan.explorer.internal.vm.Machine;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A search goes exactly the same way with a second thread as without. */
@Tag("thorough")
class SecondThreadTest {
  private static final int STATES = 12_000;

  static Stream<Named<Scenario>> scenarios() {
    Action<AtomicInteger> counts =
        count -> {
          for (int i = 0; i < 4; i++) {
            count.set(count.get() + 1);
          }
        };
    return Stream.of(
        Named.of("spins and clocks", Scenario.lock(BakeryLock::new)),
        Named.of("segments", Scenario.channel(2, LockFreeChannels::mpmc).producers(2).consumers(2)),
        Named.of(
            "conditions",
            Scenario.queue(1, LinkedBlockingQueue::new).producers(2).consumers(2).blocking()),
        Named.of(
            "new objects",
            Scenario.queue(10, n -> new ConcurrentLinkedQueue<>()).producers(2).consumers(2)),
        Named.of(
            "a deep fault",
            Scenario.of(AtomicInteger::new)
                .thread("a", counts)
                .thread("b", counts)
                .thread("c", counts)
                .expect("more than two count", count -> count.get() > 2)));
  }

  private static Exploration search(Scenario scenario, long workAlone) {
    return new Attempts(
            fidelity -> Machine.of(scenario.program(), fidelity, List.of(), field -> false, false),
            states -> {})
        .search(new Plan(99, Plan.Effort.UNLIMITED, 0, 0, workAlone), STATES);
  }

  private static List<?> summary(Exploration search) {
    return Arrays.asList(
        search.states,
        search.machine.work,
        search.account,
        search.found == null ? null : search.found.schedule().token());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theStatesTheWorkAndTheFaultAreTheSame(Scenario scenario) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Exploration alone = search(scenario, Long.MAX_VALUE);
    Exploration helped;
    int tries = 0;
    do { // On a busy machine the second thread may get no time at all.
      helped = search(scenario, 0);
      assertThat(summary(helped)).isEqualTo(summary(alone));
    } while (helped.stepsAhead() == 0 && ++tries < 20);
    assertThat(helped.stepsAhead()).isPositive();
    assertThat(alone.stepsAhead()).isZero();
  }
}
