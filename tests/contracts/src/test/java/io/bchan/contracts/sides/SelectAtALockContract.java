package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import io.bchan.channel.Select;
import io.bchan.contracts.channel.SelectContract;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.Parks;
import io.bchan.contracts.fixtures.Sink;
import java.lang.Thread.State;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A select on a guarded receiving side, whose lock slow sinks keep busy. */
interface SelectAtALockContract extends Subject {
  @Test
  default void aSelectBehindAStuckSinkHeedsItsOtherClausesAndInterrupts() throws Exception {
    Channel<Integer> guarded = holding(2, 2);
    Channel<Integer> other = Kind.FREE_MPMC.create(1);
    Semaphore goOn = new Semaphore(0);
    LockFreeReceiversContract.stuckDrain(guarded, goOn, true);
    Select<Integer> select = SelectContract.fanIn(List.of(guarded, other));
    try {
      Call<Integer> call = Call.start(select::await).parked();
      other.send(7);
      assertThat(call.result()).isEqualTo(1007);
      Call.run(() -> Checks.assertInterrupted(select::await)).parked().interrupt().result();
      call = Call.start(() -> select.await(Duration.ZERO)).parked();
      goOn.release();
      assertThat(call.result()).as("a busy lock alone fails no call").isZero();
    } finally {
      goOn.release();
    }
  }

