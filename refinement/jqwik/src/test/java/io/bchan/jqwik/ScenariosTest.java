package io.bchan.jqwik;

import static io.bchan.explorer.Call.Kind.OFFER;
import static io.bchan.explorer.Call.Kind.POLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.bchan.buffer.FGBBuf;
import io.bchan.explorer.Call;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.LockScenario;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

class ScenariosTest {
  @Provide
  Arbitrary<QueueScenario> rings() {
    return Scenarios.queues(
        n -> Scenario.channel(n, FGBBuf::create), 4, 1, 1, 10, Call.Kind.values());
  }

  @Provide
  Arbitrary<List<Integer>> schedules() {
    return Scenarios.schedules(20);
  }

  @Property(tries = 100, seed = "1")
  void theRingIsAChannel(
      @ForAll("rings") QueueScenario scenario, @ForAll("schedules") List<Integer> schedule) {
    Explorer.create().steer(scenario, schedule).assertHolds();
  }

  @Provide
  Arbitrary<QueueScenario> roomy() {
    return Scenarios.queues(
        n -> Scenario.queue(n, size -> new ArrayBlockingQueue<>(size + 1)),
        3,
        2,
        2,
        6,
        OFFER,
        POLL);
  }

  static final class ShrinksToTwoMessages extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message.replaceAll("\\s+", " "))
          .contains("capacity exceeded", "capacity 1 (producer: offer x2; consumer: poll x2)");
    }
  }

  @Property(tries = 50, seed = "2")
  @AddLifecycleHook(ShrinksToTwoMessages.class)
  void aScenarioShrinks(@ForAll("roomy") QueueScenario scenario) {
    Explorer.create().explore(scenario).assertHolds();
  }

  @SuppressWarnings("serial")
  static final class TestThenSet extends ReentrantLock {
    private final AtomicBoolean held = new AtomicBoolean();

    @Override
    public void lock() {
      while (held.get()) {
        Thread.onSpinWait();
      }
      held.set(true);
    }

    @Override
    public void unlock() {
      held.set(false);
    }
  }

  @Provide
  Arbitrary<LockScenario> locks() {
    return Scenarios.locks(Scenario.lock(TestThenSet::new), 3, 3);
  }

  static final class ShrinksToTwoThreads extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message.replaceAll("\\s+", " ")).contains("2 threads taking it [1, 1] times");
    }
  }

  @Property(seed = "3")
  @AddLifecycleHook(ShrinksToTwoThreads.class)
  void aLockScenarioShrinks(@ForAll("locks") LockScenario scenario) {
    Explorer.create().explore(scenario).assertHolds();
  }

  static final class ShrinksToOneRace extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).contains("Replay token");
      assertThat(statesIn(message)).isLessThanOrEqualTo(12);
    }
  }

  @Property(tries = 200, seed = "4")
  @AddLifecycleHook(ShrinksToOneRace.class)
  void aScheduleShrinks(@ForAll("schedules") List<Integer> schedule) {
    Explorer.create().steer(Scenario.lock(TestThenSet::new).rounds(3), schedule).assertHolds();
  }

  @Example
  void badBoundsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Scenarios.queues(n -> Scenario.channel(n, FGBBuf::create), 1, 1, 1, 1, OFFER))
        .withMessageContaining("no kind of call receives");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenarios.schedules(0))
        .withMessageContaining("maxDeviations");
  }
}
