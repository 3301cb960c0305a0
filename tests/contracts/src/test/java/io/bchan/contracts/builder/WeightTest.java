package io.bchan.contracts.builder;

import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.ChannelBuilder;
import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bound on weight. Here a number weighs its value. */
@ExtendWith(Call.Cleanup.class)
class WeightTest {
  private static Channel<Integer> holding(Integer... messages) {
    Channel<Integer> channel =
        ChannelBuilder.<Integer>withCapacity(8).maxWeight(10, m -> m).build();
    assertThat(channel.trySendSome(messages, 0, messages.length)).isEqualTo(messages.length);
    return channel;
  }

  @Test
  void bothBoundsAreExact() {
    Channel<Integer> channel = holding(4, 5);
    assertThat(channel.trySend(2)).isFalse();
    assertThat(channel.trySendSome(new Integer[] {1, 0, 1, 0}, 0, 4)).isEqualTo(2);
    assertThat(holding(0, 0, 0, 0, 0, 0, 0, 0).trySend(0)).isFalse();
  }

  @Test
  void aMessageHeavierThanTheBoundPassesAlone() {
    assertThat(holding(0).trySend(11)).isFalse();
    assertThat(holding(11).trySend(0)).isFalse();
  }

  @Test
  void hugeWeightsDoNotOverflow() {
    Channel<Long> channel =
        ChannelBuilder.<Long>withCapacity(8).maxWeight(Long.MAX_VALUE, m -> m).build();
    assertThat(channel.trySendSome(new Long[] {Long.MAX_VALUE, 0L, Long.MAX_VALUE}, 0, 3))
        .isEqualTo(2);
    assertThat(channel.trySend(1L)).isFalse();
  }

  @Test
  void everyWayOutGivesTheWeightBack() {
    List<Consumer<BlockingQueue<Integer>>> ways =
        List.of(
            Queue::poll,
            Queue::clear,
            queue -> queue.remove(9),
            queue -> queue.removeIf(message -> message == 9),
            queue -> {
              Iterator<Integer> iterator = queue.iterator();
              iterator.next();
              iterator.remove();
            });
    for (Consumer<BlockingQueue<Integer>> way : ways) {
      Channel<Integer> channel = holding(9, 1);
      Call<Void> blocked = Call.run(() -> channel.send(8)).parked();
      way.accept(channel.asQueue());
      blocked.result();
      assertThat(drain(channel)).endsWith(8);
    }
  }

  @Test
  void lightMessagesDoNotStarveAHeavyOne() throws Exception {
    for (SendForm form : SendForm.WAITING) {
      for (int heavy : List.of(10, 99)) {
        Channel<Integer> channel = holding(1, 1);
        Call<Boolean> blocked = Call.start(() -> form.send(channel, heavy)).parked();
        assertThat(channel.receive()).isOne();
        assertThat(channel.trySend(1)).as("overtakes %s", form).isFalse();
        assertThat(channel.receive()).isOne();
        assertThat(channel.receive()).isEqualTo(heavy);
        assertThat(blocked.result()).isTrue();
      }
    }
  }

  @Test
  void aHeavySenderThatGivesUpReleasesThoseBehindIt() {
    Channel<Integer> channel = holding(1);
    Call<Void> heavy = Call.run(() -> channel.send(10)).parked();
    Call<Void> light = Call.run(() -> channel.send(2)).parked();
    assertThat(heavy.interrupt().failure()).isInstanceOf(InterruptedException.class);
    light.result();
    assertThat(channel.trySend(7)).isTrue();
  }

  @Test
  void aMessageIsWeighedOnceThoughItWaitsAndThenChanges() throws Exception {
    for (SendForm form : SendForm.WAITING) {
      AtomicInteger weighings = new AtomicInteger();
      Channel<AtomicLong> channel =
          ChannelBuilder.<AtomicLong>withCapacity(8)
              .maxWeight(
                  10,
                  m -> {
                    weighings.incrementAndGet();
                    return m.get();
                  })
              .build();
      channel.send(new AtomicLong(10));
      AtomicLong changing = new AtomicLong(10);
      Call<Boolean> blocked = Call.start(() -> form.send(channel, changing)).parked();
      changing.set(0);
      channel.receive();
      blocked.result();
      assertThat(weighings).as("%s", form).hasValue(2);
      assertThat(channel.trySend(new AtomicLong(1))).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNegativeWeightIsAnErrorAndSendsNothing(SendForm form) {
    Channel<Integer> channel = holding(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> form.send(channel, -1))
        .withMessageContaining("negative weight, -1");
    assertThat(channel.trySend(9)).isTrue();
    assertThat(drain(channel)).containsExactly(1, 9);
  }

  @Test
  void aWeigherThatThrowsInABatchSendsNoneOfIt() {
    Channel<Integer> channel =
        ChannelBuilder.<Integer>withCapacity(8).maxWeight(10, m -> 1 / m).build();
    assertThatThrownBy(() -> channel.trySendSome(new Integer[] {1, 0}, 0, 2))
        .isInstanceOf(ArithmeticException.class);
    assertThat(channel.size()).isZero();
  }

  @Test
  void aLingeringBatchDoesNotHoldUpASenderThatWaitsForWeight() {
    Channel<Integer> channel = holding(1);
    Integer[] batch = new Integer[4];
    Call<Integer> lingering =
        Call.start(() -> channel.receiveBatch(batch, 0, 4, Duration.ofHours(1))).parked();
    for (int message : List.of(1, 10, 2)) {
      Call.run(() -> channel.send(message)).result();
    }
    assertThat(lingering.result()).isEqualTo(4);
    assertThat(batch).containsExactly(1, 1, 10, 2);
  }

  @Test
  void aSearchHoldsNoLockWhileItCompares() {
    Channel<Integer> channel = holding(1);
    Object sendsWhenCompared =
        new Object() {
          @Override
          public boolean equals(Object held) {
            return !Call.start(() -> channel.trySend(1)).result();
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    Queue<?> queue = channel.asQueue();
    assertThat(queue.contains(sendsWhenCompared)).isFalse();
    assertThat(queue.remove(sendsWhenCompared)).isFalse();
    assertThat(channel.size()).isEqualTo(4);
  }
}
