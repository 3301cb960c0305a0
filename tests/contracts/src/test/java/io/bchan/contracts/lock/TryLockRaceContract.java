package io.bchan.contracts.lock;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Race;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A free lock goes to somebody. */
interface TryLockRaceContract extends LockContract {
  int LOCKS = 1000;

  /** Without a timeout, the call is {@code tryLock()}. No winner unlocks. */
  @ParameterizedTest
  @CsvSource({"2,", "3,", "2,0", "2,1", "2,300"})
  default void ofRacingTryLocksOnAFreeLockExactlyOneWins(int threads, Long nanos) {
    Race.repeat(
        () -> {
          List<List<Lock>> locks = Stream.generate(() -> views(threads)).limit(LOCKS).toList();
          AtomicIntegerArray arrived = new AtomicIntegerArray(LOCKS);
          AtomicIntegerArray winners = new AtomicIntegerArray(LOCKS);
          Call.awaitAll(
              IntStream.range(0, threads)
                  .mapToObj(
                      self ->
                          Call.run(
                              () -> {
                                for (int i = 0; i < LOCKS; i++) {
                                  Lock view = locks.get(i).get(self);
                                  meet(arrived, i);
                                  if (tryLock(view, nanos)) {
                                    winners.incrementAndGet(i);
                                  }
                                }
                              }))
                  .toList());
          assertThat(IntStream.range(0, LOCKS).map(winners::get).distinct().toArray())
              .as("numbers of winners")
              .containsExactly(1);
        });
  }

  private static boolean tryLock(Lock view, Long nanos) throws InterruptedException {
    return nanos == null ? view.tryLock() : view.tryLock(nanos, NANOSECONDS);
  }

  /** Waits briefly for a rival, who may have no processor. */
  private static void meet(AtomicIntegerArray arrived, int lock) {
    arrived.incrementAndGet(lock);
    for (int spins = 0; spins < 300 && arrived.get(lock) < 2; spins++) {
      Thread.onSpinWait();
    }
  }
}
