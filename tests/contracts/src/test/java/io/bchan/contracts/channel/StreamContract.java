package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** A channel as a loop or a stream. */
interface StreamContract extends Subject {
  @Test
  default void receiveOrNullWaitsAndIsNullOnlyAtTheEnd() throws Exception {
    Channel<Integer> channel = channel(2);
    Call<Integer> waiting = Call.start(channel::receiveOrNull).parked();
    channel.send(7);
    assertThat(waiting.result()).isEqualTo(7);
    waiting = Call.start(channel::receiveOrNull).parked();
    channel.close();
    assertThat(waiting.result()).isNull();
  }

  @Test
  default void aLoopAndAStreamGetEverythingAndEndWithTheClose() {
    Channel<Integer> looped = holding(3, 3);
    looped.close();
    Iterator<Integer> messages = looped.untilClosed().iterator();
    assertThat(messages.hasNext()).isTrue();
    assertThat(messages.hasNext()).isTrue();
    assertThat(looped.size()).isEqualTo(2);
    assertThat(List.of(messages.next(), messages.next(), messages.next())).isEqualTo(numbers(0, 3));
    assertThat(messages.hasNext()).isFalse();
    assertThatThrownBy(messages::next).isInstanceOf(NoSuchElementException.class);

    Channel<Integer> streamed = holding(3, 3);
    streamed.close();
    assertThat(streamed.asStream().toList()).isEqualTo(numbers(0, 3));
  }

  @Test
  default void aBreakOrALimitLosesNothing() {
    Channel<Integer> channel = holding(10, 10);
    for (int message : channel.untilClosed()) {
      if (message == 1) {
        break;
      }
    }
    assertThat(channel.asStream().limit(0).toList()).isEmpty();
    assertThat(channel.asStream().limit(2).toList()).containsExactly(2, 3);
    assertThat(channel.asStream().parallel().limit(2).toList()).containsExactly(4, 5);
    assertThat(channel.asStream().findFirst()).contains(6);
    assertThat(channel.untilClosed().spliterator().trySplit()).isNull();
    assertThat(drain(channel)).containsExactly(7, 8, 9);
  }

  @Test
  default void aLoopOverACancelledChannelThrows() {
    Channel<Integer> channel = holding(2, 1);
    Exception cause = new Exception();
    channel.cancel(cause);
    assertCancelled(channel::receiveOrNull, cause);
    assertCancelled(() -> channel.untilClosed().forEach(message -> {}), cause);
    assertCancelled(() -> channel.asStream().forEach(message -> {}), cause);
  }

  @Test
  default void anInterruptedLoopKeepsTheFlagAndTheMessage() {
    Channel<Integer> channel = holding(2, 1);
    for (Call.Action loop :
        List.<Call.Action>of(
            channel.untilClosed().iterator()::next,
            () -> channel.asStream().forEach(message -> {}))) {
      Thread.currentThread().interrupt();
      Throwable thrown = catchThrowable(loop::run);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown).isInstanceOf(CancellationException.class);
    }
    assertThat(drain(channel)).containsExactly(0);
  }
}
