package io.bchan.contracts.channel;

import static io.bchan.contracts.channel.LingerContract.batch;
import static io.bchan.contracts.channel.LingerContract.lingering;
import static io.bchan.contracts.channel.SelectContract.fanIn;
import static io.bchan.contracts.channel.TimedBatchContract.EVER;
import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Parks;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** What selects and lingering batches cost on this library's channels, which wake them. */
interface WakingContract extends Subject {
  /** More messages than make a ring give up its fences. */
  @Test
  default void aLingeringBatchSleepsUntilItIsComplete() throws Exception {
    Channel<Integer> channel = holding(1024, 1);
    Call<List<Integer>> receiver = lingering(channel, () -> batch(channel, 400, EVER));
    long parks = Parks.of(receiver.thread());
    for (int i = 1; i < 399; i++) {
      channel.send(i);
      LockSupport.parkNanos(i % 20 == 0 ? 100_000 : 0);
    }
    assertThat(Parks.of(receiver.thread()) - parks).as("allowing for a stale permit").isLessThan(2);
    channel.send(399);
    assertThat(receiver.result()).isEqualTo(numbers(0, 400));
  }

  /** At a capacity of 8, a turn is of three messages. */
  @Test
  @NeedsBackPressure
  default void fullChannelsWithParkedSendersTakeLongerTurns() throws Exception {
    List<Integer> picks = picksAmongFull(List.of(), 18);
    assertThat(picks)
        .isEqualTo(numbers(0, 18).stream().map(i -> (picks.get(0) + i / 3) % 3).toList());
  }

  @Test
  @NeedsBackPressure
  default void aLongerTurnKeepsNoOtherClauseWaiting() throws Exception {
    List<Integer> picks = picksAmongFull(List.of(holding(99, 99)), 36);
    assertThat(picks).contains(0, 1, 2);
    for (int i = 0; i + 3 <= picks.size(); i++) {
      assertThat(picks.subList(i, i + 3)).as("from %d in %s", i, picks).contains(3);
    }
  }

