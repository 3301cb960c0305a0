package io.bchan.crashes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.bchan.interprocess.internal.lane.Lane;
import io.bchan.interprocess.internal.lane.LaneReader;
import io.bchan.interprocess.internal.lane.LaneWriter;
import io.bchan.interprocess.internal.lane.Payload;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A lane is a BChan, at whichever write its sender or its receiver dies. */
class LaneDeathTest {
  private interface Call {}

  /** A batch, of which as much is sent as fits. */
  private record Send(List<Integer> lengths) implements Call {}

  private record Receive(int most) implements Call {}

  private static Send send(Integer... lengths) {
    return new Send(List.of(lengths));
  }

  @Test
  void aLapEndsWithEveryAmountOfPadding() {
    // The first two records leave from 0 to 28 bytes. Under 12 there is no room for a header.
    for (int first : List.of(8, 20)) {
      for (int second = 0; second <= 20; second += 4) {
        killAtEveryWrite(
            64, List.of(send(first), send(second), new Receive(2), send(20), send(0), send(1)));
      }
    }
  }

  @Test
  void batchesCrossTheEndOfALap() {
    killAtEveryWrite(
        64,
        List.of(
            send(0, 0, 0, 0, 0, 0), new Receive(4), send(1, 7, 0), new Receive(3), send(20, 20)));
  }

  @Test
  void seededScripts() {
    Seeds.run(8, LaneDeathTest::killAtEveryWrite);
  }

  @Test
  @Tag("thorough")
  void moreSeededScripts() {
    Seeds.run(100, LaneDeathTest::killAtEveryWrite);
  }

  @Test
  void successorsDieToo() {
    Seeds.run(
        100,
        random -> {
          int size = size(random);
          new Run(size, () -> random.nextInt(2 * size)).play(script(random, size, 200));
        });
  }

  private static int size(SplittableRandom random) {
    return List.of(64, 72, 100, 256).get(random.nextInt(4));
  }

  private static List<Call> script(SplittableRandom random, int size, int calls) {
    int largest = new CrashingStorage(size).lane.largestMessage();
    List<Call> script = new ArrayList<>();
    for (int i = 0; i < calls; i++) {
      int count = 1 + random.nextInt(3);
      script.add(
          random.nextBoolean()
              ? new Receive(count)
              : new Send(
                  Stream.generate(() -> Messages.length(random, largest)).limit(count).toList()));
    }
    return script;
  }

  private static void killAtEveryWrite(SplittableRandom random) {
    int size = size(random);
    killAtEveryWrite(size, script(random, size, 30));
  }

  private static void killAtEveryWrite(int size, List<Call> script) {
    for (int steps = 0; ; steps++) {
      var lives = IntStream.of(steps, Integer.MAX_VALUE).iterator();
      try {
        new Run(size, lives::nextInt).play(script);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "a lane of %d, killed after %d steps of %s: %s".formatted(size, steps, script, e), e);
      }
      if (lives.hasNext()) {
        return; // The script ended first.
      }
    }
  }

  /** The real lane, beside BChan's sequence of messages. */
  private static final class Run {
    private final List<byte[]> ch = new ArrayList<>();
    private final SplittableRandom noise = new SplittableRandom(0);
    private final Payload payload = new Payload();
    private final LongSupplier lives;
    private final CrashingStorage storage;
    private final Lane lane;
    private LaneWriter writer;
    private LaneReader reader;

    Run(int size, LongSupplier lives) {
      this.lives = lives;
      storage = new CrashingStorage(size);
      storage.killAfter(lives.getAsLong());
      lane = storage.lane;
      writer = new LaneWriter(lane);
      reader = new LaneReader(lane);
    }

    void play(List<Call> script) {
      for (Call call : script) {
        if (call instanceof Send send) {
          send(send.lengths());
        } else if (call instanceof Receive receive) {
          receive(receive.most());
        }
        read(new LaneReader(lane), Integer.MAX_VALUE); // What a successor would find.
      }
      while (!ch.isEmpty()) {
        receive(1);
      }
    }

    /**
     * A call that returns has taken effect. One that dies has done so as a whole, or not at all.
     */
    private void send(List<Integer> lengths) {
      assertTrue(!ch.isEmpty() || writer.hasRoom(lane.largestMessage()), "an empty lane has room");
      int backlog = lane.backlog();
      List<byte[]> batch = new ArrayList<>();
      try {
        while (batch.size() < lengths.size() && writer.hasRoom(lengths.get(batch.size()))) {
          byte[] message = Messages.noise(noise, lengths.get(batch.size()));
          batch.add(message);
          writer.write(Messages.fill(payload, message));
        }
        writer.publish();
      } catch (Death e) {
        storage.killAfter(lives.getAsLong());
        writer = new LaneWriter(lane);
        if (lane.backlog() == backlog) {
          return;
        }
      }
      ch.addAll(batch);
    }

    private void receive(int most) {
      int backlog = lane.backlog();
      int count = read(reader, most);
      try {
        reader.publish();
      } catch (Death e) {
        storage.killAfter(lives.getAsLong());
        reader = new LaneReader(lane);
        if (lane.backlog() == backlog) {
          return;
        }
      }
      ch.subList(0, count).clear();
    }

    private int read(LaneReader from, int most) {
      int count = Math.min(most, ch.size());
      for (byte[] expected : ch.subList(0, count)) {
        assertTrue(from.isReady() && from.hasRecord(), "a message that was sent is found");
        assertTrue(from.read(payload), "it is whole");
        assertArrayEquals(expected, Messages.contents(payload));
      }
      assertFalse(count == ch.size() && from.hasRecord(), "there is more than was sent");
      return count;
    }
  }
}
