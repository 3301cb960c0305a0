package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static io.bchan.contracts.sides.ManyReceiversContract.lineUp;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A guarded receiving side: first come, first served. */
public interface ReceiversInTurnContract extends ManyReceiversContract, SelectAtALockContract {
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
