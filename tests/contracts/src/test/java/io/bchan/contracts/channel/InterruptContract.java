package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Interrupts, before a call and during it. */
interface InterruptContract extends Subject {
  @Test
  default void aWaitingFormThrowsOnEntryEvenIfItNeedNotWait() {
    Channel<Integer> channel = holding(2, 1);
    List<Call.Action> calls = new ArrayList<>();
    SendForm.WAITING.forEach(form -> calls.add(() -> form.send(channel, 9)));
    ReceiveForm.WAITING.forEach(form -> calls.add(() -> form.receive(channel)));
    calls.add(() -> channel.send(9, Duration.ZERO));
    calls.add(() -> channel.receive(Duration.ZERO));
    calls.add(() -> channel.sendSome(new Integer[0], 0, 0));
    calls.add(() -> channel.receiveSome(new Integer[0], 0, 0));
    calls.add(() -> channel.receiveEach(message -> {}));
    for (Call.Action call : calls) {
      Thread.currentThread().interrupt();
      assertInterrupted(call);
    }
    assertThat(drain(channel)).containsExactly(0);
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void anInterruptedSenderHasSentNothing(WaitStrategy strategy) {
    Channel<Integer> channel = create(1, strategy);
    for (SendForm form : SendForm.WAITING) {
      fill(channel, 1);
      Call.run(() -> assertInterrupted(() -> form.send(channel, 9)))
          .waiting(strategy)
          .interrupt()
          .result();
      assertThat(channel.tryReceive()).isZero();
      assertThat(channel.tryReceive()).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  default void anInterruptedReceiverHasTakenNothing(WaitStrategy strategy) {
    Channel<Integer> channel = create(1, strategy);
    for (ReceiveForm form : ReceiveForm.WAITING) {
      Call.run(() -> assertInterrupted(() -> form.receive(channel)))
          .waiting(strategy)
          .interrupt()
          .result();
      assertThat(fill(channel, 1).tryReceive()).isZero();
    }
  }

  @Test
  @NeedsBackPressure
  default void callsThatDoNotWaitIgnoreAndKeepTheFlag() throws Exception {
    Channel<Integer> channel = channel(3);
    Thread.currentThread().interrupt();
    for (SendForm form : SendForm.TRYING) {
      assertThat(form.send(channel, 7)).isTrue();
    }
    assertThat(channel.trySend(8)).isFalse();
    assertThat(channel.toString()).contains("7, 7, 7");
    for (ReceiveForm form : ReceiveForm.TRYING) {
      assertThat(form.receive(channel)).isEqualTo(7);
    }
    assertThat(channel.tryReceive()).isNull();
    channel.close();
    channel.cancel(new Exception());
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  default void anInterruptThatRacesWithAMessageLosesNeither() throws Exception {
    for (int round = 0; round < 40; round++) {
      Channel<Integer> channel = channel(1);
      AtomicBoolean interrupted = new AtomicBoolean();
      Call<List<Integer>> receiver =
          Call.start(
                  () -> {
                    try {
                      Integer message = channel.receive();
                      eventually("the interrupt is made", interrupted::get);
                      assertThat(Thread.interrupted()).as("the flag is kept").isTrue();
                      return List.of(message);
                    } catch (InterruptedException e) {
                      return List.<Integer>of();
                    }
                  })
              .parked();
      if (round % 2 == 0) {
        channel.send(7);
        receiver.interrupt();
      } else {
        receiver.interrupt();
        channel.send(7);
      }
      interrupted.set(true);
      List<Integer> all = new ArrayList<>(receiver.result());
      all.addAll(drain(channel));
      assertThat(all).containsExactly(7);
    }
  }
}
