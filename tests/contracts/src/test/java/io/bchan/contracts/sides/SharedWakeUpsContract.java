package io.bchan.contracts.sides;

import static io.bchan.contracts.channel.LingerContract.batch;
import static io.bchan.contracts.channel.LingerContract.lingering;
import static io.bchan.contracts.channel.SelectContract.fanIn;
import static io.bchan.contracts.channel.TimedBatchContract.EVER;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Parks;
import io.bchan.contracts.fixtures.ReceiveForm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Selects and lingering batches among other receivers. */
interface SharedWakeUpsContract extends Subject {
  @Test
  default void aSelectThatTakesAnotherClausePassesItsWakeUpOn() {
    for (int round = 0; round < 30; round++) {
      Channel<Integer> first = channel(2);
      Channel<Integer> second = channel(2);
      Call<Integer> both = Call.start(fanIn(List.of(first, second))::await).parked();
      List<Call<Integer>> behind =
          List.of(
              Call.start(fanIn(List.of(first))::await).parked(),
              Call.start(fanIn(List.of(second))::await).parked());
      first.trySend(0);
      second.trySend(0);
      int taken = both.result() / 1000;
      assertThat(behind.get(1 - taken).result()).isZero();
      behind.get(taken).stillWaiting().interrupt();
    }
  }

  @Test
  default void aMessageWakesOneOfManySelects() {
    Channel<Integer> channel = channel(1);
    Channel<Integer> stop = channel(1);
    List<Call<Integer>> selects =
        numbers(0, 8).stream()
            .map(i -> Call.start(fanIn(List.of(channel, stop))::await).parked())
            .toList();
    List<Call<Integer>> rest = selects.subList(1, 8);
    long parks = rest.stream().mapToLong(call -> Parks.of(call.thread())).sum();
    channel.trySend(7);
    assertThat(selects.get(0).result()).isEqualTo(7);
    assertThat(rest.stream().mapToLong(call -> Parks.of(call.parked().thread())).sum())
        .isEqualTo(parks);
    channel.close();
    stop.close();
    rest.forEach(call -> Checks.assertClosed(call.failure()));
  }

  @Test
  default void aLingeringBatchKeepsNoOtherReceiverAsleep() throws Exception {
    Channel<Integer> channel = holding(100, 1);
    Call<List<Integer>> large = lingering(channel, () -> batch(channel, 40, EVER));
    for (ReceiveForm form : ReceiveForm.WAITING) {
      Call<Integer> single = Call.start(() -> form.receive(channel)).parked();
      channel.send(7);
      assertThat(single.result()).isEqualTo(7);
    }
    Call<List<Integer>> small = Call.start(() -> batch(channel, 4, EVER)).parked();
    for (int i = 0; i < 4; i++) {
      channel.send(i);
    }
    assertThat(small.result()).isEqualTo(numbers(0, 4));
    assertThat(large.interrupt().result()).containsExactly(0);
  }
}
