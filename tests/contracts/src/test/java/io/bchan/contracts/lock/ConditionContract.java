package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.contracts.fixtures.Call;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Condition contract. A condition made from one view of a lock serves all its views. */
public interface ConditionContract extends LockContract {
  /** Every way to wait. Each returns whether it was signalled in time. */
  enum Await {
    UNTIMED,
    NANOS,
    TIMED,
    UNTIL,
    UNINTERRUPTIBLY;

    @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // the single wait is what is tested
    public boolean await(Condition condition, long millis) throws InterruptedException {
      switch (this) {
        case UNTIMED -> condition.await();
        case UNINTERRUPTIBLY -> condition.awaitUninterruptibly();
        case NANOS -> {
          return condition.awaitNanos(MILLISECONDS.toNanos(millis)) > 0;
        }
        case TIMED -> {
          return condition.await(millis, MILLISECONDS);
        }
        case UNTIL -> {
          boolean extreme = millis == Long.MAX_VALUE || millis == Long.MIN_VALUE;
          return condition.awaitUntil(
              new Date(extreme ? millis : System.currentTimeMillis() + millis + 1));
        }
      }
      return true;
    }

    boolean await(Condition condition) throws InterruptedException {
      return await(condition, Long.MAX_VALUE);
    }
  }

  private static Call<Void> awaiting(Lock view, Call.Action await) {
    return Call.run(() -> LockContract.locked(view, await)).parked();
  }

  @ParameterizedTest
  @EnumSource
  default void awaitReleasesEveryHoldAndRestoresThem(Await form) throws Exception {
    List<Lock> views = views(3);
    Lock theirs = views.get(1);
    Condition condition = views.get(0).newCondition();
    Call<Void> waiter =
        awaiting(
            theirs,
            () -> {
              LockContract.locked(theirs, () -> assertThat(form.await(condition)).isTrue());
              assertThat(LockContract.isFree(views.get(2))).isFalse();
            });
    LockContract.locked(
        views.get(0),
        () -> {
          condition.signal();
          Thread.sleep(2);
          waiter.stillWaiting();
        });
    waiter.result();
    assertThat(LockContract.isFree(views.get(2))).isTrue();
  }

