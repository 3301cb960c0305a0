package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.SmallPool;
import io.bchan.contracts.fixtures.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** How a wait for a lock or a condition looks to a thread dump and to a ForkJoinPool. */
public interface LockParkingContract extends LockContract {
  @Test
  default void anUntimedWaitForTheLockComesToShowAsWaiting() throws Exception {
    List<Lock> views = views(3);
    List<Call<Void>> waiters = new ArrayList<>();
    LockContract.locked(
        views.get(2),
        () -> {
          for (int i : numbers(0, 2)) {
            waiters.add(LockContract.waiter(views.get(i), i, new ArrayList<>()));
            Thread thread = waiters.get(i).thread();
            eventually("the waiter is WAITING", () -> thread.getState() == Thread.State.WAITING);
          }
        });
    Call.awaitAll(waiters);
  }

  @Test
  default void anUntimedAwaitShowsAsWaiting() throws Exception {
    for (Wait wait : waits()) {
      wait.assertShowsAsWaiting();
    }
  }

  @Test
  default void anUntimedAwaitLetsASmallForkJoinPoolGoOn() {
    waits().forEach(Wait::assertLetsItsPoolGoOn);
  }

  @Test
  default void anUntimedAwaitWorksInAForkJoinPoolThatMayNotGrow() throws Exception {
    for (Wait wait : waits()) {
      wait.assertWaitsInAPoolThatMayNotGrow();
    }
  }

  @Test
  default void lockWaitsInAForkJoinPoolThatMayNotGrow() throws Exception {
    List<Lock> views = views(2);
    try (SmallPool pool = SmallPool.thatMayNotGrow()) {
      views.get(0).lock();
      Call<Void> waiter = pool.run(() -> LockContract.locked(views.get(1), () -> {})).parked();
      // Only a park without a timeout is announced to the pool.
      eventually(
          "the waiter is WAITING",
          () -> waiter.stillWaiting().thread().getState() == Thread.State.WAITING);
      views.get(0).unlock();
      waiter.result();
    }
    assertThat(LockContract.isFree(views.get(0))).isTrue();
  }

  /** Returns await and awaitUninterruptibly, each on a lock of its own. */
  private List<Wait> waits() {
    return List.of(
        awaiting(views(2), ConditionContract.Await.UNTIMED),
        awaiting(views(2), ConditionContract.Await.UNINTERRUPTIBLY));
  }

  private static Wait awaiting(List<Lock> views, ConditionContract.Await form) {
    Condition condition = views.get(0).newCondition();
    return new Wait(
        form.name(),
        () -> LockContract.locked(views.get(0), () -> form.await(condition)),
        () -> LockContract.locked(views.get(1), condition::signal));
  }
}
