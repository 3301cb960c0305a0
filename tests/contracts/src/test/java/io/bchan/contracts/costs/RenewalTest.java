package io.bchan.contracts.costs;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Heap;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.OwnJvm;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What channels allocate before and after real collections, each in a JVM of its own. */
@Tag("thorough")
class RenewalTest {
  private static final Integer[] NUMBERS = IntStream.range(0, 101).boxed().toArray(Integer[]::new);

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseParallelGC"})
  void aChannelAllocatesAfterACollectionAndAtNoOtherTime(String collector) throws Exception {
    // Without C2, whose deoptimised frames may allocate.
    List<String> options = List.of(collector, "-Xms256m", "-Xmn192m", "-XX:TieredStopAtLevel=1");
    assertThat(OwnJvm.run(options, Allocating.class)).isEqualTo("finished");
  }

  @Test
  void aHugeChannelFitsASmallHeapAndLosesNothingWhenThatIsFull() throws Exception {
    // Without C2, whose own failed allocations would be counted as the channel's.
    List<String> options = List.of("-Xmx16m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
    assertThat(OwnJvm.run(options, SmallHeap.class)).isEqualTo("finished");
  }

  /** Fills and empties a channel, so many messages at a time. */
  private static void laps(Channel<Integer> channel, int held, int total) {
    for (int sent = 0; sent < total; sent += held) {
      for (int i = 0; i < held; i++) {
        require(channel.trySend(NUMBERS[i % NUMBERS.length]));
      }
      receive(channel, held);
    }
  }

  private static void receive(Channel<Integer> channel, int count) {
    for (int i = 0; i < count; i++) {
      require(NUMBERS[i % NUMBERS.length].equals(channel.tryReceive()));
    }
    require(channel.tryReceive() == null);
  }

  /** Unlike an assertion of AssertJ's, it allocates nothing. */
  private static void require(boolean holds) {
    if (!holds) {
      throw new AssertionError("a message was refused, lost or out of order");
    }
  }

  static final class Allocating {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocating() {}

    public static void main(String[] arguments) {
      for (Kind kind : List.of(Kind.FGBBUF, Kind.MPMC)) {
        bytes(kind.create(5000), 1 << 23); // Links every path.
        for (int n : new int[] {16, 1000, 65_536}) {
          Channel<Integer> channel = kind.create(n);
          assertThat(bytes(channel, 1_400_000)).as("%s %d, new", kind, n).isZero();
          System.gc();
          assertThat(bytes(channel, 1_400_000))
              .as("%s %d, after a collection", kind, n)
              .isBetween(4L * n, 10L * n + 200);
          assertThat(bytes(channel, 1_400_000)).as("%s %d, later", kind, n).isZero();
        }
      }
      System.out.print("finished");
    }

    private static long bytes(Channel<Integer> channel, int total) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      laps(channel, channel.capacity(), total);
      return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
  }

  static final class SmallHeap {
    private static final GarbageCollectorMXBean[] COLLECTORS =
        ManagementFactory.getGarbageCollectorMXBeans().toArray(GarbageCollectorMXBean[]::new);

    private SmallHeap() {}

    private static long collections() {
      long count = 0;
      for (GarbageCollectorMXBean collector : COLLECTORS) {
        count += collector.getCollectionCount();
      }
      return count;
    }

    public static void main(String[] arguments) throws Exception {
      Channel<Integer> small = Kind.FGBBUF.create(1000);
      laps(small, 1000, 10_000);
      Channel<Integer> whole = Kind.FGBBUF.create(50_000);
      System.gc();
      laps(whole, 1, 2_000_000);
      long[] collections = {collections()};
      Heap.whileFull(
          () -> {
            collections[0] = collections();
            laps(small, 1000, 2_000_000);
            laps(whole, 50_000, 2_000_000);
            collections[0] = collections() - collections[0];
          });
      assertThat(collections[0]).as("collections on a full heap").isLessThan(20);
      for (Kind kind : List.of(Kind.FGBBUF, Kind.MPMC, Kind.FREE_MPMC)) {
        Channel<Integer> huge = kind.create(50_000_000);
        laps(huge, 1000, 5_000_000);
        int accepted = 0;
        try {
          while (huge.trySend(NUMBERS[accepted % NUMBERS.length])) {
            accepted++;
          }
        } catch (OutOfMemoryError e) {
          require(accepted > 1_000_000 && huge.size() == accepted);
        }
        receive(huge, accepted);
        laps(huge, 1000, 100_000);
      }
      System.out.print("finished");
    }
  }
}