  @Test
  default void aConditionNeedsItsLock() {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    List<Call.Action> calls = new ArrayList<>(List.of(condition::signal, condition::signalAll));
    Stream.of(Await.values()).forEach(form -> calls.add(() -> form.await(condition)));
    for (int held = 0; held < 2; held++) {
      for (Call.Action call : calls) {
        assertThat(Call.run(call).failure()).isInstanceOf(IllegalMonitorStateException.class);
      }
      views.get(0).lock();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NANOS", "TIMED", "UNTIL"})
  default void aTimedAwaitNeverEndsEarlyAndForgetsEarlierSignals(Await form) throws Exception {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    LockContract.locked(
        views.get(0),
        () -> {
          condition.signal();
          condition.signalAll();
          LockSupport.unpark(Thread.currentThread());
          assertTakesAtLeast(
              Duration.ofMillis(4), () -> assertThat(form.await(condition, 4)).isFalse());
          assertThat(form.await(condition, 0)).isFalse();
          assertThat(form.await(condition, Long.MIN_VALUE)).isFalse();
          assertThat(LockContract.isFree(views.get(1))).isFalse();
        });
  }

  @Test
  @SuppressWarnings("WaitNotInLoop") // the single wait is what is tested
  default void awaitNanosReturnsTheTimeLeft() throws Exception {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    long hour = TimeUnit.HOURS.toNanos(1);
    Call<Void> waiter =
        awaiting(
            views.get(1),
            () -> assertThat(condition.awaitNanos(hour)).isBetween(hour / 2, hour - 2_000_000));
    Thread.sleep(3);
    LockContract.locked(views.get(0), condition::signal);
    waiter.result();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNINTERRUPTIBLY")
  default void anInterruptedAwaitThrowsOnlyOnceItHoldsTheLockAgain(Await form) throws Exception {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    Call<Void> waiter =
        awaiting(views.get(1), () -> assertInterrupted(() -> form.await(condition)));
    LockContract.locked(
        views.get(0),
        () -> {
          waiter.interrupt();
          Thread.sleep(2);
          waiter.stillWaiting();
          Thread.currentThread().interrupt();
          assertInterrupted(() -> form.await(condition));
        });
    waiter.result();
  }

  @ParameterizedTest
  @EnumSource
  default void anInterruptAfterTheSignalOnlySetsTheFlag(Await form) throws Exception {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    Call<Void> waiter =
        awaiting(
            views.get(1),
            () -> {
              assertThat(form.await(condition)).isTrue();
              assertThat(Thread.interrupted()).isTrue();
            });
    LockContract.locked(
        views.get(0),
        () -> {
          condition.signal();
          waiter.interrupt();
        });
    waiter.result();
  }

  @Test
  default void anUninterruptibleAwaitWaitsOnAndKeepsTheFlag() throws Exception {
    List<Lock> views = views(2);
    Condition condition = views.get(0).newCondition();
    Call<Void> waiter =
        awaiting(
            views.get(1),
            () -> {
              Await.UNINTERRUPTIBLY.await(condition);
              assertThat(Thread.interrupted()).isTrue();
            });
    waiter.interrupt();
    Thread.sleep(3);
    waiter.parked();
    LockContract.locked(views.get(0), condition::signal);
    waiter.result();
  }

  @Test
  default void signalWakesTheLongestWaiterOfThatConditionAlone() throws Exception {
    List<Lock> views = views(6);
    Lock mine = views.get(5);
    Condition condition = mine.newCondition();
    Condition other = mine.newCondition();
    Call<Void> bystander = awaiting(views.get(4), () -> Await.UNTIMED.await(other));
    List<Call<Void>> waiters =
        numbers(0, 4).stream()
            .map(i -> awaiting(views.get(i), () -> Await.UNTIMED.await(condition)))
            .toList();
    assertThat(waiters.get(1).interrupt().failure()).isInstanceOf(InterruptedException.class);
    for (int next : new int[] {0, 2, 3}) {
      waiters.subList(Math.max(next, 2), 4).forEach(Call::parked);
      LockContract.locked(mine, condition::signal);
      waiters.get(next).result();
    }
    LockContract.locked(mine, condition::signalAll);
    bystander.parked();
  }

  @Test
  default void aSignalIsNotSpentOnAWaiterThatHasGivenUp() throws Exception {
    List<Lock> views = views(3);
    Condition condition = views.get(0).newCondition();
    AtomicBoolean firstWasSignalled = new AtomicBoolean();
    Call<Void> first =
        awaiting(
            views.get(1),
            () ->
                firstWasSignalled.set(
                    catchThrowable(() -> Await.UNTIMED.await(condition)) == null));
    Call<Void> second = awaiting(views.get(2), () -> Await.UNTIMED.await(condition));
    LockContract.locked(
        views.get(0),
        () -> {
          first.interrupt();
          Thread.sleep(5);
          condition.signal();
        });
    first.result();
    if (firstWasSignalled.get()) {
      second.stillWaiting();
    } else {
      second.result();
    }
  }

  /** The larger count is more than a BakeryLock has participants. */
  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  default void signalledThreadsGetTheLockInOrderBeforeAnyThatAskLater(int count) throws Exception {
    for (int round = 0; round < 5; round++) {
      List<Lock> views = views(count + 1);
      Lock mine = views.get(count);
      Condition condition = mine.newCondition();
      List<Integer> served = new ArrayList<>();
      for (int i : numbers(0, count)) {
        awaiting(
            views.get(i),
            () -> {
              Await.UNTIMED.await(condition);
              served.add(i);
            });
      }
      LockContract.locked(mine, condition::signalAll);
      LockContract.locked(mine, () -> assertThat(served).isEqualTo(numbers(0, count)));
    }
  }

  /** With more waiters than a BakeryLock has slots, none may keep its slot while it awaits. */
  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  default void signalAllWakesEveryWaiter(int wanted) throws Exception {
    int count = Math.min(wanted, mostThreads() - 1);
    List<Lock> views = views(count + 1);
    Condition condition = views.get(count).newCondition();
    List<Call<Void>> waiters =
        numbers(0, count).stream()
            .map(i -> awaiting(views.get(i), () -> Await.values()[i % 5].await(condition)))
            .toList();
    LockContract.locked(views.get(count), condition::signalAll);
    Call.awaitAll(waiters);
  }

  @Test
  default void threadsTakeTurnsThroughConditionsWithoutLosingASignal() {
    List<Lock> views = views(3);
    List<Condition> turns = views.stream().map(Lock::newCondition).toList();
    int[] turn = {0};
    Call.awaitAll(
        numbers(0, 3).stream()
            .map(
                me ->
                    Call.run(
                        () -> {
                          for (int i = 0; i < 300; i++) {
                            LockContract.locked(
                                views.get(me),
                                () -> {
                                  while (turn[0] % 3 != me) {
                                    turns.get(me).await();
                                  }
                                  turns.get(++turn[0] % 3).signal();
                                });
                          }
                        }))
            .toList());
    assertThat(turn[0]).isEqualTo(900);
  }
}
