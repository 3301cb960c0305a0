package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** What a select does on any channel, a user's own included. */
public interface SelectContract extends Subject {
  /** Receives from any, and answers with 1000 for each place along the list, plus the message. */
  static Select<Integer> fanIn(List<Channel<Integer>> channels) {
    Select<Integer> select = Select.create();
    for (int i : numbers(0, channels.size())) {
      select.onReceive(channels.get(i), message -> 1000 * i + message);
    }
    return select;
  }

  @Test
  @NeedsBackPressure
  default void readyClausesTakeTurnsAndOneIsCarriedOutEachTime() throws Exception {
    Channel<Integer> from = holding(4, 4);
    Channel<Integer> to = channel(4);
    Select<String> select =
        Select.<String>create()
            .onReceive(channel(1), message -> "empty")
            .onReceive(from, message -> "got")
            .onSend(holding(1, 1), 7, () -> "full")
            .onSend(to, 7, () -> "sent");
    for (int round = 1; round <= 4; round++) {
      assertThat(List.of(select.await(), select.await(Duration.ZERO)))
          .containsExactlyInAnyOrder("got", "sent");
      assertThat(List.of(from.size(), to.size())).containsExactly(4 - round, round);
    }
    assertThat(select.await(Duration.ZERO)).isNull();
  }

  @Test
  default void selectsThatAreUsedOnceFavourNoClause() throws Exception {
    List<Channel<Integer>> channels = List.of(holding(99, 99), holding(99, 99), holding(99, 99));
    Set<Integer> chosen = new HashSet<>();
    for (int i = 0; i < 99; i++) {
      chosen.add(fanIn(channels).await() / 1000);
    }
    assertThat(chosen).hasSize(3);
  }

  /** The odds that a fair select fails this are below one in a billion. */
  @Test
  default void idleClausesDoNotDecideBetweenReadyOnes() throws Exception {
    List<Channel<Integer>> channels =
        new ArrayList<>(List.of(holding(600, 600), holding(600, 600)));
    numbers(0, 8).forEach(i -> channels.add(channel(1)));
    for (int i = 0; i < 600; i++) {
      fanIn(channels).await();
    }
    assertThat(channels.get(0).size()).isBetween(220, 380);
  }

  @RepeatedTest(10) // The first turn is random.
  default void clausesKeepTheirTurnsAsThoseBetweenThemClose() throws Exception {
    List<Channel<Integer>> channels =
        numbers(0, 12).stream().map(i -> holding(9, i % 4 == 0 ? 9 : 2)).toList();
    channels.forEach(Channel::close);
    Select<Integer> select = fanIn(channels);
    List<Integer> lasting = new ArrayList<>();
    for (int i = 0; i < 3 * 9 + 9 * 2; i++) {
      int pick = select.await() / 1000;
      if (pick % 4 == 0) {
        lasting.add(pick);
      }
    }
    assertThat(lasting)
        .isEqualTo(numbers(0, 27).stream().map(i -> (lasting.get(0) + 4 * i) % 12).toList());
    assertClosed(select::await);
  }

  @Test
  @NeedsBackPressure
  default void anyClauseWakesAWaitingSelect() throws Exception {
    Channel<Integer> first = channel(1);
    Channel<Integer> second = channel(1);
    Channel<Integer> full = holding(1, 1);
    Select<Integer> select = fanIn(List.of(first, second, first)).onSend(full, 0, () -> -1);
    for (int round = 0; round < 3; round++) {
      Call<Integer> call = Call.start(select::await).parked();
      first.send(5);
      assertThat(call.result()).isIn(5, 2005);
      call = Call.start(() -> select.await(TimedBatchContract.EVER)).parked();
      second.send(6);
      assertThat(call.result()).isEqualTo(1006);
      call = Call.start(select::await).parked();
      assertThat(full.receive()).isZero();
      assertThat(call.result()).isEqualTo(-1);
    }
  }

