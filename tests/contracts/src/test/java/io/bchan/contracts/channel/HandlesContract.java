package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The handles that senders returns. */
interface HandlesContract extends Subject {
  @Test
  default void eachHandleClosesAloneAndTheChannelWithTheLast() throws Exception {
    Channel<Integer> channel = channel(8);
    List<Sender<Integer>> handles = channel.senders(2);
    Sender<Integer> first = handles.get(0);
    Integer[] batch = {0};
    List<Call.Action> sends =
        List.of(
            () -> first.trySend(0),
            () -> first.send(0),
            () -> first.send(0, Duration.ZERO),
            () -> first.trySendSome(batch, 0, 1),
            () -> first.sendSome(batch, 0, 1),
            () -> first.sendSome(batch, 0, 1, Duration.ZERO),
            Select.create().onSend(first, 0, () -> "")::await);
    for (Call.Action send : sends) {
      send.run();
    }

    first.close();
    first.close();
    sends.forEach(Checks::assertClosed);
    assertThat(first.isClosed()).isTrue();
    assertThat(handles.get(1).isClosed()).isFalse();
    handles.get(1).send(1);

    handles.get(1).close();
    assertThat(channel.asStream()).containsExactly(0, 0, 0, 0, 0, 0, 0, 1);
  }

  @Test
  default void aHandleEndsWithItsChannel() {
    Channel<Integer> channel = channel(1);
    Sender<Integer> handle = channel.senders(2).get(0);
    Exception cause = new Exception();
    channel.cancel(cause);
    assertThat(handle.isClosed()).isTrue();
    assertCancelled(() -> handle.send(0), cause);
  }

  @Test
  default void thereMustBeAHandle() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> channel(1).senders(0))
        .withMessageContaining("at least 1, not 0");
  }

  @Test
  default void aSelectSkipsAClosedHandleOfAFullChannel() {
    Sender<Integer> handle = holding(1, 1).senders(2).get(0);
    Select<String> select = Select.<String>create().onSend(handle, 1, () -> "sent");
    handle.close();
    assertClosed(Call.start(select::await).failure());
  }

  @Test
  @NeedsBackPressure
  default void aSelectOnAHandleWaitsForRoom() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    Sender<Integer> handle = channel.senders(1).get(0);
    Call<String> call = Call.start(Select.<String>create().onSend(handle, 1, () -> "sent")::await);
    call.parked();
    assertThat(channel.receive()).isZero();
    assertThat(call.result()).isEqualTo("sent");
    assertThat(drain(channel)).containsExactly(1);
  }
}
