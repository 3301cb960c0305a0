package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** sendSome and receiveSome with a timeout, and isClosed. */
public interface TimedBatchContract extends Subject {
  Duration EVER = ChronoUnit.FOREVER.getDuration();

  @Test
  @NeedsBackPressure
  default void aTimedBatchMovesWhatFitsAtOnce() throws Exception {
    for (Duration timeout : List.of(Duration.ZERO, Duration.ofSeconds(Long.MIN_VALUE), EVER)) {
      Channel<Integer> channel = holding(3, 1);
      assertThat(channel.sendSome(new Integer[] {null, 1, 2, 3}, 1, 3, timeout)).isEqualTo(2);
      assertThat(channel.sendSome(new Integer[0], 0, 0, timeout)).isZero();
      Integer[] target = new Integer[5];
      assertThat(channel.receiveSome(target, 1, 4, timeout)).isEqualTo(3);
      assertThat(channel.receiveSome(target, 0, 0, timeout)).isZero();
      assertThat(target).containsExactly(null, 0, 1, 2, null);
    }
  }

  @Test
  @NeedsBackPressure
  default void aTimedBatchThatTimesOutHasMovedNothing() throws Exception {
    Channel<Integer> empty = channel(2);
    Channel<Integer> full = holding(2, 2);
    for (long nanos : new long[] {-1, 0, 1, 3_000_000}) {
      Duration timeout = Duration.ofNanos(nanos);
      assertTakesAtLeast(
          timeout, () -> assertThat(full.sendSome(new Integer[] {8, 9}, 0, 2, timeout)).isZero());
      assertTakesAtLeast(
          timeout, () -> assertThat(empty.receiveSome(new Integer[2], 0, 2, timeout)).isZero());
      assertTakesAtLeast(
          timeout,
          () -> assertThat(untyped(empty).receiveSome(new Object[2], 0, 2, timeout)).isZero());
    }
    assertThat(drain(full)).containsExactly(0, 1);
    assertThat(full.tryReceive()).isNull();
  }

  @Test
  @NeedsBackPressure
  default void aTimedBatchWaitsForOneMessageOrOnePlace() throws Exception {
    Channel<Object> channel = untyped(channel(2));
    for (Object[] target : List.of(new Object[3], new Integer[3])) {
      Call<Integer> receiver = Call.start(() -> channel.receiveSome(target, 1, 2, EVER)).parked();
      channel.send(7);
      assertThat(receiver.result()).isOne();
      assertThat(target).containsExactly(null, 7, null);
    }
    channel.trySendSome(new Object[] {0, 1}, 0, 2);
    Call<Integer> sender =
        Call.start(() -> channel.sendSome(new Object[] {null, 2, 3}, 1, 2, EVER)).parked();
    assertThat(channel.receive()).isEqualTo(0);
    assertThat(sender.result()).isOne();
    assertThat(drain(channel)).containsExactly(1, 2);
  }

  @Test
  default void aBadTimedBatchThrowsAndMovesNothing() throws Exception {
    Channel<Object> channel = untyped(holding(3, 1));
    Object[] two = {8, null};
    assertThatNullPointerException().isThrownBy(() -> channel.sendSome(two, 0, 2, EVER));
    assertThatNullPointerException().isThrownBy(() -> channel.sendSome(two, 0, 1, null));
    assertThatNullPointerException().isThrownBy(() -> channel.receiveSome(two, 0, 1, null));
    assertThatNullPointerException().isThrownBy(() -> channel.receiveBatch(two, 0, 1, null));
    for (Call.Action call :
        List.<Call.Action>of(
            () -> channel.sendSome(two, 2, 1, EVER),
            () -> channel.receiveSome(two, 1, 2, EVER),
            () -> channel.receiveBatch(two, 0, -1, EVER))) {
      assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThat(drain(channel)).containsExactly(0);

    Call<Integer> receiver =
        Call.start(() -> channel.receiveSome(new String[1], 0, 1, EVER)).parked();
    channel.send(7);
    assertThat(receiver.failure()).isInstanceOf(ArrayStoreException.class);
    assertThat(drain(channel)).containsExactly(7);
  }

  @Test
  default void anInterruptOrACloseEndsATimedBatch() {
    Channel<Integer> channel = holding(2, 1);
    for (Call.Action call :
        List.<Call.Action>of(
            () -> channel.sendSome(new Integer[] {9}, 0, 1, Duration.ZERO),
            () -> channel.receiveSome(new Integer[1], 0, 1, Duration.ZERO),
            () -> channel.receiveBatch(new Integer[1], 0, 1, Duration.ZERO))) {
      Thread.currentThread().interrupt();
      assertInterrupted(call);
    }
    assertThat(drain(channel)).containsExactly(0);
    Call.Action receive = () -> channel.receiveSome(new Integer[1], 0, 1, EVER);
    Call.run(() -> assertInterrupted(receive)).parked().interrupt().result();
    Call<Void> receiver = Call.run(receive).parked();
    channel.close();
    assertClosed(receiver.failure());
  }

  @Test
  default void isClosedTellsOfACloseOrACancelThoughMessagesAreLeft() {
    for (int held = 0; held <= 2; held++) {
      Channel<Integer> closed = holding(2, held);
      Channel<Integer> cancelled = holding(2, held);
      assertThat(closed.isClosed()).isFalse();
      closed.close();
      cancelled.cancel(new Exception());
      assertThat(closed.isClosed()).isTrue();
      assertThat(cancelled.isClosed()).isTrue();
      assertThat(drain(closed)).hasSize(held);
    }
  }

  @SuppressWarnings("unchecked") // the channels take any array
  static Channel<Object> untyped(Channel<?> channel) {
    return (Channel<Object>) channel;
  }
}
