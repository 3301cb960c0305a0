package io.bchan.contracts.channel;

import static io.bchan.contracts.channel.TimedBatchContract.EVER;
import static io.bchan.contracts.channel.TimedBatchContract.untyped;
import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Wait;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When receiveBatch returns, and with what. */
public interface LingerContract extends Subject {
  static List<Integer> batch(Channel<Integer> from, int length, Duration linger)
      throws InterruptedException {
    Integer[] target = new Integer[length + 1];
    return Arrays.asList(target).subList(1, 1 + from.receiveBatch(target, 1, length, linger));
  }

  /** Starts a call on a channel that holds something, and returns once it waits for more. */
  static <T> Call<T> lingering(Channel<?> channel, Callable<T> body) {
    Call<T> call = Call.start(body);
    eventually("the first messages are taken", () -> channel.size() == 0);
    return call.parked();
  }

  @ParameterizedTest
  @CsvSource({"1,5", "2,7", "3,3", "7,50", "100,2", "100,50", "100,51", "100,700"})
  @NeedsBackPressure
  default void aBatchReturnsOnceItIsCompleteWhateverTheCapacity(int capacity, int length)
      throws Exception {
    Channel<Integer> channel = channel(capacity);
    for (int round = 0; round < 2; round++) {
      Call<List<Integer>> receiver = Call.start(() -> batch(channel, length, EVER)).parked();
      for (int i = 0; i < length - 1; i++) {
        channel.send(i);
      }
      receiver.parked();
      channel.send(length - 1);
      assertThat(receiver.result()).isEqualTo(numbers(0, length));
    }
  }

  @Test
  default void aBatchTakesNoMoreThanItsLength() throws Exception {
    Channel<Integer> channel = holding(5, 5);
    assertThat(batch(channel, 0, EVER)).isEmpty();
    assertThat(batch(channel, 2, EVER)).containsExactly(0, 1);
    assertThat(batch(channel, 9, Duration.ZERO)).containsExactly(2, 3, 4);
    assertThat(batch(channel, 9, Duration.ofSeconds(Long.MIN_VALUE))).isEmpty();
  }

  @Test
  default void atTheEndOfTheLingerItReturnsWhatHasCome() throws Exception {
    Duration linger = Duration.ofMillis(5);
    for (int held : new int[] {0, 2}) {
      Channel<Integer> channel = holding(50, held);
      assertTakesAtLeast(
          linger, () -> assertThat(batch(channel, 9, linger)).isEqualTo(numbers(0, held)));
    }
  }

  @Test
  @NeedsBackPressure
  default void theLingerRunsFromTheCallThoughMessagesKeepComing() throws Exception {
    Channel<Integer> channel = channel(1);
    Call<List<Integer>> receiver = Call.start(() -> batch(channel, 1 << 20, Duration.ofMillis(20)));
    int[] sent = {0};
    eventually(
        "the linger ends",
        () -> {
          sent[0] += channel.trySend(sent[0]) ? 1 : 0;
          return receiver.isDone();
        });
    assertThat(receiver.result()).isEqualTo(numbers(0, sent[0] - channel.size()));
  }

  @Test
  default void aCloseEndsABatchWithAllThatWasSent() throws Exception {
    Channel<Integer> channel = holding(50, 1);
    Call<List<Integer>> receiver = lingering(channel, () -> batch(channel, 9, EVER));
    channel.send(1);
    channel.close();
    assertThat(receiver.result()).containsExactly(0, 1);
    assertClosed(() -> batch(channel, 9, EVER));
  }

  @Test
  default void aCancelEndsABatchWithWhatIsInHand() {
    Channel<Integer> channel = holding(50, 2);
    Exception cause = new Exception();
    Call<List<Integer>> receiver = lingering(channel, () -> batch(channel, 9, EVER));
    channel.cancel(cause);
    assertThat(receiver.result()).containsExactly(0, 1);
    assertCancelled(() -> batch(channel, 9, EVER), cause);
  }

  @Test
  default void anInterruptEndsABatchWithAllThatWasSentAndKeepsTheFlag() throws Exception {
    Channel<Integer> channel = channel(50);
    Call.run(() -> assertInterrupted(() -> batch(channel, 9, EVER))).parked().interrupt().result();
    channel.send(0);
    Call<List<Integer>> receiver =
        lingering(
            channel,
            () -> {
              List<Integer> batch = batch(channel, 9, EVER);
              assertThat(Thread.interrupted()).as("the flag").isTrue();
              return batch;
            });
    channel.send(1);
    assertThat(receiver.interrupt().result()).containsExactly(0, 1);
  }

  @Test
  default void anEndlessLingerLetsASmallForkJoinPoolGoOn() {
    Channel<Integer> channel = holding(9, 1);
    Call.Action gather = () -> assertThat(batch(channel, 3, EVER)).containsExactly(0, 1, 2);
    new Wait("receiveBatch", gather, () -> channel.sendSome(new Integer[] {1, 2}, 0, 2))
        .assertLetsItsPoolGoOn();
  }

  @Test
  default void aMessageOfTheWrongTypeEndsABatchAndStays() throws Exception {
    Channel<Object> channel = untyped(holding(50, 1));
    Integer[] target = new Integer[2];
    Call<Integer> receiver = lingering(channel, () -> channel.receiveBatch(target, 0, 2, EVER));
    channel.send("text");
    assertThat(receiver.result()).isOne();
    assertThatThrownBy(() -> channel.receiveBatch(target, 0, 2, EVER))
        .isInstanceOf(ArrayStoreException.class);
    assertThat(drain(channel)).containsExactly("text");
  }
}