  /** The select is woken for the guarded channel, whose lock a sink then keeps. */
  @Test
  default void aSelectAtALockKeepsNoWakeUpFromAnotherChannelsReceiver() {
    for (int round = 0; round < 5; round++) {
      Channel<Integer> guarded = channel(2);
      Channel<Integer> other = Kind.FREE_MPMC.create(1);
      Call<Integer> select =
          Call.start(SelectContract.fanIn(List.of(guarded, other))::await).parked();
      Call<Void> worker = Call.run(() -> other.receiveEach(message -> {})).parked();
      Sink<Integer> passOn =
          new Sink<>(
              message -> {
                for (int i = 0; i < 3; i++) {
                  Checks.eventually("there is room", () -> other.trySend(message));
                }
              });
      fill(guarded, 2).asQueue().drainTo(passOn);
      guarded.trySend(9);
      select.result();
      other.close();
      worker.result();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  default void aSelectBehindTwoStuckSinksTakesFromTheOneThatEnds(int ending) {
    List<Channel<Integer>> channels = List.of(holding(2, 2), holding(2, 2));
    List<Semaphore> goOn = List.of(new Semaphore(0), new Semaphore(0));
    try {
      for (int i = 0; i < 2; i++) {
        LockFreeReceiversContract.stuckDrain(channels.get(i), goOn.get(i), true);
      }
      Call<Integer> call = Call.start(SelectContract.fanIn(channels)::await);
      awaitUntimedPark(call);
      goOn.get(ending).release();
      assertThat(call.result()).isEqualTo(1000 * ending);
    } finally {
      goOn.forEach(Semaphore::release);
    }
  }

  @Test
  default void aSelectBehindAStuckSinkSleepsUntilItsTurn() {
    Channel<Integer> guarded = holding(2, 2);
    Semaphore goOn = new Semaphore(0);
    LockFreeReceiversContract.stuckDrain(guarded, goOn, true);
    try {
      Call<Integer> call = Call.start(SelectContract.fanIn(List.of(guarded))::await);
      awaitUntimedPark(call);
      goOn.release();
      assertThat(call.result()).isZero();
    } finally {
      goOn.release();
    }
  }

  private static void awaitUntimedPark(Call<?> call) {
    Checks.eventually(
        "it parks with no timeout",
        () -> call.stillWaiting().thread().getState() == Thread.State.WAITING);
  }

  @Test
  default void aCancelEndsEverySelectBehindAStuckSink() {
    Channel<Integer> guarded = holding(2, 2);
    Semaphore goOn = new Semaphore(0);
    LockFreeReceiversContract.stuckDrain(guarded, goOn, true);
    try {
      // More than the lock has participants.
      List<Call<Integer>> calls =
          Stream.generate(() -> Call.start(SelectContract.fanIn(List.of(guarded))::await))
              .limit(36)
              .toList();
      calls.forEach(SelectAtALockContract::awaitUntimedPark);
      Exception cause = new Exception();
      Call.run(() -> guarded.cancel(cause));
      calls.forEach(call -> Checks.assertCancelled(call.failure(), cause));
    } finally {
      goOn.release();
    }
  }

  /** The wrapper's try waits for the same lock, and must not do so behind the select's ticket. */
  @Test
  default void aSelectDoesNotWaitForItselfThroughAUsersWrapper() {
    Channel<Integer> guarded = holding(2, 2);
    Semaphore goOn = new Semaphore(0);
    LockFreeReceiversContract.stuckDrain(guarded, goOn, true);
    int[] polls = {0};
    InvocationHandler wrapper =
        (proxy, method, arguments) -> {
          if (++polls[0] < 20) {
            return null;
          }
          goOn.release();
          return guarded.tryReceive();
        };
    Select<Integer> select =
        SelectContract.fanIn(List.of(guarded))
            .onReceive(ownReceiver(wrapper), message -> (Integer) message);
    assertThat(Call.start(select::await).result()).isZero();
  }

  private static Receiver<?> ownReceiver(InvocationHandler handler) {
    return (Receiver<?>)
        Proxy.newProxyInstance(
            Receiver.class.getClassLoader(), new Class<?>[] {Receiver.class}, handler);
  }

  /** A delay can only make this take another round. */
  @Test
  default void manyStuckLocksShareOneEighthOfTheWait() {
    Semaphore goOn = new Semaphore(0);
    List<Channel<Integer>> stuck = Stream.generate(() -> holding(2, 2)).limit(8).toList();
    stuck.forEach(channel -> LockFreeReceiversContract.stuckDrain(channel, goOn, true));
    long start = System.nanoTime();
    long[] waited = {0};
    InvocationHandler readyOnceTwoPollsAreClose =
        (proxy, method, arguments) -> {
          long before = waited[0];
          waited[0] = System.nanoTime() - start;
          return before > 500_000_000 && waited[0] < before * 3 / 2 ? -1 : null;
        };
    Receiver<?> own = ownReceiver(readyOnceTwoPollsAreClose);
    Select<Integer> select =
        SelectContract.fanIn(stuck).onReceive(own, message -> (Integer) message);
    try {
      assertThat(Call.start(select::await).result()).isEqualTo(-1);
    } finally {
      goOn.release(stuck.size());
    }
  }

  @Test
  default void aSelectGetsThroughAQueueThatIsLongerThanItsBriefWaits() {
    Channel<Integer> guarded = holding(20_000, 20_000);
    List<Call<Void>> drainers = drainers(guarded, 3, 10);
    assertThat(Call.start(SelectContract.fanIn(List.of(guarded))::await).result()).isPositive();
    drainers.forEach(drainer -> drainer.interrupt().result());
  }

  @Test
  default void aClauseAtABusyLockGetsATurnBesideAReadyOne() {
    Channel<Integer> guarded = holding(99_000, 99_000);
    Channel<Integer> other = fill(Kind.FREE_MPMC.create(1), 1);
    List<Call<Void>> drainers = drainers(guarded, 3, 2);
    Select<Boolean> select =
        Select.<Boolean>create()
            .onReceive(guarded, message -> false)
            .onReceive(other, other::trySend);
    Call.run(
            () -> {
              while (select.await()) {
                Thread.onSpinWait();
              }
            })
        .result();
    drainers.forEach(drainer -> drainer.interrupt().result());
  }

  @Test
  default void aStuckLockDoesNotCostAReadyClauseAWaitForEachMessage() throws Exception {
    Channel<Integer> guarded = holding(2, 2);
    Semaphore goOn = new Semaphore(0);
    LockFreeReceiversContract.stuckDrain(guarded, goOn, false);
    Select<Integer> select =
        SelectContract.fanIn(List.of(guarded, fill(Kind.FREE_MPMC.create(1000), 1000)));
    long parks = Parks.of(Thread.currentThread());
    try {
      for (int i = 0; i < 1000; i++) {
        assertThat(select.await()).isEqualTo(1000 + i);
      }
      assertThat(Parks.of(Thread.currentThread()) - parks).isLessThan(500);
    } finally {
      goOn.release();
    }
  }

  @Test
  default void norDoManyStuckLocks() throws Exception {
    Semaphore goOn = new Semaphore(0);
    List<Channel<Integer>> channels = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      channels.add(holding(2, 2));
      LockFreeReceiversContract.stuckDrain(channels.get(i), goOn, true);
    }
    channels.add(fill(Kind.FREE_MPMC.create(100), 100));
    Select<Integer> select = SelectContract.fanIn(channels);
    long parks = Parks.of(Thread.currentThread());
    try {
      for (int i = 0; i < 100; i++) {
        assertThat(select.await()).isEqualTo(20_000 + i);
      }
      assertThat(Parks.of(Thread.currentThread()) - parks).isLessThan(400);
    } finally {
      goOn.release(20);
    }
  }

  @Test
  default void aSelectAtTheLockKeepsNoWakeUpFromTheSinkThatHoldsIt() {
    assumeTrue(kind() != Kind.SINGLE_LOCK, "no send can pass a sink");
    Channel<Integer> guarded = holding(16, 2);
    Semaphore goOn = new Semaphore(0);
    int[] received = {0};
    Sink<Integer> lingering =
        new Sink<>(
            message -> {
              goOn.acquireUninterruptibly();
              try {
                received[0] = guarded.receiveBatch(new Integer[4], 0, 4, Duration.ofHours(1));
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
            });
    Call<Integer> drain = Call.start(() -> guarded.asQueue().drainTo(lingering, 1)).parked();
    awaitUntimedPark(Call.start(SelectContract.fanIn(List.of(guarded))::await));
    goOn.release();
    Checks.eventually("the sink waits", () -> drain.thread().getState() == State.TIMED_WAITING);
    fill(guarded, 3);
    drain.result();
    assertThat(received[0]).isEqualTo(4);
  }

  @Test
  default void aSelectThatPollsKeepsItsPositionAmongTheOthers() throws Exception {
    Channel<Integer> channel = channel(1);
    AtomicInteger polls = new AtomicInteger();
    InvocationHandler idle =
        (proxy, method, arguments) -> {
          polls.incrementAndGet();
          return null;
        };
    Select<Integer> polling =
        SelectContract.fanIn(List.of(channel)).onReceive(ownReceiver(idle), message -> 0);
    Call<Integer> oldest = Call.start(polling::await).parked();
    Call.start(SelectContract.fanIn(List.of(channel))::await).parked();
    int before = polls.get();
    Checks.eventually("it polls again", () -> polls.get() > before + 1);
    channel.send(7);
    assertThat(oldest.result()).isEqualTo(7);
  }

  /** Starts threads that keep the lock for so long with each message, until interrupted. */
  private static List<Call<Void>> drainers(Channel<Integer> channel, int count, int millis) {
    int size = channel.size();
    Sink<Integer> slow = new Sink<>(message -> LockSupport.parkNanos(millis * 1_000_000L));
    Call.Action drainer =
        () -> {
          while (!Thread.interrupted()) {
            channel.asQueue().drainTo(slow, 1);
          }
        };
    List<Call<Void>> all = Checks.numbers(0, count).stream().map(i -> Call.run(drainer)).toList();
    Checks.eventually("they take turns", () -> channel.size() < size - count);
    return all;
  }
}
