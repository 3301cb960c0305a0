package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Call;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Lock contract, reentrant and first come, first served. */
@ExtendWith(Call.Cleanup.class)
public interface LockContract {
  /** Returns one lock as that many threads see it: each uses only its own element. */
  List<Lock> views(int threads);

  /** Returns how many threads may share one lock. */
  default int mostThreads() {
    return Integer.MAX_VALUE;
  }

  static void locked(Lock lock, Call.Action action) throws Exception {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether another thread could take the lock now. */
  static boolean isFree(Lock view) {
    return Call.start(
            () -> {
              boolean taken = view.tryLock();
              if (taken) {
                view.unlock();
              }
              return taken;
            })
        .result();
  }

  /** Starts a thread that waits for the lock, in one of three ways, and then notes its number. */
  static Call<Void> waiter(Lock view, int number, List<Integer> order) {
    return Call.run(
            () -> {
              switch (number % 3) {
                case 0 -> view.lock();
                case 1 -> view.lockInterruptibly();
                default -> assertThat(view.tryLock(Long.MAX_VALUE, TimeUnit.DAYS)).isTrue();
              }
              order.add(number);
              view.unlock();
            })
        .parked();
  }

  @Test
  default void isReentrantInEveryFormAndFreeOnlyAfterTheLastUnlock() throws Exception {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    for (int round = 0; round < 2; round++) {
      lock.lock();
      lock.lock();
      lock.lockInterruptibly();
      assertThat(lock.tryLock()).isTrue();
      assertThat(lock.tryLock(0, SECONDS)).isTrue();
      for (int holds = 5; holds > 0; holds--) {
        assertThat(isFree(views.get(1))).isFalse();
        lock.unlock();
      }
      assertThat(isFree(views.get(1))).isTrue();
    }
  }

  @Test
  default void theHolderReentersPastWaiters() throws Exception {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    lock.lock();
    Call<Void> waiter = waiter(views.get(1), 0, new ArrayList<>());
    assertThat(lock.tryLock()).isTrue();
    locked(lock, waiter::stillWaiting);
    lock.unlock();
    lock.unlock();
    waiter.result();
  }

  @Test
  default void unlockingWithoutHoldingThrowsAndChangesNothing() {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    lock.lock();
    for (Lock view : views) {
      assertThat(Call.run(view::unlock).failure()).isInstanceOf(IllegalMonitorStateException.class);
    }
    assertThat(isFree(views.get(1))).isFalse();
    lock.unlock();
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(isFree(views.get(1))).isTrue();
  }

  @Test
  default void aTimedTryNeverEndsEarlyAndLeavesTheLine() {
    List<Lock> views = views(3);
    views.get(0).lock();
    Call.run(
            () -> {
              for (long nanos : new long[] {Long.MIN_VALUE, -1, 0, 1, 50_000, 5_000_000}) {
                LockSupport.unpark(Thread.currentThread());
                assertTakesAtLeast(
                    Duration.ofNanos(nanos),
                    () -> assertThat(views.get(1).tryLock(nanos, NANOSECONDS)).isFalse());
              }
            })
        .result();
    views.get(0).unlock();
    assertThat(isFree(views.get(2))).isTrue();
    assertThat(isFree(views.get(1))).isTrue();
  }

  @Test
  default void theInterruptibleFormsThrowOnEntryEvenForTheHolder() throws Exception {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    Call.Action check =
        () -> {
          Thread.currentThread().interrupt();
          assertInterrupted(lock::lockInterruptibly);
          Thread.currentThread().interrupt();
          assertInterrupted(() -> lock.tryLock(0, SECONDS));
        };
    check.run();
    locked(lock, check);
    assertThat(isFree(views.get(1))).isTrue();
  }

  @Test
  default void theInterruptibleFormsThrowWhileWaiting() {
    List<Lock> views = views(2);
    Lock other = views.get(1);
    views.get(0).lock();
    Call.run(() -> assertInterrupted(other::lockInterruptibly)).parked().interrupt().result();
    Call.run(() -> assertInterrupted(() -> other.tryLock(1, TimeUnit.HOURS)))
        .parked()
        .interrupt()
        .result();
    views.get(0).unlock();
    assertThat(isFree(views.get(0))).isTrue();
  }

  @Test
  default void lockAndTryLockIgnoreAndKeepTheFlag() throws Exception {
    List<Lock> views = views(2);
    Thread.currentThread().interrupt();
    assertThat(views.get(0).tryLock()).isTrue();
    assertThat(Thread.interrupted()).isTrue();

    Call<Void> waiter =
        Call.run(() -> locked(views.get(1), () -> assertThat(Thread.interrupted()).isTrue()));
    waiter.parked().interrupt();
    Thread.sleep(2);
    eventually(
        "the waiter parks again",
        () -> waiter.isDone() || waiter.thread().getState() == Thread.State.WAITING);
    waiter.stillWaiting();
    views.get(0).unlock();
    waiter.result();
  }

  /** The waiters come in a shuffled order, so that the order of their views is no help. */
  @ParameterizedTest
  @ValueSource(ints = {5, 31, 32, 33, 65, 200})
  default void waitersEnterInTheOrderInWhichTheyCame(int wanted) throws Exception {
    int count = Math.min(wanted, mostThreads() - 1);
    List<Lock> views = new ArrayList<>(views(count + 1));
    Collections.shuffle(views, new Random(count));
    Lock mine = views.get(count);
    List<Integer> order = new ArrayList<>();
    mine.lock();
    List<Call<Void>> waiters =
        numbers(0, count).stream().map(i -> waiter(views.get(i), i, order)).toList();
    mine.unlock();
    locked(mine, () -> order.add(count));
    Call.awaitAll(waiters);
    assertThat(order).isEqualTo(numbers(0, count + 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 150})
  default void waitersKeepTheirOrderWhenOthersLeaveAndJoin(int wanted) {
    int count = Math.min(wanted, mostThreads() - 4);
    List<Lock> views = views(count + 2);
    List<Integer> order = new ArrayList<>();
    Lock mine = views.get(count + 1);
    mine.lock();
    List<Call<Void>> stayers = new ArrayList<>();
    List<Call<Void>> leavers = new ArrayList<>();
    for (int i = 1; i < count; i++) {
      (i % 3 == 1 ? leavers : stayers).add(waiter(views.get(i), i, order));
    }
    for (Call<Void> leaver : leavers) {
      assertThat(leaver.interrupt().failure()).isInstanceOf(InterruptedException.class);
    }
    assertThat(Call.start(() -> views.get(0).tryLock(1, MILLISECONDS)).result()).isFalse();
    stayers.add(waiter(views.get(count), count, order));
    stayers.forEach(Call::stillWaiting);
    mine.unlock();
    Call.awaitAll(stayers);
    assertThat(order).isEqualTo(numbers(1, count + 1).stream().filter(i -> i % 3 != 1).toList());
  }

  @ParameterizedTest
  @CsvSource({"2,5000", "8,300", "100,20"})
  default void excludesInEveryFormWhileOthersWithdraw(int threads, int each) {
    int[] counter = {0};
    AtomicInteger inside = new AtomicInteger();
    List<Lock> views = views(Math.min(threads, mostThreads()));
    Call.awaitAll(
        views.stream()
            .map(
                view ->
                    Call.run(
                        () -> {
                          for (int i = 0; i < each; i++) {
                            boolean held =
                                i % 3 == 0
                                    ? view.tryLock()
                                    : i % 3 == 1 && view.tryLock(i % 50, MICROSECONDS);
                            if (!held) {
                              view.lock();
                            }
                            assertThat(inside.incrementAndGet()).isOne();
                            counter[0]++;
                            inside.decrementAndGet();
                            view.unlock();
                          }
                        }))
            .toList());
    assertThat(counter[0]).isEqualTo(views.size() * each);
    assertThat(isFree(views.get(0))).isTrue();
  }

  @Test
  default void anUncontendedLockDoesNotAllocate() throws Exception {
    Lock lock = views(2).get(0);
    Allocation.assertNone(
        1000,
        () -> {
          lock.lock();
          lock.unlock();
        });
  }
}