  /** Selects among three channels, which are full again each time, and then the others. */
  private List<Integer> picksAmongFull(List<Channel<Integer>> others, int count) throws Exception {
    List<Channel<Integer>> channels = new ArrayList<>();
    List<Call<Void>> senders = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Channel<Integer> channel = holding(8, 8);
      channels.add(channel);
      senders.add(Call.run(() -> channel.send(0)).parked());
    }
    channels.addAll(others);
    Select<Integer> select = fanIn(channels);
    List<Integer> picks = new ArrayList<>();
    while (picks.size() < count) {
      int pick = select.await() / 1000;
      picks.add(pick);
      if (pick < 3) {
        senders.get(pick).result();
        senders.set(pick, Call.run(() -> channels.get(pick).send(0)).parked());
      }
    }
    senders.forEach(sender -> sender.interrupt().failure());
    return picks;
  }

  @Test
  default void aLingeringBatchEmptiesAChannelThatIsHalfFull() throws Exception {
    Channel<Integer> channel = holding(10, 1);
    Call<List<Integer>> receiver = lingering(channel, () -> batch(channel, 400, EVER));
    Checks.fill(channel, 5);
    Checks.eventually("the five are taken", () -> channel.size() == 0);
    assertThat(receiver.interrupt().result()).hasSize(6);
  }

  @Test
  @NeedsBackPressure
  default void aSelectWakesParkedSendersInTurnAndMeanwhileServesTheRest() throws Exception {
    List<Channel<Integer>> channels =
        List.of(holding(8, 8), holding(99, 90), holding(8, 8), holding(8, 8));
    for (int i : List.of(0, 2, 3)) {
      Call.run(() -> channels.get(i).send(8)).parked();
    }
    Select<Integer> select = fanIn(channels);
    StringBuilder order = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      order.append(select.await() / 1000);
    }
    assertThat(order.toString()).contains("0", "2", "3");
    assertThat(order.toString().split("1", -1)).allMatch(between -> between.length() <= 3);
    String firstRun = order.toString().replace("1", "").substring(0, 3);
    assertThat(firstRun).as(order.toString()).isIn("000", "222", "333");
  }

  @Test
  @NeedsBackPressure
  default void anIdleSelectParksOnce() throws Exception {
    Select<Integer> select =
        fanIn(List.of(channel(1), channel(1))).onSend(holding(1, 1), 9, () -> 0);
    Parks.assertOneForEach("select", () -> select.await(Duration.ofMillis(3)));
    Call<Integer> untimed = Call.start(select::await).parked();
    assertThat(untimed.thread().getState()).isEqualTo(Thread.State.WAITING);
  }

  @Test
  default void aCancelEndsASelectThoughAnotherClauseIsReadyOrItsOwnWasClosed() {
    Exception cause = new Exception();
    Channel<Integer> closed = channel(1);
    Channel<Integer> open = channel(1);
    closed.close();
    Select<Integer> select = fanIn(List.of(closed, open));
    Call<Integer> call = Call.start(select::await).parked();
    closed.cancel(cause);
    assertCancelled(call.failure(), cause);
    open.trySend(7);
    for (int turn = 0; turn < 2; turn++) {
      assertCancelled(select::await, cause);
    }
  }

  @Test
  default void aSelectLetsGoOfAClosedChannelAndItsActionEvenWhileItWaits() throws Exception {
    Channel<Integer> open = channel(1);
    Select<Integer> select = fanIn(List.of(open));
    Map<String, Reference<?>> gone = new HashMap<>();
    addClosedChannel(select, gone);
    Call<Integer> call = Call.start(select::await).parked();
    assertCollected(gone, select);
    open.send(7);
    assertThat(call.result()).isEqualTo(7);
  }

  @Test
  default void aCancelIsNotForgottenWithItsChannel() throws Exception {
    Exception cause = new Exception();
    Channel<Integer> open = channel(1);
    Select<Integer> select = fanIn(List.of(open));
    Map<String, Reference<?>> gone = new HashMap<>();
    addClosedChannel(select, gone).cancel(cause);
    assertCollected(gone, select);
    open.send(7);
    assertCancelled(select::await, cause);
  }

  private Channel<Integer> addClosedChannel(Select<Integer> select, Map<String, Reference<?>> gone)
      throws InterruptedException {
    Channel<Integer> closed = channel(1);
    gone.put("the closed channel", new WeakReference<>(closed));
    select.onReceive(closed, message -> closed.size()).onSend(closed, 1, closed::size);
    closed.close();
    assertThat(select.await(Duration.ZERO)).isNull();
    return closed;
  }

  @Test
  default void aCancelOfAnyClauseIsSeenAtOnceWhetherItCameBeforeTheClauseOrAfter()
      throws Exception {
    Exception cause = new Exception();
    for (boolean before : List.of(false, true)) {
      Select<Integer> select = fanIn(numbers(0, 20).stream().map(i -> holding(2, 2)).toList());
      Channel<Integer> last = channel(1);
      assertThat(fanIn(List.of(last)).await(Duration.ZERO)).isNull();
      select.await();
      if (before) {
        last.cancel(cause);
        select.await();
      }
      select.onReceive(last, message -> -1);
      if (!before) {
        select.await();
        last.cancel(cause);
      }
      assertCancelled(select::await, cause);
    }
  }

  @Test
  default void aReusedSelectAndABatchAllocateNothing() throws Exception {
    Channel<Integer> channel = channel(100);
    Channel<Integer> closed = channel(1);
    closed.close();
    Select<Integer> select = fanIn(List.of(channel, closed, channel(1)));
    Integer[] batch = new Integer[4];
    Duration second = Duration.ofSeconds(1);
    Duration instant = Duration.ofNanos(30_000);
    Allocation.assertAtMost(
        3 * kind().bytesPerMessage(),
        200,
        () -> {
          channel.trySend(1);
          select.await();
          channel.trySend(1);
          select.await(second);
          channel.trySend(1);
          channel.receiveBatch(batch, 0, 4, instant);
        });
  }

  @Test
  default void aSelectLeavesNothingBehind() throws Exception {
    Channel<Object> channel = create(1);
    Channel<Object> idle = create(1);
    Select<Object> select = Select.create().onReceive(channel, m -> 1).onReceive(idle, m -> 2);
    Map<String, Reference<?>> gone = new HashMap<>();
    selectOnAThreadThatEnds(select, channel, gone);
    assertCollected(gone, select);
    // A wait that was left registered would swallow this wake-up, or be a second receiver.
    Call<Object> receiver = Call.start(idle::receive).parked();
    idle.send(7);
    assertThat(receiver.result()).isEqualTo(7);
  }

  private static void selectOnAThreadThatEnds(
      Select<Object> select, Channel<Object> channel, Map<String, Reference<?>> gone)
      throws InterruptedException {
    Call<Object> call = Call.start(select::await).parked();
    Object message = new Object();
    gone.put("the message", new WeakReference<>(message));
    gone.put("the thread", new WeakReference<>(call.thread()));
    channel.send(message);
    call.thread().join();
  }
}
