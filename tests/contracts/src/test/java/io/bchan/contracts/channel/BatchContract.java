package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The four batch calls. */
interface BatchContract extends Subject {
  /** Returns an empty channel whose next message goes to the given slot. */
  private <T> Channel<T> advanced(int capacity, int slot, T filler) {
    Channel<T> channel = create(capacity);
    for (int i = 0; i < slot; i++) {
      channel.trySend(filler);
      channel.tryReceive();
    }
    return channel;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @NeedsBackPressure
  default void batchesMoveAsManyAsFitAcrossTheWrap(boolean waiting) throws Exception {
    Integer[] source = numbers(0, 10).toArray(Integer[]::new);
    for (int start = 0; start <= 10; start++) {
      Channel<Integer> channel = advanced(5, start, -1);
      assertThat(waiting ? channel.sendSome(source, 1, 2) : channel.trySendSome(source, 1, 2))
          .isEqualTo(2);
      assertThat(waiting ? channel.sendSome(source, 3, 7) : channel.trySendSome(source, 3, 7))
          .isEqualTo(3);
      assertThat(channel.trySendSome(source, 0, 10)).isZero();

      Integer[] target = {-1, -1, -1, -1, -1, -1, -1, -1};
      assertThat(waiting ? channel.receiveSome(target, 1, 2) : channel.tryReceiveSome(target, 1, 2))
          .isEqualTo(2);
      assertThat(target).containsExactly(-1, 1, 2, -1, -1, -1, -1, -1);
      assertThat(waiting ? channel.receiveSome(target, 3, 5) : channel.tryReceiveSome(target, 3, 5))
          .isEqualTo(3);
      assertThat(channel.tryReceiveSome(target, 0, 8)).isZero();
      assertThat(target).containsExactly(-1, 1, 2, 3, 4, 5, -1, -1);
    }
    assertThat(List.of(source)).as("the source is only read").isEqualTo(numbers(0, 10));
  }

  @Test
  @NeedsBackPressure
  default void aBatchSeesAllTheRoomAndAllTheMessagesMadeSinceTheLastOne() {
    Channel<Integer> channel = holding(1000, 600);
    Integer[] batch = new Integer[2000];
    assertThat(channel.tryReceiveSome(batch, 0, 300)).isEqualTo(300);
    assertThat(channel.trySendSome(numbers(600, 2000).toArray(Integer[]::new), 0, 1400))
        .isEqualTo(700);
    assertThat(channel.tryReceiveSome(batch, 300, 1700)).isEqualTo(1000);
    assertThat(Arrays.asList(batch).subList(0, 1300)).isEqualTo(numbers(0, 1300));
  }

  @Test
  default void anEmptyBatchNeverWaits() throws Exception {
    Integer[] batch = new Integer[2];
    for (int held = 0; held <= 1; held++) {
      Channel<Integer> channel = holding(1, held);
      assertThat(channel.trySendSome(batch, 2, 0)).isZero();
      assertThat(channel.sendSome(batch, 2, 0)).isZero();
      assertThat(channel.tryReceiveSome(batch, 2, 0)).isZero();
      assertThat(channel.receiveSome(batch, 2, 0)).isZero();
      assertThat(channel.size()).isEqualTo(held);
    }
  }

  @ParameterizedTest
  @CsvSource({"-1,1", "0,-1", "0,4", "3,1", "4,0", "1,2147483647", "2147483647,2147483647"})
  default void aBadRangeThrowsAtOnceAndChangesNothing(int offset, int length) {
    Integer[] batch = {7, 8, 9};
    for (int held = 0; held <= 2; held++) {
      Channel<Integer> channel = holding(2, held);
      for (Call.Action call :
          List.<Call.Action>of(
              () -> channel.trySendSome(batch, offset, length),
              () -> channel.sendSome(batch, offset, length),
              () -> channel.tryReceiveSome(batch, offset, length),
              () -> channel.receiveSome(batch, offset, length))) {
        assertThatThrownBy(call::run).isInstanceOf(IndexOutOfBoundsException.class);
      }
      assertThat(drain(channel)).isEqualTo(numbers(0, held));
    }
    assertThat(batch).containsExactly(7, 8, 9);
  }

  @Test
  default void aNullArrayThrowsAtOnce() {
    assertThatNullPointerException().isThrownBy(() -> holding(1, 1).trySendSome(null, 0, 1));
    assertThatNullPointerException().isThrownBy(() -> holding(1, 1).sendSome(null, 0, 1));
    assertThatNullPointerException().isThrownBy(() -> channel(1).tryReceiveSome(null, 0, 1));
    assertThatNullPointerException().isThrownBy(() -> channel(1).receiveSome(null, 0, 1));
  }

  @Test
  default void aNullAmongThoseToBeSentSendsNone() {
    for (int start = 0; start < 8; start++) {
      for (int hole = 1; hole <= 4; hole++) {
        Channel<Integer> channel = advanced(4, start, -1);
        Integer[] source = {9, 9, 9, 9, 9};
        source[hole] = null;
        assertThatNullPointerException().isThrownBy(() -> channel.trySendSome(source, 1, 4));
        assertThatNullPointerException().isThrownBy(() -> channel.sendSome(source, 1, 4));
        assertThat(channel.size()).isZero();
        assertThat(channel.tryReceive()).isNull();
        assertThat(drain(fill(channel, 1))).containsExactly(0);
        assertThat(drain(fill(channel, 4))).containsExactly(0, 1, 2, 3);
      }
    }
  }

  @Test
  @NeedsBackPressure
  default void aNullThatWouldNotBeSentIsIgnored() {
    Channel<Integer> channel = channel(2);
    assertThat(channel.trySendSome(new Integer[] {null, 1, 2, null}, 1, 3)).isEqualTo(2);
    assertThat(drain(channel)).containsExactly(1, 2);
  }

  @Test
  @NeedsBackPressure
  default void aTargetOfTheWrongTypeTakesNone() {
    for (int start = 0; start < 8; start++) {
      for (int odd = 0; odd < 4; odd++) {
        Channel<Object> channel = advanced(4, start, "filler");
        Object[] messages = {"a", "b", "c", "d"};
        messages[odd] = 1;
        channel.trySendSome(messages, 0, 4);
        assertThatThrownBy(() -> channel.tryReceiveSome(new String[4], 0, 4))
            .isInstanceOf(ArrayStoreException.class);
        assertThatThrownBy(() -> channel.receiveSome(new String[4], 0, 4))
            .isInstanceOf(ArrayStoreException.class);
        assertThat(channel.trySend("e")).isFalse();
        assertThat(drain(channel)).containsExactly(messages);
      }
    }
  }

  @Test
  default void aBadBatchThatHadToWaitThrowsOnItsOwnThread() throws Exception {
    Channel<Integer> full = holding(1, 1);
    Call<Integer> sender = Call.start(() -> full.sendSome(new Integer[1], 0, 1));
    eventually("the sender waits or throws", () -> sender.isDone() || sender.isParked());
    assertThat(full.receive()).isZero();
    assertThat(sender.failure()).isInstanceOf(NullPointerException.class);
    assertThat(drain(fill(full, 1))).containsExactly(0);

    Channel<Object> empty = create(1);
    Call<Integer> receiver = Call.start(() -> empty.receiveSome(new String[1], 0, 1)).parked();
    empty.send(1);
    assertThat(receiver.failure()).isInstanceOf(ArrayStoreException.class);
    assertThat(empty.tryReceive()).isEqualTo(1);
  }

  @Test
  @NeedsBackPressure
  default void aWaitingBatchReturnsAsSoonAsOneMoves() throws Exception {
    Channel<Integer> channel = channel(3);
    Integer[] target = new Integer[3];
    Call<Integer> receiver = Call.start(() -> channel.receiveSome(target, 0, 3)).parked();
    channel.send(7);
    assertThat(receiver.result()).isOne();
    assertThat(target).containsExactly(7, null, null);

    fill(channel, 3);
    Call<Integer> sender =
        Call.start(() -> channel.sendSome(new Integer[] {3, 4, 5}, 0, 3)).parked();
    assertThat(channel.receive()).isZero();
    assertThat(sender.result()).isOne();
    assertThat(drain(channel)).containsExactly(1, 2, 3);
  }
}
