package io.bchan.crashes;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A power cut leaves each sector as it was at any moment since the last force. */
class PowerCutTest {
  @Test
  void seededCuts() {
    Seeds.run(1000, PowerCutTest::cut);
  }

  @Test
  @Tag("thorough")
  void moreSeededCuts() {
    Seeds.run(10_000, PowerCutTest::cut);
  }

  private static void cut(SplittableRandom random) {
    // In the first two sizes, a sector ends just where padding often begins.
    PowerCutLane lane = new PowerCutLane(List.of(536, 1048, 2048).get(random.nextInt(3)));
    traffic(lane, random, random.nextInt(60));
    lane.force();
    traffic(lane, random, random.nextInt(random.nextBoolean() ? 10 : 100));
    lane.cutPower(
        (sector, writes) -> List.of(0, writes, random.nextInt(writes + 1)).get(random.nextInt(3)));
    switch (random.nextInt(3)) {
      case 0 -> lane.drain();
      case 1 -> {
        while (lane.send(length(lane, random))) {}
      }
      default -> {}
    }
    traffic(lane, random, 60);
    lane.drain();
  }

  private static void traffic(PowerCutLane lane, SplittableRandom random, int calls) {
    for (int i = 0; i < calls; i++) {
      if (random.nextInt(5) < 2 || !lane.send(length(lane, random))) {
        lane.receive();
      }
    }
  }

  private static int length(PowerCutLane lane, SplittableRandom random) {
    return Messages.length(random, lane.storage.lane.largestMessage());
  }
}
