package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stopping both sides from any thread. */
interface CancelContract extends Subject {
  @ParameterizedTest
  @EnumSource
  default void aSendAfterCancelIsRefusedWithTheCause(SendForm form) throws Exception {
    for (int held : new int[] {0, 1, 100}) {
      Channel<Integer> channel = holding(100, held);
      Exception cause = new Exception();
      Call.run(() -> channel.cancel(cause)).result();
      if (form.isOffer()) {
        assertThat(form.send(channel, 9)).isFalse();
      } else {
        assertCancelled(() -> form.send(channel, 9), cause);
      }
      assertThat(drain(channel)).isEqualTo(numbers(0, held));
    }
  }

  @ParameterizedTest
  @EnumSource
  default void aReceiveAfterCancelThrowsAndLeavesTheRestToDrain(ReceiveForm form) throws Exception {
    Channel<Integer> channel = holding(100, 50);
    // A first receive lets the channel remember that there are more.
    assertThat(form.receive(channel)).isZero();
    Exception cause = new Exception();
    Call.run(() -> channel.cancel(cause)).result();
    assertCancelled(() -> form.receive(channel), cause);
    assertThat(channel.size()).isEqualTo(49);

    List<Integer> rest = new ArrayList<>();
    assertThat(channel.asQueue().drainTo(rest, 1)).isOne();
    assertCancelled(() -> form.receive(channel), cause);
    assertThat(channel.asQueue().drainTo(rest)).isEqualTo(48);
    assertThat(rest).isEqualTo(numbers(1, 50));
    assertCancelled(channel::tryReceive, cause);
    assertCancelled(() -> channel.trySend(9), cause);
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void cancelReleasesAWaitingSender(WaitStrategy strategy) {
    for (SendForm form : SendForm.WAITING) {
      Channel<Integer> channel = fill(create(1, strategy), 1);
      Call<Boolean> sender = Call.start(() -> form.send(channel, 9)).waiting(strategy);
      Exception cause = new Exception();
      channel.cancel(cause);
      if (form.isOffer()) {
        assertThat(sender.result()).isFalse();
      } else {
        assertCancelled(sender.failure(), cause);
      }
      assertThat(drain(channel)).containsExactly(0);
    }
  }

  @ParameterizedTest
  @EnumSource
  default void cancelReleasesAWaitingReceiver(WaitStrategy strategy) {
    for (ReceiveForm form :
        List.of(
            ReceiveForm.RECEIVE,
            ReceiveForm.TIMED_RECEIVE,
            ReceiveForm.RECEIVE_SOME,
            ReceiveForm.TAKE)) {
      Channel<Integer> channel = create(1, strategy);
      Call<Integer> receiver = Call.start(() -> form.receive(channel)).waiting(strategy);
      Exception cause = new Exception();
      channel.cancel(cause);
      assertCancelled(receiver.failure(), cause);
    }
  }

  @Test
  default void theFirstCauseIsKeptThroughLaterCancelsAndCloses() {
    Channel<Integer> channel = holding(2, 1);
    Error first = new Error();
    channel.cancel(first);
    channel.cancel(new Exception());
    channel.close();
    assertCancelled(() -> channel.trySend(1), first);
    assertCancelled(() -> channel.receiveEach(message -> {}), first);
  }

  @Test
  default void aClosedChannelCanStillBeCancelled() {
    Channel<Integer> channel = holding(2, 1);
    channel.close();
    Exception cause = new Exception();
    channel.cancel(cause);
    assertCancelled(channel::receive, cause);
    assertCancelled(() -> channel.send(1), cause);
    assertThat(drain(channel)).containsExactly(0);
  }

  @Test
  default void aNullCauseThrowsAndCancelsNothing() {
    Channel<Integer> channel = channel(1);
    assertThatNullPointerException().isThrownBy(() -> channel.cancel(null));
    assertThat(fill(channel, 1).tryReceive()).isZero();
  }

  @Test
  @NeedsBackPressure
  default void cancelDuringTrafficLosesNoAcceptedMessage() {
    for (int round = 0; round < 20; round++) {
      Channel<Integer> channel = channel(1 + round % 5);
      Exception cause = new Exception();
      AtomicInteger accepted = new AtomicInteger();
      List<Integer> received = new ArrayList<>();
      Call<Void> sender =
          Call.run(
              () -> {
                while (true) {
                  channel.send(accepted.get());
                  accepted.incrementAndGet();
                }
              });
      Call<Void> receiver = Call.run(() -> channel.receiveEach(received::add));
      eventually("traffic flows", () -> accepted.get() > 10);
      channel.cancel(cause);
      assertCancelled(sender.failure(), cause);
      assertCancelled(receiver.failure(), cause);
      received.addAll(drain(channel));
      assertThat(received).isEqualTo(numbers(0, accepted.get()));
    }
  }
}
