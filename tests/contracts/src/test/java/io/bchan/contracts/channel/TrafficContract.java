package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Traffic;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Order and visibility with both sides running. */
public interface TrafficContract extends Subject {
  @ParameterizedTest
  @CsvSource({"1,600", "3,1500", "16,3000", "21,3000", "1000,20000"})
  @NeedsBackPressure
  default void everyMessageArrivesOnceAndInOrder(int capacity, int each) {
    Traffic.start(kind(), channel(capacity), 3, 3, each).assertAllArrivedInOrder();
  }

  /** Few messages and a large ring, as a spinning thread may hold a core for a whole time slice. */
  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void everyStrategyCarriesTraffic(WaitStrategy strategy) {
    Traffic.start(kind(), create(64, strategy), 1, 1, 1000).assertAllArrivedInOrder();
  }

  @Test
  @NeedsBackPressure
  default void whatPrecedesASendIsVisibleAfterTheReceipt() throws Exception {
    Channel<int[]> channel = create(16);
    int count = 10_000;
    Call<Void> sender =
        Call.run(
            () -> {
              for (int i = 1; i <= count; i++) {
                channel.send(new int[] {i, -i});
              }
            });
    for (int i = 1; i <= count; i++) {
      assertThat(channel.receive()).isEqualTo(new int[] {i, -i});
    }
    sender.result();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 256})
  @NeedsBackPressure
  default void aSoleThreadOnASideCanRelyOnTheSize(int capacity) {
    Channel<Integer> channel = channel(capacity);
    int count = 300 * capacity;
    Call<Void> sender =
        Call.run(
            () -> {
              for (int sent = 0; sent < count; LockSupport.parkNanos(1)) {
                for (int room = capacity - channel.size(); room > 0 && sent < count; room--) {
                  assertThat(channel.trySend(sent++)).as("room that size promised").isTrue();
                }
              }
            });
    Call<Void> receiver =
        Call.run(
            () -> {
              for (int received = 0; received < count; LockSupport.parkNanos(1)) {
                for (int held = channel.size(); held > 0; held--) {
                  assertThat(channel.tryReceive())
                      .as("a message that size promised")
                      .isEqualTo(received++);
                }
              }
            });
    Call.awaitAll(List.of(sender, receiver));
  }

  @Test
  @NeedsBackPressure
  default void eachSideMayPassFromThreadToThread() {
    Channel<Integer> channel = channel(3);
    for (int i : numbers(0, 8)) {
      Call.run(() -> channel.send(i)).result();
      assertThat(Call.start(channel::receive).result()).isEqualTo(i);
    }
  }
}
