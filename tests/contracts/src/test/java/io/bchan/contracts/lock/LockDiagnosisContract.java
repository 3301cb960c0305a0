package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the JVM's own tools can tell about a lock. */
public interface LockDiagnosisContract extends LockContract {
  ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  @Test
  default void aThreadDumpNamesTheOwnerForEveryWaiter() throws Exception {
    int count = 36;
    List<Lock> views = views(count + 1);
    List<Call<Void>> waiters = new ArrayList<>();
    LockContract.locked(
        views.get(count),
        () -> {
          for (int i : numbers(0, count)) {
            waiters.add(LockContract.waiter(views.get(i), i, new ArrayList<>()));
          }
          List<String> owned = ownedByThisThread();
          for (Call<Void> waiter : waiters) {
            assertThat(owned).contains(awaitedLock(waiter, Thread.currentThread()));
          }
        });
    Call.awaitAll(waiters);
  }

  @Test
  default void aThreadDumpNamesTheNewOwnerAfterAHandOver() {
    List<Lock> views = views(3);
    CountDownLatch leave = new CountDownLatch(1);
    views.get(0).lock();
    Call<Void> heir = Call.run(() -> LockContract.locked(views.get(1), leave::await)).parked();
    Call<Void> last = LockContract.waiter(views.get(2), 0, new ArrayList<>());
    views.get(0).unlock();
    assertThat(awaitedLock(last, heir.thread())).isNotIn(ownedByThisThread());
    leave.countDown();
    Call.awaitAll(List.of(heir, last));
  }

  @Test
  default void aThreadDumpListsAnUncontendedLockOnlyWhileItIsHeld() throws Exception {
    Lock lock = views(2).get(0);
    Call.run(
            () -> {
              LockContract.locked(lock, () -> assertThat(ownedByThisThread()).hasSize(1));
              assertThat(ownedByThisThread()).isEmpty();
            })
        .result();
  }

  @Test
  default void twoLocksTakenInOppositeOrdersAreFoundDeadlocked() {
    List<Lock> a = views(2);
    List<Lock> b = views(2);
    CountDownLatch bothHoldOne = new CountDownLatch(2);
    Call<Void> stays =
        holdingThen(a.get(0), bothHoldOne, () -> LockContract.locked(b.get(0), () -> {}));
    Call<Void> givesWay = holdingThen(b.get(1), bothHoldOne, a.get(1)::lockInterruptibly);
    List<Long> both = List.of(stays.thread().getId(), givesWay.thread().getId());
    eventually("the JVM finds the deadlock", () -> deadlocked().containsAll(both));
    assertThat(givesWay.interrupt().failure()).isInstanceOf(InterruptedException.class);
    stays.result();
  }

  private static Call<Void> holdingThen(Lock first, CountDownLatch together, Call.Action second) {
    return Call.run(
        () ->
            LockContract.locked(
                first,
                () -> {
                  together.countDown();
                  together.await();
                  second.run();
                }));
  }

  private static List<Long> deadlocked() {
    long[] ids = THREADS.findDeadlockedThreads();
    return ids == null ? List.of() : LongStream.of(ids).boxed().toList();
  }

  /** Waits until a dump shows the waiter behind that owner, and returns what it waits for. */
  private static String awaitedLock(Call<?> waiter, Thread owner) {
    ThreadInfo[] seen = {null};
    eventually(
        "a dump names the owner",
        () -> {
          seen[0] = THREADS.getThreadInfo(waiter.thread().getId());
          return seen[0].getLockOwnerId() == owner.getId();
        });
    return seen[0].getLockName();
  }

  private static List<String> ownedByThisThread() {
    long[] self = {Thread.currentThread().getId()};
    return Stream.of(THREADS.getThreadInfo(self, false, true)[0].getLockedSynchronizers())
        .map(LockInfo::toString)
        .toList();
  }
}
