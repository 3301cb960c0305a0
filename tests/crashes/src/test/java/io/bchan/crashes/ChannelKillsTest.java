package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.crashes.Tally.Count;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Senders and the receiver are killed and stopped under traffic, and every message is counted. */
class ChannelKillsTest extends WithChildren {
  private static final int LANES = 2;

  /** The first is the receiver. Each new sender has a new number. */
  private final Child[] workers = new Child[1 + LANES];

  private final int[] numbers = new int[1 + LANES];
  private int senders;
  private Tally tally;

  @Test
  void aFewKills() {
    Seeds.run(1, random -> run(4, random));
  }

  @Test
  @Tag("long")
  void fiveHundredKills() {
    Seeds.run(1, random -> run(500, random));
  }

  private void run(int kills, SplittableRandom random) throws Exception {
    tally = new Tally(folder);
    try (MappedChannel channel = MappedChannel.open(folder.resolve("channel"), 4000, LANES)) {
      for (int seat = 0; seat <= LANES; seat++) {
        restart(seat);
      }
      for (int i = 0; i < kills; i++) {
        round(random);
      }
      for (int seat = 1; seat <= LANES; seat++) {
        workers[seat].kill();
        channel.sender(Codec.BYTES).close();
      }
    }
    workers[0].awaitExit(0);
    for (int sender = 1; sender <= senders; sender++) {
      assertThat(tally.get(Count.RECEIVED, sender))
          .as("the messages received from sender %d", sender)
          .isBetween(tally.get(Count.SENT, sender), tally.get(Count.OFFERED, sender));
    }
  }

  /** If it stops one, the victim may be that one, or one that has to wait for it. */
  private void round(SplittableRandom random) throws Exception {
    int stopped = random.nextBoolean() ? random.nextInt(workers.length) : -1;
    int victim = random.nextInt(workers.length);
    Thread.sleep(random.nextInt(10));
    if (stopped >= 0) {
      workers[stopped].stop();
      awaitTraffic(stopped);
      Thread.sleep(random.nextInt(10));
    }
    tally.add(Count.KILLS, 0, victim == 0 ? 1 : 0);
    workers[victim].kill();
    restart(victim);
    if (stopped >= 0 && stopped != victim) {
      workers[stopped].resume();
    }
    awaitTraffic(-1);
  }

  private void restart(int seat) throws Exception {
    numbers[seat] = seat == 0 ? 0 : ++senders;
    tally.set(Count.RESTING, 0, 1);
    workers[seat] = start(ChannelWorker.class, folder, numbers[seat]);
    assertThat(workers[seat].reply()).isEqualTo("ready");
    tally.set(Count.RESTING, 0, 0);
  }

  /** Waits for several laps of each lane that the stopped worker does not hold up. */
  private void awaitTraffic(int stopped) throws Exception {
    for (int seat = 1; seat <= LANES && stopped != 0; seat++) {
      int sender = numbers[seat];
      long goal = tally.get(Count.RECEIVED, sender) + (seat == stopped ? 0 : 100);
      await("sender " + sender + " gets through", () -> tally.get(Count.RECEIVED, sender) >= goal);
    }
  }
}
