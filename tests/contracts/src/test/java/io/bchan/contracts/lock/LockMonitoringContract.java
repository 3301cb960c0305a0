package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** The questions that ReentrantLock answers. They are asked by name, as the names must agree. */
public interface LockMonitoringContract extends LockContract {
  private static Object ask(Lock lock, String question) {
    try {
      return lock.getClass().getMethod(question).invoke(lock);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(question, e);
    }
  }

  private static List<Object> holds(Lock lock) {
    return List.of(
        ask(lock, "isLocked"), ask(lock, "isHeldByCurrentThread"), ask(lock, "getHoldCount"));
  }

  private static List<Object> queue(Lock lock) {
    return List.of(ask(lock, "hasQueuedThreads"), ask(lock, "getQueueLength"));
  }

  @Test
  default void theHolderAndItsHoldsAreTold() throws Exception {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    assertThat(holds(lock)).containsExactly(false, false, 0);
    LockContract.locked(
        lock,
        () -> {
          LockContract.locked(lock, () -> assertThat(holds(lock)).containsExactly(true, true, 2));
          assertThat(holds(lock)).containsExactly(true, true, 1);
          assertThat(queue(lock)).containsExactly(false, 0);
          assertThat(Call.start(() -> holds(views.get(1))).result())
              .containsExactly(true, false, 0);
          assertThat(Call.start(views.get(1)::toString).result())
              .endsWith("[Locked by thread " + Thread.currentThread().getName() + "]");
        });
    assertThat(holds(lock)).containsExactly(false, false, 0);
    assertThat(lock.toString()).startsWith(lock.getClass().getName()).endsWith("[Unlocked]");
  }

  /** More waiters than the leased lock has participants. */
  @Test
  default void theQueueIsCountedAsThreadsComeAndGiveUp() throws Exception {
    int count = 40;
    List<Lock> views = views(count + 1);
    Lock lock = views.get(count);
    List<Call<Void>> waiters = new ArrayList<>();
    LockContract.locked(
        lock,
        () -> {
          for (int i = 0; i < count; i++) {
            waiters.add(LockContract.waiter(views.get(i), i, new ArrayList<>()));
            eventually("it is counted", () -> queue(lock).equals(List.of(true, waiters.size())));
          }
          for (int leaver : new int[] {37, 1}) {
            waiters.remove(leaver).interrupt().failure();
            eventually("it is not", () -> queue(lock).equals(List.of(true, waiters.size())));
          }
        });
    Call.awaitAll(waiters);
    assertThat(queue(lock)).containsExactly(false, 0);
  }

  @Test
  default void aThreadOnAConditionNeitherHoldsNorQueues() throws Exception {
    List<Lock> views = views(2);
    Lock lock = views.get(0);
    Condition condition = lock.newCondition();
    Call.Action await =
        () -> {
          ConditionContract.Await.UNTIMED.await(condition, 0);
          assertThat(holds(lock)).containsExactly(true, true, 2);
        };
    Call<Void> sleeper =
        Call.run(() -> LockContract.locked(lock, () -> LockContract.locked(lock, await))).parked();
    assertThat(holds(lock)).containsExactly(false, false, 0);
    assertThat(queue(lock)).containsExactly(false, 0);
    LockContract.locked(views.get(1), condition::signal);
    sleeper.result();
  }
}
