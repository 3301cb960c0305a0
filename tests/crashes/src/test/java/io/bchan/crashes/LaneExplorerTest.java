package io.bchan.crashes;

import io.bchan.explorer.Explorer;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.ThreadScenario;
import io.bchan.interprocess.internal.lane.Lane;
import io.bchan.interprocess.internal.lane.LaneReader;
import io.bchan.interprocess.internal.lane.LaneWriter;
import io.bchan.interprocess.internal.lane.Payload;
import io.bchan.interprocess.internal.lane.Payloads;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A lane has no data race and loses no wake-up. A side here is woken only if {@code publish} says
 * so, and never rechecks by itself, so a missed waiter is a deadlock.
 *
 * <p>Messages have at most 8 bytes: for longer ones CRC32C reads several bytes of an array at once,
 * which the explorer refuses.
 */
class LaneExplorerTest {
  private static final int SENDER = 0;
  private static final int RECEIVER = 1;

  @Test
  void paddingWithNoRoomForAHeader() {
    explore(64, 1, 7, 7, 7, 7);
  }

  @Test
  @Tag("thorough")
  void paddingWithAHeader() {
    explore(64, 1, 7, 4, 0, 7, 1);
  }

  @Test
  @Tag("thorough")
  void batchesInALaneThatPrefetches() {
    explore(80, 2, 7, 7, 7, 7, 0, 7, 1, 7);
  }

  @Test
  @Tag("long")
  void twoLaps() {
    explore(72, 1, 7, 0, 4, 7, 7, 1, 0, 7);
  }

  private static void explore(int size, int batch, int... lengths) {
    Scenario scenario =
        Scenario.of(() -> ArrayStorage.lane(size))
            .thread("sender", lane -> send(lane, batch, lengths))
            .thread("receiver", lane -> receive(lane, batch, lengths));
    System.out.println(Explorer.create().exhaustive().explore(scenario).assertHolds());
  }

  private static void send(Lane lane, int batch, int[] lengths) {
    LaneWriter writer = new LaneWriter(lane);
    Payload payload = new Payload();
    for (int i = 0; i < lengths.length; i++) {
      if (!writer.hasRoom(lengths[i])) {
        wakeIf(writer.hasMoved() && writer.publish(), RECEIVER);
        awaitRoom(writer, lengths[i]);
        assert writer.hasRoom(lengths[i]) : "the wait ended without room";
      }
      payload.resize(lengths[i]);
      Arrays.fill(Payloads.bytes(payload), (byte) (i + 1));
      writer.write(payload);
      wakeIf((i + 1) % batch == 0 && writer.publish(), RECEIVER);
    }
    writer.end();
    wakeIf(true, RECEIVER);
  }

  /** As a real sender, it may first ask for room that does not come, and give that up. */
  private static void awaitRoom(LaneWriter writer, int length) {
    if (ThreadLocalRandom.current().nextBoolean()) {
      writer.announce(Integer.MAX_VALUE);
    }
    long c = writer.cForRoom(length);
    while (!writer.hasReached(c)) {
      writer.announce(c);
      if (!writer.hasReached(c)) {
        LockSupport.park();
      }
    }
  }

  private static void receive(Lane lane, int batch, int[] lengths) {
    LaneReader reader = new LaneReader(lane);
    Payload payload = new Payload();
    int count = 0;
    while (!reader.isSpent()) {
      if (reader.hasRecord()) {
        assert reader.read(payload) : "a record is not whole";
        int length = lengths[count++];
        assert Payloads.length(payload) == length : "a wrong length";
        for (int i = 0; i < length; i++) {
          assert Payloads.bytes(payload)[i] == count : "a wrong byte";
        }
        wakeIf(count % batch == 0 && reader.publish(), SENDER);
      } else {
        wakeIf(reader.hasMoved() && reader.publish(), SENDER);
        reader.announce();
        if (!reader.isReady() && !lane.hasEnded()) {
          LockSupport.park();
        }
      }
    }
    assert count == lengths.length : "the lane ended early";
  }

  private static void wakeIf(boolean needed, int thread) {
    if (needed) {
      LockSupport.unpark(ThreadScenario.threadAt(thread));
    }
  }
}
