package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact capacity, order and argument checks. */
interface CapacityContract extends Subject {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 17, 1000, 1024, 5000})
  @NeedsBackPressure
  default void acceptsExactlyItsCapacityOnEveryLap(int capacity) {
    Channel<Integer> channel = channel(capacity);
    assertThat(channel.capacity()).isEqualTo(capacity);
    int next = 0;
    for (int lap = 0; lap < 5; lap++) {
      int first = next;
      while (next - first <= capacity && channel.trySend(next)) {
        next++;
      }
      assertThat(next - first).as("accepted on lap %d", lap).isEqualTo(capacity);
      assertThat(channel.size()).isEqualTo(capacity);
      List<Integer> received = Stream.generate(channel::tryReceive).limit(capacity).toList();
      assertThat(received).isEqualTo(numbers(first, next));
      assertThat(channel.tryReceive()).isNull();
      assertThat(channel.size()).isZero();
      // Start the next lap one slot further on.
      assertThat(channel.trySend(-1)).isTrue();
      assertThat(channel.tryReceive()).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, Integer.MIN_VALUE, (1 << 30) + 1, Integer.MAX_VALUE})
  default void rejectsJustACapacityOutOfRangeAndStatesTheRange(int capacity) throws Exception {
    if (capacity > 0 && !isRing()) {
      assertWorksAt(capacity);
      return;
    }
    String most = isRing() ? "1073741824" : "2147483647";
    for (Call.Action create :
        List.<Call.Action>of(() -> channel(capacity), () -> create(capacity, WaitStrategy.PARK))) {
      assertThatIllegalArgumentException()
          .isThrownBy(create::run)
          .withMessageContaining(Integer.toString(capacity))
          .withMessageMatching(".*\\b1\\b.*" + most + ".*");
    }
  }

  private void assertWorksAt(int capacity) throws Exception {
    Channel<Integer> channel = holding(capacity, 3000);
    assertThat(channel.capacity()).isEqualTo(capacity);
    assertThat(channel.asQueue().remainingCapacity()).isEqualTo(capacity - 3000);
    assertThat(channel.trySendSome(new Integer[] {3000, 3001}, 0, 2)).isEqualTo(2);
    assertThat(drain(channel)).isEqualTo(numbers(0, 3002));

    Integer[] batch = new Integer[2];
    channel.send(0);
    Call<Integer> lingering =
        Call.start(() -> channel.receiveBatch(batch, 0, 2, Duration.ofHours(1))).parked();
    channel.send(1);
    assertThat(lingering.result()).isEqualTo(2);
  }

  @Test
  default void rejectsANullStrategy() {
    assertThatNullPointerException().isThrownBy(() -> create(1, null));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 64, 1000})
  @NeedsBackPressure
  default void oneReceiveFromAFullChannelMakesRoomForExactlyOne(int capacity) {
    Channel<Integer> channel = holding(capacity, capacity);
    for (int i = 0; i < 2 * capacity + 2; i++) {
      assertThat(channel.trySend(-1)).isFalse();
      assertThat(channel.tryReceive()).isEqualTo(i);
      assertThat(channel.size()).isEqualTo(capacity - 1);
      assertThat(channel.trySend(capacity + i)).isTrue();
    }
  }

  @Test
  default void everySendFormMeetsEveryReceiveForm() throws Exception {
    Channel<Integer> channel = channel(3);
    int next = 0;
    for (SendForm send : SendForm.values()) {
      for (ReceiveForm receive : ReceiveForm.values()) {
        assertThat(send.send(channel, ++next)).as("%s", send).isTrue();
        assertThat(receive.receive(channel)).as("%s", receive).isEqualTo(next);
      }
    }
  }

  @Test
  @NeedsBackPressure
  default void tryFormsReportFullAndEmpty() throws Exception {
    for (SendForm form : SendForm.TRYING) {
      assertThat(form.send(holding(2, 2), 9)).as("%s", form).isFalse();
    }
    for (ReceiveForm form : ReceiveForm.TRYING) {
      assertThat(form.receive(channel(2))).as("%s", form).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  default void rejectsANullMessage(SendForm form) {
    Channel<Integer> channel = holding(2, 1);
    assertThatNullPointerException().isThrownBy(() -> form.send(channel, null));
    assertThat(channel.trySend(1)).isTrue();
    if (!form.isBatch()) {
      assertThatNullPointerException().as("when full").isThrownBy(() -> form.send(channel, null));
    }
    assertThat(drain(channel)).containsExactly(0, 1);
  }

  @Test
  default void carriesAnyObjectAndTheSameOneTwice() throws Exception {
    Channel<Object> channel = create(8);
    Object twice = new Object();
    List<Object> messages =
        List.of(
            twice,
            twice,
            new Object[0],
            new ChannelClosedException(),
            Thread.currentThread(),
            false,
            0,
            channel);
    for (Object message : messages) {
      channel.send(message);
    }
    for (Object message : messages) {
      assertThat(channel.receive()).isSameAs(message);
    }
  }
}
