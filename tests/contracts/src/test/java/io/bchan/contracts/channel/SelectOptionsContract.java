package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Sink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A select's inOrder, onClose and onlyIf. */
interface SelectOptionsContract extends Subject {
  private static Select<String> receiving(List<Channel<Integer>> channels) {
    Select<String> select = Select.create();
    for (int i = 0; i < channels.size(); i++) {
      char name = (char) ('a' + i);
      select.onReceive(channels.get(i), message -> name + "" + message);
    }
    return select;
  }

  private static List<String> take(Select<String> select, int count) throws Exception {
    List<String> results = new ArrayList<>();
    while (results.size() < count) {
      results.add(select.await());
    }
    return results;
  }

  @Test
  default void inOrderTheFirstReadyClauseWins() throws Exception {
    List<Channel<Integer>> channels = List.of(channel(2), holding(2, 2), holding(2, 2));
    Select<String> select = receiving(channels).inOrder();
    assertThat(take(select, 3)).containsExactly("b0", "b1", "c0");
    channels.get(1).send(5);
    channels.get(0).send(6);
    assertThat(take(select, 3)).containsExactly("a6", "b5", "c1");
  }

  @Test
  default void inOrderMeansTheOrderOfAddingEvenAfterClosesAndTurns() throws Exception {
    List<Channel<Integer>> channels = Stream.generate(() -> channel(2)).limit(5).toList();
    Select<String> select = receiving(channels);
    channels.subList(1, 4).forEach(Channel::close);
    assertThat(select.await(Duration.ZERO)).isNull();
    channels.get(0).send(0);
    assertThat(select.await()).isEqualTo("a0");
    assertThat(select.await(Duration.ZERO)).isNull();

    fill(channels.get(0), 2);
    fill(channels.get(4), 2);
    assertThat(take(select.inOrder(), 4)).containsExactly("a0", "a1", "e0", "e1");
  }

  @Test
  default void inOrderABusyLockIsNoReasonToTakeALaterClause() throws Exception {
    Channel<Integer> urgent = holding(2, 2);
    Select<String> select = receiving(List.of(urgent, holding(1, 1))).inOrder();
    if (kind().receivers(2) == 1) {
      assertThat(select.await()).isEqualTo("a0");
      return;
    }
    List<Call<String>> call = new ArrayList<>();
    // On a guarded side, a sink runs with the lock held.
    Sink<Integer> slow =
        new Sink<>(
            message -> {
              call.add(Call.start(select::await));
              eventually("it ends or parks", () -> call.get(0).isDone() || call.get(0).isParked());
            });
    urgent.asQueue().drainTo(slow, 1);
    assertThat(call.get(0).result()).isEqualTo("a1");
  }

  @Test
  default void onCloseIsChosenOnceAfterTheLastMessage() throws Exception {
    Channel<Integer> channel = holding(2, 2);
    channel.close();
    Select<String> select = receiving(List.of(channel)).onClose(channel, () -> "closed");
    assertThat(take(select, 3)).containsExactly("a0", "a1", "closed");
    assertClosed(select::await);
  }

  @Test
  default void onCloseIsWokenByTheClose() {
    Channel<Integer> channel = channel(1);
    Call<String> call = Call.start(Select.<String>create().onClose(channel, () -> "closed")::await);
    call.parked();
    channel.close();
    assertThat(call.result()).isEqualTo("closed");
  }

  @Test
  default void onCloseTakesNothingAndSeesAnotherThreadTakeTheLast() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    Select<String> select = Select.<String>create().onClose(channel, () -> "closed");
    assertThat(select.await(Duration.ofMillis(1))).isNull();
    channel.close();
    Call<String> call = Call.start(select::await).parked();
    assertThat(channel.receive()).isZero();
    assertThat(call.result()).isEqualTo("closed");
  }

  @Test
  default void onCloseThrowsAtACancel() {
    Channel<Integer> channel = holding(1, 1);
    Call<String> call = Call.start(Select.<String>create().onClose(channel, () -> "closed")::await);
    call.parked();
    Exception cause = new Exception();
    channel.cancel(cause);
    assertCancelled(call.failure(), cause);
  }

  @Test
  default void aConditionIsAskedOnceInEachAwaitAndLeavesItsClauseOut() throws Exception {
    Channel<Integer> other = channel(1);
    AtomicInteger asked = new AtomicInteger();
    Select<String> select =
        receiving(List.of(other, holding(1, 1))).onlyIf(() -> asked.incrementAndGet() > 1);
    Call<String> call = Call.start(select::await).parked();
    other.send(5);
    assertThat(call.result()).isEqualTo("a5");
    assertThat(asked).hasValue(1);
    assertThat(select.await()).isEqualTo("b0");
    assertThat(asked).hasValue(2);
  }

  @Test
  default void aClauseNeedsAllItsConditions() throws Exception {
    for (int wrong = 0; wrong < 3; wrong++) {
      boolean first = wrong != 0;
      boolean second = wrong != 1;
      Select<String> select =
          receiving(List.of(holding(1, 1))).onlyIf(() -> first).onlyIf(() -> second);
      assertThat(select.await(Duration.ZERO)).isEqualTo(first && second ? "a0" : null);
    }
  }

  @Test
  default void aCancelCountsOnlyWhileItsClauseIsEnabled() throws Exception {
    Channel<Integer> cancelled = channel(1);
    AtomicBoolean enabled = new AtomicBoolean();
    Select<String> select = receiving(List.of(holding(2, 1), cancelled)).onlyIf(enabled::get);
    Exception cause = new Exception();
    cancelled.cancel(cause);
    assertThat(select.await()).isEqualTo("a0");
    enabled.set(true);
    assertCancelled(select::await, cause);
  }

  @Test
  default void aSelectThatCouldNeverEndSaysSo() throws Exception {
    assertThatIllegalStateException().isThrownBy(() -> Select.create().onlyIf(() -> true));
    Select<String> disabled = receiving(List.of(holding(1, 1))).onlyIf(() -> false);
    assertThat(disabled.await(Duration.ofMillis(1))).isNull();
    assertThat(Call.start(disabled::await).failure())
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessageContaining("onlyIf");

    Channel<Integer> last = channel(1);
    Call<String> call = Call.start(disabled.onReceive(last, message -> "")::await).parked();
    last.close();
    assertThat(call.failure()).as("no clean end").isExactlyInstanceOf(IllegalStateException.class);
  }
}
