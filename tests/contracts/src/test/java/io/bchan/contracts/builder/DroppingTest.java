package io.bchan.contracts.builder;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.buffer.ChannelBuilder;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Race;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a dropping channel does when it is full. */
@ExtendWith(Call.Cleanup.class)
class DroppingTest {
  enum Policy {
    OLDEST,
    OLDEST_BY_WEIGHT,
    NEWEST,
    NEWEST_ON_A_RING;

    boolean dropsOldest() {
      return this == OLDEST || this == OLDEST_BY_WEIGHT;
    }

    ChannelBuilder<Integer> builder(int capacity, Consumer<Integer> dropped) {
      ChannelBuilder<Integer> builder = ChannelBuilder.withCapacity(capacity);
      return switch (this) {
        case OLDEST -> builder.dropOldest(dropped);
        case OLDEST_BY_WEIGHT -> builder.dropOldest(dropped).maxWeight(capacity, message -> 1);
        case NEWEST -> builder.dropNewest(dropped);
        case NEWEST_ON_A_RING -> builder.dropNewest(dropped).oneSender().oneReceiver();
      };
    }
  }

  private final Queue<Integer> dropped = new ConcurrentLinkedQueue<>();

  @ParameterizedTest
  @EnumSource
  void everySendToAFullChannelSucceedsAndDropsOne(Policy policy) throws Exception {
    for (SendForm form : SendForm.values()) {
      dropped.clear();
      Channel<Integer> channel = fill(policy.builder(2, dropped::add).build(), 2);
      assertThat(dropped).isEmpty();
      assertThat(form.send(channel, 2)).as("%s", form).isTrue();
      assertThat(dropped).containsExactly(policy.dropsOldest() ? 0 : 2);
      assertThat(drain(channel)).isEqualTo(policy.dropsOldest() ? numbers(1, 3) : numbers(0, 2));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBatchLongerThanTheCapacityIsSentWhole(Policy policy) {
    Channel<Integer> channel = policy.builder(2, dropped::add).build();
    assertThat(channel.trySendSome(new Integer[] {0, 1, 2, 3, 4}, 0, 5)).isEqualTo(5);
    assertThat(List.copyOf(dropped))
        .isEqualTo(policy.dropsOldest() ? numbers(0, 3) : numbers(2, 5));
    assertThat(drain(channel)).isEqualTo(policy.dropsOldest() ? numbers(3, 5) : numbers(0, 2));
  }

  @ParameterizedTest
  @EnumSource
  void aSendThatIsRefusedDropsNothing(Policy policy) {
    Channel<Integer> channel = fill(policy.builder(1, dropped::add).build(), 1);
    assertThatNullPointerException().isThrownBy(() -> channel.trySend(null));
    assertThatNullPointerException()
        .isThrownBy(() -> channel.trySendSome(new Integer[] {1, null}, 0, 2));
    Thread.currentThread().interrupt();
    assertInterrupted(() -> channel.send(1));
    channel.close();
    assertClosed(() -> channel.send(1));
    assertThat(dropped).isEmpty();
    assertThat(drain(channel)).containsExactly(0);
  }

  @ParameterizedTest
  @EnumSource
  void theCallbackRunsOnTheSenderAndHoldsNobodyUp(Policy policy) {
    AtomicReference<Channel<Integer>> channel = new AtomicReference<>();
    Thread sender = Thread.currentThread();
    Consumer<Integer> receiveElsewhere =
        message -> {
          assertThat(Thread.currentThread()).isSameAs(sender);
          dropped.add(Call.start(channel.get()::receive).result());
        };
    channel.set(policy.builder(1, receiveElsewhere).build());
    fill(channel.get(), 2);
    assertThat(dropped).containsExactly(policy.dropsOldest() ? 1 : 0);
  }

  @ParameterizedTest
  @EnumSource
  void aCallbackThatThrowsLosesNothing(Policy policy) {
    Consumer<Integer> throwing =
        message -> {
          dropped.add(message);
          throw new ArithmeticException();
        };
    Channel<Integer> channel = fill(policy.builder(1, throwing).build(), 1);
    assertThatThrownBy(() -> channel.send(1)).isInstanceOf(ArithmeticException.class);
    assertThat(catchThrowable(() -> channel.sendSome(new Integer[] {2, 3}, 0, 2)).getSuppressed())
        .hasSize(1);
    dropped.addAll(drain(channel));
    assertThat(dropped).containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @ParameterizedTest
  @EnumSource
  void aClosedChannelForDroppedMessagesDoesNotPassForThisOne(Policy policy) {
    Channel<Integer> deadLetters = LockFreeChannels.mpmc(1);
    deadLetters.close();
    Channel<Integer> channel = fill(policy.builder(1, deadLetters::trySend).build(), 1);
    assertThatThrownBy(() -> channel.asQueue().offer(1))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasCauseInstanceOf(ChannelClosedException.class);
  }

  @Test
  void aHeavyMessageDropsAsFewOfTheOldestAsItNeeds() throws Exception {
    Channel<Integer> channel = Policy.OLDEST.builder(9, dropped::add).maxWeight(10, m -> m).build();
    channel.sendSome(new Integer[] {1, 2, 3, 4}, 0, 4);
    channel.send(3);
    assertThat(dropped).containsExactly(1, 2);
    channel.send(99);
    assertThat(channel.asQueue()).containsExactly(99);
    channel.send(0);
    assertThat(dropped).containsExactly(1, 2, 3, 4, 3, 99);
  }

  @Test
  void aLingeringBatchLeavesNothingThatAHeavyMessageWouldDrop() throws Exception {
    Channel<Integer> channel = Policy.OLDEST.builder(9, dropped::add).maxWeight(10, m -> m).build();
    Call<Integer> lingering =
        Call.start(() -> channel.receiveBatch(new Integer[4], 0, 4, Duration.ofHours(1)));
    for (int message : List.of(1, 2, 2, 9)) {
      channel.send(message);
      eventually("it is taken", () -> channel.size() == 0);
    }
    assertThat(lingering.result()).isEqualTo(4);
  }

  @Test
  void aNewMessageThatIsTooHeavyIsDroppedAlone() throws Exception {
    Channel<Integer> channel = Policy.NEWEST.builder(9, dropped::add).maxWeight(10, m -> m).build();
    assertThat(channel.sendSome(new Integer[] {7, 4, 3}, 0, 3)).isEqualTo(3);
    assertThat(dropped).containsExactly(4);
    assertThat(drain(channel)).containsExactly(7, 3);
  }

  @ParameterizedTest
  @EnumSource(names = {"OLDEST", "OLDEST_BY_WEIGHT"})
  void aChannelThatDropsItsOldestAlwaysLooksExactlyFull(Policy policy) {
    Channel<Integer> channel = fill(policy.builder(1, message -> {}).build(), 1);
    Race.watch(
        () -> channel.trySend(1),
        () -> {
          assertThat(channel.size()).isOne();
          assertThat(channel.asQueue().toArray()).hasSize(1);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aRemovalMakesRoom(Policy policy) {
    Channel<Integer> channel = fill(policy.builder(3, dropped::add).build(), 3);
    channel.asQueue().remove(1);
    channel.trySend(3);
    assertThat(dropped).isEmpty();
    channel.trySend(4);
    assertThat(dropped).containsExactly(policy.dropsOldest() ? 0 : 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"OLDEST", "OLDEST_BY_WEIGHT", "NEWEST"})
  void underTrafficEachMessageIsReceivedInOrderOrDroppedOnce(Policy policy) {
    int each = 20_000;
    Channel<Integer> channel = policy.builder(4, dropped::add).build();
    List<Sender<Integer>> handles = channel.senders(3);
    for (Sender<Integer> handle : handles) {
      int first = each * handles.indexOf(handle);
      Call.run(
          () -> {
            try (handle) {
              numbers(first, first + each).forEach(handle::trySend);
            }
          });
    }
    List<Integer> received = channel.asStream().toList();
    assertThat(received.stream().collect(Collectors.groupingBy(message -> message / each)).values())
        .allSatisfy(ofOneSender -> assertThat(ofOneSender).isSorted());
    assertThat(Stream.concat(received.stream(), dropped.stream()).sorted().toList())
        .isEqualTo(numbers(0, 3 * each));
  }
}
