package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Waking and timeouts. */
interface WaitingContract extends Subject {
  @ParameterizedTest
  @EnumSource
  default void everySendWakesEveryKindOfReceiver(WaitStrategy strategy) throws Exception {
    Channel<Integer> channel = create(2, strategy);
    for (SendForm send : SendForm.values()) {
      for (ReceiveForm receive : ReceiveForm.WAITING) {
        Call<Integer> receiver = Call.start(() -> receive.receive(channel)).waiting(strategy);
        assertThat(send.send(channel, 7)).isTrue();
        assertThat(receiver.result()).as("%s after %s", receive, send).isEqualTo(7);
      }
    }
    assertThat(channel.size()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void everyReceiveWakesEveryKindOfSender(WaitStrategy strategy) throws Exception {
    Channel<Integer> channel = fill(create(2, strategy), 2);
    int oldest = 0;
    for (ReceiveForm receive : ReceiveForm.values()) {
      for (SendForm send : SendForm.WAITING) {
        int message = oldest + 2;
        Call<Boolean> sender = Call.start(() -> send.send(channel, message)).waiting(strategy);
        assertThat(receive.receive(channel)).isEqualTo(oldest++);
        assertThat(sender.result()).as("%s after %s", send, receive).isTrue();
      }
    }
    assertThat(drain(channel)).containsExactly(oldest, oldest + 1);
  }

  @Test
  @NeedsBackPressure
  default void oneFreeSlotInALargeChannelReleasesTheSender() throws Exception {
    Channel<Integer> channel = holding(4096, 4096);
    Call<Void> sender = Call.run(() -> channel.send(4096)).parked();
    assertThat(channel.receive()).isZero();
    sender.result();
    assertThat(channel.size()).isEqualTo(4096);
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void timeoutsNeverEndEarlyEvenAfterStrayUnparks(WaitStrategy strategy) {
    Channel<Integer> empty = create(1, strategy);
    Channel<Integer> full = fill(create(1, strategy), 1);
    Call<Void> waiter =
        Call.run(
            () -> {
              for (long nanos : new long[] {1, 30_000, 999_999, 5_000_000}) {
                Duration timeout = Duration.ofNanos(nanos);
                assertTakesAtLeast(timeout, () -> assertThat(empty.receive(timeout)).isNull());
                assertTakesAtLeast(timeout, () -> assertThat(full.send(9, timeout)).isFalse());
              }
            });
    eventually(
        "the timeouts pass",
        () -> {
          LockSupport.unpark(waiter.thread());
          return waiter.isDone();
        });
    waiter.result();
    assertThat(drain(full)).containsExactly(0);
    assertThat(full.tryReceive()).as("a timed-out send stays unsent").isNull();
    assertThat(drain(fill(empty, 1))).as("a timed-out receive takes nothing").containsExactly(0);
  }

  @Test
  default void aStrayUnparkDoesNotEndAWait() throws Exception {
    Channel<Integer> channel = channel(1);
    Call<Integer> receiver = Call.start(channel::receive).parked();
    for (int i = 0; i < 5; i++) {
      LockSupport.unpark(receiver.thread());
      Thread.sleep(1);
    }
    receiver.parked();
    channel.send(7);
    assertThat(receiver.result()).isEqualTo(7);
  }

  @Test
  @NeedsBackPressure
  default void aTimeoutOfZeroOrLessTriesOnce() throws Exception {
    Channel<Integer> channel = channel(1);
    for (Duration timeout :
        List.of(
            Duration.ZERO,
            Duration.ofNanos(-1),
            Duration.ofNanos(Long.MIN_VALUE),
            Duration.ofSeconds(Long.MIN_VALUE))) {
      assertThat(channel.receive(timeout)).isNull();
      assertThat(channel.send(1, timeout)).isTrue();
      assertThat(channel.send(2, timeout)).isFalse();
      assertThat(channel.receive(timeout)).isOne();
    }
  }

  @Test
  @NeedsBackPressure
  default void aHugeTimeoutWaitsForTheMessage() throws Exception {
    Channel<Integer> channel = channel(1);
    for (Duration timeout :
        List.of(
            Duration.ofNanos(Long.MAX_VALUE),
            Duration.ofNanos(Long.MAX_VALUE - 1),
            Duration.ofMillis(Long.MAX_VALUE),
            ChronoUnit.FOREVER.getDuration())) {
      Call<Integer> receiver = Call.start(() -> channel.receive(timeout)).parked();
      channel.send(1);
      assertThat(receiver.result()).isOne();

      channel.send(2);
      Call<Boolean> sender = Call.start(() -> channel.send(3, timeout)).parked();
      assertThat(channel.receive()).isEqualTo(2);
      assertThat(sender.result()).isTrue();
      assertThat(channel.receive()).isEqualTo(3);
    }
  }

  @Test
  default void aNullTimeoutThrowsAndMovesNothing() {
    Channel<Integer> channel = holding(2, 1);
    assertThatNullPointerException().isThrownBy(() -> channel.send(1, null));
    assertThatNullPointerException().isThrownBy(() -> channel.receive(null));
    assertThat(drain(channel)).containsExactly(0);
  }

  /** Both sides pause and time out at random, on the scale of the spin before a park. */
  @ParameterizedTest
  @EnumSource(names = {"SPIN_THEN_PARK", "PARK"})
  @NeedsBackPressure
  default void aMessageThatLandsAsTheWaiterParksOrTimesOutArrivesOnce(WaitStrategy strategy) {
    Channel<Integer> channel = create(1, strategy);
    int count = 400;
    Call<Void> sender =
        Call.run(
            () -> {
              Random random = new Random(1);
              for (int i = 0; i < count; i++) {
                LockSupport.parkNanos(random.nextInt(-50_000, 100_000));
                if (!channel.send(i, Duration.ofNanos(random.nextInt(100_000)))) {
                  channel.send(i);
                }
              }
            });
    Call<Void> receiver =
        Call.run(
            () -> {
              Random random = new Random(2);
              for (int i = 0; i < count; i++) {
                LockSupport.parkNanos(random.nextInt(-50_000, 100_000));
                Integer message = channel.receive(Duration.ofNanos(random.nextInt(100_000)));
                assertThat(message != null ? message : channel.receive()).isEqualTo(i);
              }
            });
    Call.awaitAll(List.of(sender, receiver));
    assertThat(channel.tryReceive()).isNull();
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIN", "YIELD"})
  default void theBusyStrategiesNeverPark(WaitStrategy strategy) throws Exception {
    Channel<Integer> channel = create(1, strategy);
    Call<Integer> receiver = Call.start(channel::receive);
    for (int i = 0; i < 10; i++) {
      Thread.sleep(1);
      assertThat(receiver.thread().getState())
          .isNotIn(Thread.State.WAITING, Thread.State.TIMED_WAITING);
    }
    channel.send(7);
    assertThat(receiver.result()).isEqualTo(7);
  }
}
