package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.StackLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** A waiter that dies of an Error leaves the queue. ReentrantLock does not promise this. */
public interface LockErrorContract extends LockContract {
  /** Thread.stop is the one way to throw an Error into a parked thread, and JDK 20 removed it. */
  @Test
  @EnabledForJreRange(max = JRE.JAVA_19)
  default void aWaiterThatDiesOfAnErrorLeavesTheLine() throws Exception {
    List<Lock> views = views(7);
    List<Integer> order = new ArrayList<>();
    views.get(6).lock();
    List<Call<Void>> waiters =
        numbers(0, 6).stream().map(i -> LockContract.waiter(views.get(i), i, order)).toList();
    for (int victim : new int[] {0, 2, 4}) {
      Thread.class.getMethod("stop").invoke(waiters.get(victim).parked().thread());
      assertThat(waiters.get(victim).failure()).isInstanceOf(Error.class);
    }
    views.get(6).unlock();
    Call.awaitAll(List.of(waiters.get(1), waiters.get(3), waiters.get(5)));
    assertThat(order).containsExactly(1, 3, 5);
    assertThat(LockContract.isFree(views.get(0))).isTrue();
  }

  @Test
  default void aWaiterThatOverflowsItsStackLeavesTheLine() throws Exception {
    List<Lock> views = views(2);
    LockContract.locked(
        views.get(0),
        () ->
            Call.run(
                    () -> {
                      assertThat(views.get(1).tryLock(1, MILLISECONDS))
                          .isFalse(); // Loads the classes.
                      StackLimit.sweep(() -> views.get(1).tryLock(1, MICROSECONDS));
                    })
                .result());
    assertThat(LockContract.isFree(views.get(0))).isTrue();
  }
}
