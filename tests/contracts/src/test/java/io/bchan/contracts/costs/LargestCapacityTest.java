package io.bchan.contracts.costs;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.OwnJvm;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** At a capacity of 2^30, the pointers' modulus no longer fits an int. Needs 5 GB of memory. */
@Tag("long")
class LargestCapacityTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WEIGHTED|DROP_.*")
  @Timeout(900)
  void holdsExactlyTwoToTheThirtyOnEveryLap(Kind kind) throws Exception {
    List<String> options = List.of("-XX:+UseSerialGC", "-Xmx4600m", "-Xmn64m");
    assertThat(OwnJvm.run(options, Laps.class, kind.name())).isEqualTo("3 laps");
  }

  static final class Laps {
    private static final int CAPACITY = 1 << 30;

    private Laps() {}

    public static void main(String[] arguments) {
      Integer[] batch = new Integer[1_000_003];
      Channel<Integer> channel = Kind.valueOf(arguments[0]).create(CAPACITY);
      int lap = 0;
      for (; lap < 3; lap++) {
        assertThat(channel.trySend(-1)).isTrue();
        assertThat(channel.tryReceive()).isEqualTo(-1);
        Arrays.fill(batch, lap);
        assertThat(total(() -> channel.trySendSome(batch, 0, batch.length))).isEqualTo(CAPACITY);
        assertThat(channel.trySend(-1)).isFalse();
        assertThat(channel.size()).isEqualTo(CAPACITY);
        assertThat(channel.asQueue().peek()).isEqualTo(lap);
        Arrays.fill(batch, null);
        assertThat(total(() -> channel.tryReceiveSome(batch, 0, batch.length))).isEqualTo(CAPACITY);
        assertThat(batch).containsOnly(lap);
        assertThat(channel.size()).isZero();
      }
      System.out.print(lap + " laps");
    }

    private static long total(Supplier<Integer> move) {
      return Stream.generate(move).takeWhile(moved -> moved > 0).mapToLong(moved -> moved).sum();
    }
  }
}
