package io.bchan.contracts.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import io.bchan.contracts.fixtures.Wait;
import io.bchan.contracts.queue.QueueParkingContract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@link QueueParkingContract} asks of put and take, for the channel's own forms. */
interface ParkingContract extends Subject {
  @Test
  @NeedsBackPressure
  default void anUntimedWaitOnANewChannelShowsAsWaiting() throws Exception {
    for (Wait wait : waits()) {
      wait.assertShowsAsWaiting();
    }
  }

  @Test
  @NeedsBackPressure
  default void anUntimedWaitLetsASmallForkJoinPoolGoOn() {
    waits().forEach(Wait::assertLetsItsPoolGoOn);
  }

  @Test
  @NeedsBackPressure
  default void anUntimedWaitWorksInAForkJoinPoolThatMayNotGrow() throws Exception {
    for (Wait wait : waits()) {
      wait.assertWaitsInAPoolThatMayNotGrow();
    }
  }

  @Test
  @NeedsBackPressure
  default void aSelectOnAHandleOrForACloseDoesNotPoll() throws Exception {
    Channel<Integer> full = holding(1, 1);
    Select<String> sending = Select.<String>create().onSend(full.senders(1).get(0), 1, () -> "");
    new Wait("a handle", sending::await, full::receive).assertShowsAsWaiting();

    Channel<Integer> open = channel(1);
    Select<String> closing = Select.<String>create().onClose(open, () -> "");
    new Wait("onClose", closing::await, open::close).assertShowsAsWaiting();
  }

  /** Returns the single and batch forms, each on a channel of its own. */
  private List<Wait> waits() {
    return List.of(
        receiving(ReceiveForm.RECEIVE),
        receiving(ReceiveForm.RECEIVE_SOME),
        sending(SendForm.SEND),
        sending(SendForm.SEND_SOME));
  }

  private Wait receiving(ReceiveForm form) {
    Channel<Integer> channel = channel(1);
    return new Wait(
        form.name(), () -> assertThat(form.receive(channel)).isEqualTo(7), () -> channel.send(7));
  }

  private Wait sending(SendForm form) {
    Channel<Integer> channel = holding(1, 1);
    return new Wait(
        form.name(), () -> assertThat(form.send(channel, 7)).isTrue(), channel::receive);
  }
}
