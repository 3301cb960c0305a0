package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Traffic;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** size, toString and iteration, which any thread may use. */
interface InspectionContract extends Subject {
  @Test
  default void toStringShowsTheContentsAndConsumesNothing() {
    Channel<String> channel = kind().create(3);
    assertThat(channel.toString()).contains("[]");
    List.of("gone", "one", "two").forEach(channel::trySend);
    channel.tryReceive();
    channel.trySend("three");
    assertThat(Call.start(channel::toString).result()).contains("[one, two, three]");
    assertThat(drain(channel)).containsExactly("one", "two", "three");
  }

  @Test
  default void aChannelThatHoldsItselfCanBePrinted() {
    Channel<Object> channel = kind().create(3);
    List.of(channel, channel.asQueue(), "last").forEach(channel::trySend);
    assertThat(channel.toString()).contains("last");
    assertThat(channel.asQueue().toString()).contains("last");
  }

  @Test
  @NeedsBackPressure
  default void inspectionWorksWhileASideWaitsAndAfterTheEnd() {
    Channel<Integer> channel = holding(2, 2);
    Runnable inspect =
        () -> {
          assertThat(channel.size()).isEqualTo(2);
          assertThat(channel.toString()).contains("[0, 1]");
          assertThat(channel.asQueue()).containsExactly(0, 1);
          assertThat(channel.asQueue().peek()).isZero();
        };
    Call<Void> sender = Call.run(() -> channel.send(2)).parked();
    inspect.run();
    sender.interrupt().failure();
    channel.close();
    inspect.run();
    channel.cancel(new Exception());
    inspect.run();

    Channel<Integer> empty = channel(2);
    Call.start(empty::receive).parked();
    assertThat(empty.size()).isZero();
    assertThat(empty.asQueue().peek()).isNull();
    assertThat(empty.asQueue().iterator()).isExhausted();
  }

  @Test
  default void anIteratorShowsACopyOrSkipsWhatHasLeft() {
    Channel<Integer> channel = holding(3, 3);
    Iterator<Integer> iterator = channel.asQueue().iterator();
    channel.tryReceive();
    channel.trySend(3);
    assertThat(iterator)
        .toIterable()
        .containsExactlyElementsOf(kind().isRing() ? List.of(0, 1, 2) : List.of(1, 2, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64})
  @NeedsBackPressure
  default void aThirdThreadSeesSaneSizesAndContentsDuringTraffic(int capacity) {
    Channel<Integer> channel = channel(capacity);
    Traffic traffic = Traffic.start(kind(), channel, 1, 1, 3000 * (1 + capacity / 4));
    do {
      for (int i = 0; i < 20; i++) {
        int size = channel.size();
        if (size < 0 || size > capacity) {
          throw new AssertionError("size " + size);
        }
      }
      assertThat(channel.asQueue().remainingCapacity()).isBetween(0, capacity);
      List<Integer> seen = new ArrayList<>();
      channel.asQueue().iterator().forEachRemaining(seen::add);
      assertThat(seen)
          .hasSizeLessThanOrEqualTo(capacity)
          .doesNotContainNull()
          .doesNotHaveDuplicates()
          .isSorted();
      assertThat(channel.toString()).doesNotContain("null");
      LockSupport.parkNanos(1);
    } while (!traffic.isDone());
    traffic.assertAllArrivedInOrder();
  }

  /** The channel never holds fewer than two, so no look at it may find it empty. */
  @Test
  default void aChannelThatIsNeverEmptyNeverLooksEmpty() {
    Channel<Integer> channel = holding(3, 2);
    Call<Void> churn =
        Call.run(
            () -> {
              for (int i = 2; i < 100_000; i++) {
                channel.trySend(i);
                channel.tryReceive();
              }
            });
    do {
      assertThat(channel.asQueue().peek()).as("peek").isNotNull();
      assertThat(channel.asQueue().isEmpty()).as("isEmpty").isFalse();
    } while (!churn.isDone());
    churn.result();
  }
}
