package io.bchan.crashes;

import static io.bchan.crashes.LockWorker.SEATS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.crashes.Tally.Count;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holders and waiters are killed and stopped as they contend. Each holder checks the last. */
class LockKillsTest extends WithChildren {
  private final Child[] workers = new Child[SEATS];
  private final int[] numbers = new int[SEATS];
  private int started;
  private LockForm form;
  private Tally tally;

  @ParameterizedTest
  @EnumSource
  void aFewKills(LockForm form) {
    Seeds.run(1, random -> run(form, 2, random));
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void twoHundredKills(LockForm form) {
    Seeds.run(1, random -> run(form, 200, random));
    assertThat(tally.get(Count.DEATHS_REPORTED, 0)).as("kills that hit a holder").isPositive();
  }

  private void run(LockForm form, int kills, SplittableRandom random) throws Exception {
    this.form = form;
    tally = new Tally(folder);
    for (int seat = 0; seat < SEATS; seat++) {
      restart(seat);
    }
    for (int i = 0; i < kills; i++) {
      round(random);
    }
  }

  private void round(SplittableRandom random) throws Exception {
    int stopped = random.nextBoolean() ? random.nextInt(SEATS) : -1;
    int victim = random.nextInt(SEATS);
    Thread.sleep(random.nextInt(10));
    if (stopped >= 0) {
      workers[stopped].stop();
      Thread.sleep(random.nextInt(100)); // Often longer than waiters take to probe it.
    }
    tally.add(Count.KILLS, 0, 1);
    tally.set(Count.DOOMED, numbers[victim], 1);
    workers[victim].kill();
    if (stopped >= 0 && stopped != victim) {
      workers[stopped].resume();
    }
    if (form == LockForm.MAPPED && random.nextBoolean()) {
      awaitVisits((victim + 1) % SEATS); // The others go on without a successor.
    }
    restart(victim);
    for (int seat = 0; seat < SEATS; seat++) {
      awaitVisits(seat);
    }
  }

  private void restart(int seat) throws Exception {
    numbers[seat] = ++started;
    tally.set(Count.RESTING, 0, 1);
    workers[seat] = start(LockWorker.class, folder, form, seat, numbers[seat]);
    assertThat(workers[seat].reply()).isEqualTo("ready");
    tally.set(Count.RESTING, 0, 0);
  }

  private void awaitVisits(int seat) throws Exception {
    long goal = tally.get(Count.VISITS, seat) + 3;
    await("seat " + seat + " gets the lock", () -> tally.get(Count.VISITS, seat) >= goal);
  }
}
