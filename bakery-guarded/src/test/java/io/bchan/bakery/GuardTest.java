package io.bchan.bakery;

import static io.bchan.channel.WaitStrategy.PARK;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class GuardTest {
  private final Guard guard = new Guard(PARK);
  private final Line<Object> nobody = new Line<>();

  @Test
  void eachFormExcludesUntilItIsUnlocked() throws Exception {
    int turn = guard.lock();
    Callable<Integer> plain = guard::lock;
    Callable<Integer> interruptible = guard::lockInterruptibly;
    for (int i = 0; i < 5; i++) {
      Arrival next = Arrival.parked(i % 4 < 2 ? plain : interruptible);
      guard.unlock(turn, nobody);
      turn = next.get();
    }
  }

  @Test
  void usersCodeMayLockAgainAndUnlockWithoutLettingAnotherIn() throws Exception {
    Callable<Arrival> usersCode =
        () -> {
          guard.unlock(guard.lock(), nobody);
          guard.unlock(guard.lockInterruptibly(), nobody);
          assertThat(guard.reentrantly(() -> "nested")).isEqualTo("nested");
          return Arrival.parked(guard::lock);
        };
    FutureTask<Arrival> task = new FutureTask<>(usersCode);
    guard.reentrantly(
        () -> {
          task.run();
          return true;
        });
    assertThat(task.get().get()).as("the slot after the holder's").isOne();
  }
}
