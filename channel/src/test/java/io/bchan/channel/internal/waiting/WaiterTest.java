package io.bchan.channel.internal.waiting;

import static io.bchan.channel.WaitStrategy.PARK;
import static io.bchan.channel.WaitStrategy.SPIN;
import static io.bchan.channel.WaitStrategy.SPIN_THEN_PARK;
import static io.bchan.channel.WaitStrategy.YIELD;
import static io.bchan.channel.internal.waiting.Timeouts.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The wait protocol, driven from inside {@code isReady} so that each phase is certain to be met.
 */
class WaiterTest {
  private enum Phase {
    SPINNING,
    SLEEPING
  }

  private static final class Scripted extends WaitNode {
    final List<Phase> looks = new ArrayList<>();
    final Predicate<Scripted> script;
    volatile int lookCount;
    long parkNanos = FOREVER;
    WaitPolicy policy;

    Scripted(Predicate<Scripted> script) {
      this.script = script;
    }

    Phase phase() {
      return needsSignal() ? Phase.SLEEPING : Phase.SPINNING;
    }

    @Override
    public boolean isReady() {
      looks.add(phase());
      lookCount = looks.size();
      return script.test(this);
    }

    @Override
    public long register(Runnable target) {
      super.register(target);
      return parkNanos;
    }

    @Override
    public WaitPolicy policy() {
      return policy;
    }

    boolean await(WaitPolicy policy, long nanos) throws InterruptedException {
      this.policy = policy;
      return await(nanos);
    }

    boolean await(WaitStrategy strategy, long nanos) throws InterruptedException {
      return await(new WaitPolicy(strategy), nanos);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWaitCanEndInEachPhaseAndLeavesNoTrace(Phase last) throws Exception {
    Scripted waiter = new Scripted(w -> w.phase() == last);
    assertThat(waiter.await(SPIN_THEN_PARK, FOREVER)).isTrue();
    assertThat(waiter.looks.stream().distinct())
        .containsExactlyElementsOf(EnumSet.range(Phase.SPINNING, last));
    assertThat(waiter.looks).isSorted().endsWith(last);
    assertThat(waiter.phase()).isEqualTo(Phase.SPINNING);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptIsAnsweredInThePhaseInWhichItComes(Phase phase) {
    Scripted waiter = new Scripted(w -> w.phase() == phase && interruptSelf());
    assertThatExceptionOfType(InterruptedException.class)
        .isThrownBy(() -> waiter.await(SPIN_THEN_PARK, FOREVER));
    assertThat(Thread.interrupted()).isFalse();
    assertThat(waiter.looks).containsOnlyOnce(phase).endsWith(phase);
    assertThat(waiter.phase()).isEqualTo(Phase.SPINNING);
  }

  @Test
  void anUninterruptibleWaitGoesOnAndKeepsTheFlag() throws Exception {
    Scripted waiter = new Scripted(w -> w.lookCount == 3 || interruptSelf());
    waiter.policy = new WaitPolicy(PARK);
    waiter.await(FOREVER, false);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(waiter.looks).hasSize(3);
    new Scripted(w -> true).await(FOREVER, false);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void eachStrategyKeepsToItsPhases() throws Exception {
    assertThat(looks(SPIN, 100)).containsOnly(Phase.SPINNING);
    assertThat(looks(YIELD, 100)).containsOnly(Phase.SPINNING);
    assertThat(looks(PARK, 3)).containsExactly(Phase.SPINNING, Phase.SLEEPING, Phase.SLEEPING);
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutEndsTheWaitButNeverEarly(WaitStrategy strategy) throws Exception {
    long start = System.nanoTime();
    assertThat(new Scripted(w -> false).await(strategy, 3_000_000)).isFalse();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(3_000_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void noTimeMeansOneLook(long nanos) throws Exception {
    Scripted waiter = new Scripted(w -> false);
    assertThat(waiter.await(SPIN_THEN_PARK, nanos)).isFalse();
    assertThat(waiter.looks).hasSize(1);
    assertThat(Timeouts.left(nanos, System.nanoTime() - 5)).isEqualTo(nanos);
  }

  @Test
  void aSpinThatFailsMakesTheNextWaitParkAtOnce() throws Exception {
    WaitPolicy policy = new WaitPolicy(SPIN_THEN_PARK);
    assertThat(new Scripted(w -> false).await(policy, 1_000_000)).isFalse();
    Scripted next = new Scripted(w -> w.phase() == Phase.SLEEPING);
    assertThat(next.await(policy, FOREVER)).isTrue();
    assertThat(next.looks).containsExactly(Phase.SPINNING, Phase.SLEEPING);
  }

  @ParameterizedTest
  @ValueSource(longs = {FOREVER, FOREVER - 1})
  void aSleeperThatIsWokenTooSoonCanBeWokenAgain(long nanos) throws Exception {
    AtomicBoolean over = new AtomicBoolean();
    Scripted waiter = new Scripted(w -> over.get());
    FutureTask<Boolean> wait = new FutureTask<>(() -> waiter.await(PARK, nanos));
    Thread thread = new Thread(wait);
    thread.setDaemon(true);
    thread.start();
    Thread.State parked = nanos == FOREVER ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
    try {
      until(() -> LockSupport.getBlocker(thread) == waiter && thread.getState() == parked);
      int before = waiter.lookCount;
      waiter.signal();
      until(() -> waiter.lookCount > before && thread.getState() == parked);
      over.set(true);
      waiter.signal();
      assertThat(wait.get()).isTrue();
    } finally {
      thread.interrupt();
    }
  }

  private static List<Phase> looks(WaitStrategy strategy, int count) throws InterruptedException {
    Scripted waiter = new Scripted(w -> w.lookCount == count);
    waiter.parkNanos = 1000;
    assertThat(waiter.await(strategy, FOREVER)).isTrue();
    return waiter.looks;
  }

  private static boolean interruptSelf() {
    Thread.currentThread().interrupt();
    return false;
  }

  private static void until(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }
}
