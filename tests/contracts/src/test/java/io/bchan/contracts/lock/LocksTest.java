package io.bchan.contracts.lock;

import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.bchan.bakery.BakeryLock;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.LockForm;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the lock contracts on both forms of the bakery, and on the JDK's fair lock as a control. */
class LocksTest {
  interface AnyLock
      extends ConditionContract,
          LockParkingContract,
          LockDiagnosisContract,
          LockMonitoringContract,
          TryLockRaceContract {}

  interface Bakery extends AnyLock, LockErrorContract, LockInPoolContract {}

  @Nested
  class FairReentrantLock implements AnyLock {
    @Override
    public List<Lock> views(int threads) {
      return Collections.nCopies(threads, new ReentrantLock(true));
    }
  }

  @Nested
  class Leased implements Bakery {
    @Override
    public List<Lock> views(int threads) {
      return LockForm.LEASED.views(threads);
    }

    /** Each way out is taken far more often than there are slots, so a leak would use them up. */
    @Test
    void noWayOutLeaksASlot() throws Exception {
      Lock lock = new BakeryLock();
      Condition condition = lock.newCondition();
      for (int i = 0; i < 150; i++) {
        LockContract.locked(
            lock,
            () -> {
              assertThat(LockContract.isFree(lock)).isFalse();
              assertThat(Call.start(() -> lock.tryLock(1, MICROSECONDS)).result()).isFalse();
              Call.run(() -> assertInterrupted(lock::lockInterruptibly))
                  .parked()
                  .interrupt()
                  .result();
              assertThat(Await.TIMED.await(condition, 0)).isFalse();
            });
        assertThat(LockContract.isFree(lock)).isTrue();
      }
    }

    @Test
    void threadsThatHaveEndedAreNotKeptReachable() throws Exception {
      Lock lock = new BakeryLock();
      Map<String, Reference<?>> threads = new HashMap<>();
      contend(lock, threads);
      assertCollected(threads, lock);
    }

    private static void contend(Lock lock, Map<String, Reference<?>> threads) throws Exception {
      List<Call<Void>> waiters = new ArrayList<>();
      LockContract.locked(
          lock,
          () -> {
            for (int i = 0; i < 70; i++) {
              waiters.add(LockContract.waiter(lock, i, new ArrayList<>()));
              threads.put("waiter " + i, new WeakReference<>(waiters.get(i).thread()));
            }
          });
      for (Call<Void> waiter : waiters) {
        waiter.thread().join();
      }
    }

    @Test
    void oneThreadMayHoldManyLocksAndReleaseThemInAnyOrder() {
      List<Lock> locks = new ArrayList<>(Stream.generate(BakeryLock::new).limit(100).toList());
      locks.forEach(Lock::lock);
      Collections.shuffle(locks, new Random(1));
      for (Lock lock : locks) {
        assertThat(LockContract.isFree(lock)).isFalse();
        lock.unlock();
        assertThat(LockContract.isFree(lock)).isTrue();
      }
    }
  }

  @Nested
  class Participants implements Bakery {
    @Override
    public List<Lock> views(int threads) {
      return LockForm.PARTICIPANTS.views(threads);
    }

    @Override
    public int mostThreads() {
      return 64;
    }

    @Test
    void twoThreadsOnOneViewAreToldSo() {
      List<Lock> views = views(2);
      views.get(0).lock();
      assertThat(Call.run(views.get(0)::lock).failure())
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("participant 0");
      assertThat(LockContract.isFree(views.get(1))).isFalse();
      views.get(0).unlock();
      assertThat(LockContract.isFree(views.get(1))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 65, Integer.MIN_VALUE, Integer.MAX_VALUE})
    void rejectsACountOutOfRange(int count) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> views(count))
          .withMessageContaining(Integer.toString(count));
    }

    @Test
    void aLoneParticipantWorksAndTheListIsFixed() {
      List<Lock> views = views(1);
      assertThat(views).hasSize(1).isUnmodifiable();
      assertThat(LockContract.isFree(views.get(0))).isTrue();
      assertThat(LockContract.isFree(views.get(0))).isTrue();
    }
  }
}
