package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.SmallPool;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Waiters for the lock do not starve a ForkJoinPool. ReentrantLock does not promise this. */
interface LockInPoolContract extends LockContract {
  @ParameterizedTest
  @ValueSource(ints = {2, 36})
  default void waitersForTheLockLetASmallForkJoinPoolGoOn(int count) throws Exception {
    List<Lock> views = views(count + 1);
    List<Call<Void>> waiters = new ArrayList<>();
    int[] entered = {0};
    try (SmallPool pool = SmallPool.thatMayGrow()) {
      LockContract.locked(
          views.get(count),
          () -> {
            for (Lock view : views.subList(0, count)) {
              Call.Action enter = waiters.size() % 2 == 0 ? view::lock : view::lockInterruptibly;
              Call.Action pass =
                  () -> {
                    enter.run();
                    entered[0]++;
                    view.unlock();
                  };
              waiters.add(pool.run(pass).parked());
            }
            eventually("the pool runs another task", pool.run(() -> {})::isDone);
          });
      Call.awaitAll(waiters);
    }
    assertThat(entered[0]).isEqualTo(count);
  }
}