  @Test
  @NeedsBackPressure
  default void aSelectThatTimesOutOrIsInterruptedHasMovedNothing() throws Exception {
    Channel<Integer> empty = channel(1);
    Channel<Integer> full = holding(1, 1);
    Select<Integer> select = fanIn(List.of(empty)).onSend(full, 9, () -> -1);
    for (long nanos : new long[] {Long.MIN_VALUE, 0, 1, 3_000_000}) {
      Duration timeout = Duration.ofNanos(nanos);
      assertTakesAtLeast(timeout, () -> assertThat(select.await(timeout)).isNull());
    }
    Call.run(() -> assertInterrupted(select::await)).parked().interrupt().result();
    empty.send(7);
    Thread.currentThread().interrupt();
    assertInterrupted(select::await);
    assertThat(drain(empty)).containsExactly(7);
    assertThat(drain(full)).containsExactly(0);
  }

  @Test
  default void aClosedClauseIsSkippedUntilNoneIsLeft() throws Exception {
    Channel<Integer> first = holding(2, 1);
    Channel<Integer> second = channel(1);
    Select<Integer> select = fanIn(List.of(first, second)).onSend(first, 9, () -> -1);
    first.close();
    assertThat(select.await()).isZero();
    assertThat(select.await(Duration.ofMillis(1))).isNull();
    Call<Integer> call = Call.start(select::await).parked();
    second.send(5);
    assertThat(call.result()).isEqualTo(1005);
    call = Call.start(select::await).parked();
    second.close();
    assertClosed(call.failure());
    assertClosed(() -> select.await(Duration.ZERO));
  }

  @Test
  @NeedsBackPressure
  default void aCancelEndsASelectWithItsCause() {
    Exception cause = new Exception();
    for (boolean sending : List.of(false, true)) {
      Channel<Integer> empty = channel(1);
      Channel<Integer> full = holding(1, 1);
      Select<Integer> select = fanIn(List.of(empty)).onSend(full, 9, () -> -1);
      Call<Integer> call = Call.start(select::await).parked();
      (sending ? full : empty).cancel(cause);
      assertCancelled(call.failure(), cause);
      assertCancelled(select::await, cause);
    }
  }

  @Test
  default void anActionRunsOnTheCallersThreadWithTheSidesFree() throws Exception {
    Channel<Integer> channel = channel(2);
    Select<List<Object>> select =
        Select.<List<Object>>create()
            .onReceive(
                channel,
                first -> List.of(Thread.currentThread(), Call.start(channel::receive).result()));
    Call<List<Object>> call = Call.start(select::await).parked();
    channel.trySendSome(new Integer[] {1, 2}, 0, 2);
    assertThat(call.result()).containsExactly(call.thread(), 2);
  }

  @Test
  default void whatAnActionThrowsIsNotTakenForAClose() throws Exception {
    ChannelClosedException thrown = new ChannelClosedException();
    List<Integer> seen = new ArrayList<>();
    Select<Integer> select =
        Select.<Integer>create()
            .onReceive(
                holding(2, 2),
                message -> {
                  seen.add(message);
                  throw thrown;
                });
    assertThatThrownBy(select::await).isSameAs(thrown);
    assertThatThrownBy(select::await).isSameAs(thrown);
    assertThat(seen).containsExactly(0, 1);
  }

  @Test
  default void anUntimedSelectLetsASmallForkJoinPoolGoOn() {
    Channel<Integer> channel = channel(1);
    Select<Integer> select = fanIn(List.of(channel(1), channel));
    new Wait("select", () -> assertThat(select.await()).isEqualTo(1007), () -> channel.send(7))
        .assertLetsItsPoolGoOn();
  }

  /** Two selects share two channels, and each is the other's only way to go on. */
  @Test
  @NeedsBackPressure
  default void twoSelectsPassEveryMessageOnce() {
    int count = 1500;
    List<Channel<Integer>> channels = List.of(channel(1), channel(2));
    Call<Void> sender =
        Call.run(
            () -> {
              for (int i = 0; i < count; i++) {
                Select<Object> select = Select.create();
                for (Channel<Integer> channel : channels) {
                  select.onSend(channel, i, () -> null);
                }
                select.await();
              }
              channels.forEach(Channel::close);
            });
    List<Integer> received = new ArrayList<>();
    Select<Boolean> select = Select.create();
    channels.forEach(channel -> select.onReceive(channel, received::add));
    Call.Action receive =
        () -> {
          while (true) {
            select.await();
          }
        };
    Call.awaitAll(List.of(sender, Call.run(() -> assertClosed(receive))));
    assertThat(received.stream().sorted().toList()).isEqualTo(numbers(0, count));
  }
}
