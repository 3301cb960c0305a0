package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ending the stream from the sending side. */
interface CloseContract extends Subject {
  @ParameterizedTest
  @EnumSource
  default void aSendAfterCloseIsRefused(SendForm form) throws Exception {
    for (int held : new int[] {0, 1, 100}) {
      Channel<Integer> channel = holding(100, held);
      channel.close();
      channel.close();
      if (form.isOffer()) {
        assertThat(form.send(channel, 9)).isFalse();
      } else {
        assertClosed(() -> form.send(channel, 9));
      }
      assertThat(channel.size()).isEqualTo(held);
      assertThat(drain(channel)).isEqualTo(numbers(0, held));
    }
  }

  @ParameterizedTest
  @EnumSource
  default void aLateReceiverGetsEverythingAndThenLearnsOfTheClose(ReceiveForm form)
      throws Exception {
    Channel<Integer> channel = holding(3, 3);
    channel.close();
    for (int i = 0; i < 3; i++) {
      assertThat(form.receive(channel)).isEqualTo(i);
    }
    for (int again = 0; again < 2; again++) {
      if (form.isPoll()) {
        assertThat(form.receive(channel)).isNull();
      } else {
        assertClosed(() -> form.receive(channel));
      }
      assertClosed(() -> channel.trySend(9));
    }
  }

  @Test
  default void aTimeoutOfZeroStillReportsTheClose() {
    Channel<Integer> channel = channel(1);
    channel.close();
    assertClosed(() -> channel.send(1, Duration.ZERO));
    assertClosed(() -> channel.receive(Duration.ZERO));
  }

  @Test
  default void anEmptyBatchReportsTheCloseOnlyOnceNothingIsLeft() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    Integer[] none = {};
    channel.close();
    assertClosed(() -> channel.trySendSome(none, 0, 0));
    assertClosed(() -> channel.sendSome(none, 0, 0));
    assertThat(channel.tryReceiveSome(none, 0, 0)).isZero();
    assertThat(channel.receiveSome(none, 0, 0)).isZero();
    assertThat(channel.receive()).isZero();
    assertClosed(() -> channel.tryReceiveSome(none, 0, 0));
    assertClosed(() -> channel.receiveSome(none, 0, 0));
  }

  @ParameterizedTest
  @EnumSource
  default void closeReleasesAWaitingReceiver(WaitStrategy strategy) {
    for (ReceiveForm form : ReceiveForm.WAITING) {
      Channel<Integer> channel = create(1, strategy);
      Call<Integer> receiver = Call.start(() -> form.receive(channel)).waiting(strategy);
      channel.close();
      if (form.isPoll()) {
        assertThat(receiver.result()).isNull();
      } else {
        assertClosed(receiver.failure());
      }
    }
  }

  @Test
  @NeedsBackPressure
  default void theLastMessageIsNotOvertakenByTheClose() throws Exception {
    for (int round = 0; round < 100; round++) {
      Channel<Integer> channel = channel(2);
      List<Integer> received = new ArrayList<>();
      Call<Void> receiver = Call.run(() -> channel.receiveEach(received::add));
      try (channel) {
        for (int i = 0; i <= round % 4; i++) {
          channel.send(i);
        }
      }
      receiver.result();
      assertThat(received).isEqualTo(numbers(0, round % 4 + 1));
    }
  }

  @Test
  default void receiveEachPassesOnWhatItsActionThrows() {
    Channel<Integer> channel = holding(3, 3);
    ChannelClosedException downstream = new ChannelClosedException();
    assertThatThrownBy(
            () ->
                channel.receiveEach(
                    message -> {
                      throw downstream;
                    }))
        .isSameAs(downstream);
    assertThatNullPointerException().isThrownBy(() -> channel.receiveEach(null));
    assertThat(drain(channel)).containsExactly(1, 2);
  }
}
