package io.bchan.contracts.broadcast;

import static io.bchan.contracts.broadcast.BroadcastTest.ready;
import static io.bchan.contracts.broadcast.BroadcastTest.send;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.buffer.Broadcast;
import io.bchan.buffer.Broadcast.Subscription;
import io.bchan.channel.Select;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A subscription that comes after others. */
@ExtendWith(Call.Cleanup.class)
class StagesTest {
  private final Broadcast<Integer> broadcast = Broadcast.create(8);
  private final Subscription<Integer> first = broadcast.subscribe();

  @Test
  void itGetsAMessageOnlyOnceEveryEarlierStageHasAskedForTheNext() {
    Subscription<Integer> other = broadcast.subscribe();
    Subscription<Integer> last = broadcast.subscribe(first, other);
    send(broadcast, 0, 3);
    assertThat(ready(first)).hasSize(3);
    assertThat(other.tryReceive()).isZero();
    assertThat(last.size()).isZero();
    assertThat(ready(last)).isEmpty();
    assertThat(other.tryReceiveSome(new Integer[2], 0, 2)).isEqualTo(2);
    assertThat(last.size()).isOne();
    assertThat(ready(last)).containsExactly(0);
    other.close();
    assertThat(ready(last)).containsExactly(1, 2);
  }

  @Test
  void eachWayOfWaitingForTheNextCountsAsAskingForIt() {
    Subscription<Integer> last = broadcast.subscribe(first);
    List<Callable<Integer>> ways =
        List.of(
            first::receive,
            Select.<Integer>create().onReceive(first, n -> n)::await,
            () -> first.receiveAsync(ForkJoinPool.commonPool()).get());
    send(broadcast, 0, 1);
    assertThat(first.tryReceive()).isZero();
    for (int n = 0; n < ways.size(); n++) {
      Call<Integer> later = Call.start(last::receive).parked();
      Call<Integer> earlier = Call.start(ways.get(n));
      assertThat(later.result()).isEqualTo(n);
      send(broadcast, n + 1, n + 2);
      assertThat(earlier.result()).isEqualTo(n + 1);
    }
  }

  @Test
  void aBatchThatIsStillBeingGatheredHasNotBeenFinishedWith() {
    Subscription<Integer> last = broadcast.subscribe(first);
    send(broadcast, 0, 1);
    Call<Integer> batch =
        Call.start(() -> first.receiveBatch(new Integer[2], 0, 2, Duration.ofHours(1))).parked();
    assertThat(ready(last)).isEmpty();
    send(broadcast, 1, 2);
    assertThat(batch.result()).isEqualTo(2);
    assertThat(ready(last)).isEmpty();
    assertThat(first.tryReceive()).isNull();
    assertThat(ready(last)).containsExactly(0, 1);
  }

  @Test
  void aStageThatLeavesTheMiddleOfAChainLetsNobodyOvertake() {
    Subscription<Integer> middle = broadcast.subscribe(first);
    Subscription<Integer> last = broadcast.subscribe(middle);
    send(broadcast, 0, 1);
    Call<Integer> waiting = Call.start(last::receive).parked();
    middle.close();
    assertThat(last.size()).isZero();
    assertThat(ready(first)).containsExactly(0);
    assertThat(waiting.result()).isZero();
  }

  @Test
  void aCloseReachesItOnlyAfterTheMessagesThatAreHeldBack() {
    Subscription<Integer> last = broadcast.subscribe(first);
    send(broadcast, 0, 2);
    broadcast.close();
    assertThat(last.tryReceive()).isNull();
    assertThat(
            Call.start(() -> Select.create().onClose(last, () -> 1).await(Duration.ZERO)).result())
        .isNull();
    assertThat(first.asStream()).containsExactly(0, 1);
    assertThat(last.asStream()).containsExactly(0, 1);
  }

  @Test
  void itCanFollowOnlySubscriptionsOfItsOwnBroadcastAndAFailedAttemptHoldsNobodyUp() {
    Subscription<Object> foreign = Broadcast.create(1).subscribe();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> broadcast.subscribe(first, foreign))
        .withMessageContaining("same Broadcast");
    assertThatNullPointerException().isThrownBy(() -> broadcast.subscribe(first, null));
    first.close();
    send(broadcast, 0, 100);
  }

  @ParameterizedTest
  @EnumSource
  void theLastStageOfADiamondSeesTheWorkOfBothOthers(WaitStrategy strategy) {
    int count = strategy == WaitStrategy.SPIN ? 1_000 : 20_000;
    Broadcast<Integer> source = Broadcast.forOneSender(500, strategy);
    Subscription<Integer> left = source.subscribe();
    Subscription<Integer> right = source.subscribe();
    Subscription<Integer> join = source.subscribe(left, right);
    int[][] work = new int[2][count];
    Call<?> a = Call.run(() -> left.receiveEach(n -> work[0][n] = 1));
    Call<?> b = Call.run(() -> right.receiveEach(n -> work[1][n] = 1));
    Call<Integer> sum =
        Call.start(() -> join.asStream().mapToInt(n -> work[0][n] + work[1][n]).sum());
    BroadcastTest.sender(source, 0, count).result();
    source.close();
    Call.awaitAll(List.of(a, b));
    assertThat(sum.result()).isEqualTo(2 * count);
  }

  @Test
  void anEarlierStageIsNotToldOfTheCloseUntilItHasFinished() throws Exception {
    Subscription<Integer> last = broadcast.subscribe(first);
    send(broadcast, 0, 1);
    broadcast.close();
    Select<Integer> end = Select.<Integer>create().onClose(first, () -> -1);
    assertThat(first.tryReceive()).isZero();
    assertThat(end.await(Duration.ZERO)).isNull();
    assertClosed(first::tryReceive);
    assertThat(end.await(Duration.ZERO)).isEqualTo(-1);
    assertThat(last.tryReceive()).isZero();
  }

  @Test
  void anEarlierStageDoesNotLingerForMoreThanCanCome() {
    broadcast.subscribe(first);
    send(broadcast, 0, 8);
    assertThat(
            Call.start(() -> first.receiveBatch(new Integer[9], 0, 9, Duration.ofHours(1)))
                .result())
        .isEqualTo(8);
  }
}
