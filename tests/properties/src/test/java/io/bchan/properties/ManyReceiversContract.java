package io.bchan.properties;

import static io.bchan.properties.Checks.assertCancelled;
import static io.bchan.properties.Checks.assertClosed;
import static io.bchan.properties.Checks.drain;
import static io.bchan.properties.Checks.fill;
import static io.bchan.properties.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guarded receiving side. */
interface ManyReceiversContract extends Subject {
  /** Blocks that many receivers in turn, by every waiting form. */
  private static List<Call<Integer>> lineUp(Channel<Integer> empty, int count) {
    return numbers(0, count).stream()
        .map(i -> Call.start(() -> ReceiveForm.WAITING.get(i % 5).receive(empty)).parked())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static void assertServedInOrder(List<Call<Integer>> receivers) {
    assertThat(receivers.stream().map(Call::result).toList())
        .isEqualTo(numbers(0, receivers.size()));
  }

  @ParameterizedTest
  @CsvSource({"SPIN_THEN_PARK,6", "PARK,6", "SPIN_THEN_PARK,150"})
  default void blockedReceiversAreServedInTheOrderInWhichTheyCame(WaitStrategy strategy, int count)
      throws Exception {
    Channel<Integer> channel = kind().create(2, strategy);
    List<Call<Integer>> receivers = lineUp(channel, count);
    for (int i = 0; i < count; i++) {
      channel.send(i);
    }
    assertServedInOrder(receivers);
  }

  @Test
  default void oneBatchServesManyBlockedReceiversInOrderEvenIfACloseFollows() {
    Channel<Integer> channel = channel(8);
    List<Call<Integer>> receivers = lineUp(channel, 8);
    Call<Integer> tooLate = Call.start(channel::receive).parked();
    assertThat(channel.trySendSome(numbers(0, 8).toArray(Integer[]::new), 0, 8)).isEqualTo(8);
    channel.close();
    assertServedInOrder(receivers);
    assertClosed(tooLate.failure());
  }

  @Test
  default void aNewReceiverDoesNotOvertakeABlockedOne() throws Exception {
    for (ReceiveForm form : ReceiveForm.values()) {
      Channel<Integer> channel = channel(2);
      Call<Integer> blocked = Call.start(channel::receive).parked();
      channel.trySendSome(new Integer[] {0, 1}, 0, 2);
      assertThat(form.receive(channel)).as("%s with a message for both", form).isOne();
      assertThat(blocked.result()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  default void aReceiverThatLeavesTheLineDoesNotDisturbIt(int leaver) throws Exception {
    Channel<Integer> channel = channel(4);
    List<Call<Integer>> receivers = lineUp(channel, 4);
    assertThat(receivers.remove(leaver).interrupt().failure())
        .isInstanceOf(InterruptedException.class);
    assertThat(channel.receive(Duration.ofMillis(1))).isNull();
    receivers.addAll(lineUp(channel, 1));
    fill(channel, 4);
    assertServedInOrder(receivers);
  }

  @Test
  default void aMessageThatTheFirstReceiverCannotHoldGoesToTheNext() throws Exception {
    Channel<Object> channel = kind().create(1);
    Call<Integer> first = Call.start(() -> channel.receiveSome(new String[1], 0, 1)).parked();
    Call<Object> second = Call.start(channel::receive).parked();
    channel.send(7);
    assertThat(first.failure()).isInstanceOf(ArrayStoreException.class);
    assertThat(second.result()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"true,3", "false,3", "true,80", "false,80"})
  default void closeOrCancelReleasesEveryBlockedReceiver(boolean close, int count) {
    Channel<Integer> channel = channel(1);
    List<Call<Integer>> receivers =
        Stream.generate(() -> Call.start(channel::receive).parked()).limit(count).toList();
    Exception cause = new Exception();
    if (close) {
      channel.close();
      receivers.forEach(receiver -> assertClosed(receiver.failure()));
    } else {
      channel.cancel(cause);
      receivers.forEach(receiver -> assertCancelled(receiver.failure(), cause));
    }
  }

  @Test
  default void contentionNeverFailsATryReceiveNorClearsTheFlag() {
    int each = 2000;
    Channel<Integer> channel = holding(4 * each, 4 * each);
    List<Call<List<Integer>>> receivers =
        Stream.generate(
                () ->
                    Call.start(
                        () -> {
                          Thread.currentThread().interrupt();
                          List<Integer> mine =
                              Stream.generate(channel::tryReceive).limit(each).toList();
                          assertThat(Thread.interrupted()).isTrue();
                          assertThat(mine).doesNotContainNull().isSorted();
                          return mine;
                        }))
            .limit(4)
            .toList();
    assertThat(receivers.stream().flatMap(receiver -> receiver.result().stream()).sorted().toList())
        .isEqualTo(numbers(0, 4 * each));
  }

  @Test
  default void aDrainDoesNotOvertakeABlockedReceiver() {
    for (int round = 0; round < 10; round++) {
      Channel<Integer> channel = channel(2);
      Call<Integer> blocked = Call.start(channel::receive).parked();
      channel.trySendSome(new Integer[] {0, 1}, 0, 2);
      assertThat(drain(channel)).containsExactly(1);
      assertThat(blocked.result()).isZero();
    }
  }
}
