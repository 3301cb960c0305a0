package io.bchan.explorer.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.bchan.explorer.Action;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.Verdict;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each assertion of the ring's mapping fails on the write that it forbids. */
class BarsTest {
  /** Has the ring's fields, for a test to write as it likes. Its capacity is 3, in four slots. */
  static final class BareRing {
    final int n = 3;
    final BareSegments segments = new BareSegments();
    volatile long p;
    volatile long c;

    BareRing(int held) {
      for (int sequence = 0; sequence < held; sequence++) {
        store(sequence, new Box(sequence + 1));
      }
      p = held;
    }

    void store(int sequence, Object message) {
      segments.directory[0][sequence] = message;
    }
  }

  static final class BareSegments {
    final int shift = 2;
    final int margin = 0;
    final Object[][] directory = {new Object[4]};
  }

  private static Verdict explore(int held, Action<BareRing> writes) {
    Scenario scenario = Scenario.of(() -> new BareRing(held)).thread("writer", writes);
    return Explorer.create().explore(Bars.checked(scenario, 1));
  }

  private static Arguments wrong(String complaint, int held, Action<BareRing> write) {
    return arguments(complaint, held, write);
  }

  static Stream<Arguments> wrongWrites() {
    return Stream.of(
        wrong("no Consumer step", 2, ring -> ring.store(1, null)),
        wrong("no Consumer step", 2, ring -> ring.segments.directory[0] = new Object[4]),
        wrong("no Producer step", 3, ring -> ring.store(3, new Box(4))),
        wrong(
            "no Producer step",
            1,
            ring -> ring.segments.directory[0] = new Object[] {"9", "2", null, null}),
        wrong("a slot between cBar and pBar has changed", 2, ring -> ring.store(0, new Box(9))),
        wrong("p = 1 does not follow pBar", 0, ring -> ring.p = 1),
        wrong("c = 1 does not follow cBar", 1, ring -> ring.c = 1),
        wrong("a free slot is not null", 0, ring -> ring.store(1, new Box(1))));
  }

  @ParameterizedTest(name = "{0}, holding {1}")
  @MethodSource("wrongWrites")
  void aWrongWriteIsCaught(String complaint, int held, Action<BareRing> write) {
    assertThat(explore(held, write).summary().replaceAll("\\s+", " "))
        .contains("broken mapping", complaint);
  }

  @Test
  void theBooksWritesAreNot() {
    Action<BareRing> sendAndReceive =
        ring -> {
          ring.store(2, new Box(3));
          ring.p = 3;
          ring.store(0, null);
          ring.c = 1;
        };
    explore(2, sendAndReceive).assertHolds();
  }
}
