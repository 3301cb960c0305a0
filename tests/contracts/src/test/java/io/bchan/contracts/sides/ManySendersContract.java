package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sending side for many threads. */
public interface ManySendersContract extends Subject {
  /** Blocks a sender for each of 1 ... count in turn, by every form that keeps its turn. */
  static List<Call<Boolean>> lineUp(Channel<Integer> full, int count) {
    return numbers(1, count + 1).stream()
        .map(
            i ->
                Call.start(() -> SendForm.IN_TURN.get(i % SendForm.IN_TURN.size()).send(full, i))
                    .parked())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"SPIN_THEN_PARK,6", "PARK,6", "SPIN_THEN_PARK,150"})
  default void blockedSendersAreServedInTheOrderInWhichTheyCame(WaitStrategy strategy, int count)
      throws Exception {
    Channel<Integer> channel = fill(create(1, strategy), 1);
    List<Call<Boolean>> senders = lineUp(channel, count);
    for (int i = 0; i <= count; i++) {
      assertThat(channel.receive()).isEqualTo(i);
    }
    senders.forEach(sender -> assertThat(sender.result()).isTrue());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  default void aSenderThatLeavesTheLineDoesNotDisturbIt(int leaver) throws Exception {
    Channel<Integer> channel = holding(1, 1);
    List<Call<Boolean>> senders = lineUp(channel, 4);
    assertThat(senders.get(leaver - 1).interrupt().failure())
        .isInstanceOf(InterruptedException.class);
    assertThat(channel.send(9, Duration.ofMillis(1))).isFalse();
    Call.run(() -> channel.send(5)).parked();
    for (int i = 0; i <= 5; i++) {
      if (i != leaver) {
        assertThat(channel.receive()).isEqualTo(i);
      }
    }
  }

  @Test
  default void roomMeantForAnInterruptedSenderGoesToTheNext() throws Exception {
    for (int round = 0; round < 20; round++) {
      Channel<Integer> channel = holding(1, 1);
      List<Call<Boolean>> senders = lineUp(channel, 2);
      senders.get(0).interrupt();
      assertThat(channel.receive()).isZero();
      if (channel.receive() == 1) {
        assertThat(senders.get(0).result()).isTrue();
        assertThat(channel.receive()).isEqualTo(2);
      } else {
        assertThat(senders.get(0).failure()).isInstanceOf(InterruptedException.class);
      }
      assertThat(senders.get(1).result()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"true,3", "false,3", "true,80", "false,80"})
  default void closeOrCancelReleasesEveryBlockedSender(boolean close, int count) {
    Channel<Integer> channel = holding(1, 1);
    List<Call<Void>> senders =
        numbers(0, count).stream().map(i -> Call.run(() -> channel.send(i)).parked()).toList();
    Exception cause = new Exception();
    if (close) {
      channel.close();
      senders.forEach(sender -> assertClosed(sender.failure()));
    } else {
      channel.cancel(cause);
      senders.forEach(sender -> assertCancelled(sender.failure(), cause));
    }
    assertThat(drain(channel)).containsExactly(0);
  }

  @Test
  default void aSendThatRacesWithCloseIsReceivedOrRefusedButNotBoth() {
    for (int round = 0; round < 30; round++) {
      Channel<Integer> channel = channel(round % 2 == 0 ? 2 : 500);
      AtomicInteger next = new AtomicInteger();
      Queue<Integer> accepted = new ConcurrentLinkedQueue<>();
      List<Integer> received = new ArrayList<>();
      List<Call<Void>> calls = new ArrayList<>();
      calls.add(Call.run(() -> channel.receiveEach(received::add)));
      for (int i = 0; i < 3; i++) {
        calls.add(
            Call.run(
                () ->
                    assertClosed(
                        () -> {
                          while (true) {
                            int message = next.getAndIncrement();
                            if (message == 40) {
                              channel.close();
                            }
                            channel.send(message);
                            accepted.add(message);
                          }
                        })));
      }
      Call.awaitAll(calls);
      assertThat(received.stream().sorted().toList())
          .isEqualTo(accepted.stream().sorted().toList());
    }
  }

  @Test
  default void contentionNeverFailsATrySendNorClearsTheFlag() {
    int each = 2000;
    Channel<Integer> channel = channel(4 * each);
    Call.awaitAll(
        Stream.generate(
                () ->
                    Call.run(
                        () -> {
                          Thread.currentThread().interrupt();
                          fill(channel, each);
                          assertThat(Thread.interrupted()).isTrue();
                        }))
            .limit(4)
            .toList());
    assertThat(channel.size()).isEqualTo(4 * each);
    assertThat(channel.trySend(0)).isFalse();
  }
}
