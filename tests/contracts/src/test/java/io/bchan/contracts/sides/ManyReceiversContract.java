package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static io.bchan.contracts.fixtures.Checks.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.HeldExecutor;
import io.bchan.contracts.fixtures.ReceiveForm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A receiving side for many threads. */
public interface ManyReceiversContract extends SharedWakeUpsContract {
  /** Blocks that many receivers in turn, by every form that keeps its turn. */
  static List<Call<Integer>> lineUp(Channel<Integer> empty, int count) {
    return numbers(0, count).stream()
        .map(
            i ->
                Call.start(
                        () ->
                            ReceiveForm.IN_TURN.get(i % ReceiveForm.IN_TURN.size()).receive(empty))
                    .parked())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @ParameterizedTest
  @CsvSource({"SPIN_THEN_PARK,6", "PARK,6", "SPIN_THEN_PARK,280"})
  default void eachLoneMessageWakesTheReceiverThatHasWaitedLongest(
      WaitStrategy strategy, int count) {
    Channel<Integer> channel = kind().create(2, strategy);
    List<Call<Integer>> receivers = lineUp(channel, count);
    for (int leaver : List.of(count - 2, 3, 0)) {
      assertThat(receivers.remove(leaver).interrupt().failure())
          .isInstanceOf(InterruptedException.class);
    }
    receivers.addAll(lineUp(channel, 3));
    for (int i = 0; i < count; i++) {
      channel.trySend(i);
      assertThat(receivers.get(i).result()).isEqualTo(i);
    }
  }

  @Test
  default void oneBatchServesManyBlockedReceiversEvenIfACloseFollows() {
    for (boolean close : List.of(false, true)) {
      Channel<Integer> channel = channel(80);
      List<Call<Integer>> receivers = lineUp(channel, 80);
      channel.trySendSome(numbers(0, 80).toArray(Integer[]::new), 0, 80);
      if (close) {
        channel.close();
      }
      assertThat(receivers).map(Call::result).containsExactlyInAnyOrderElementsOf(numbers(0, 80));
    }
  }

  @Test
  default void aMessageThatTheFirstReceiverCannotHoldGoesToTheNext() throws Exception {
    Channel<Object> channel = kind().create(1);
    Call<Integer> first = Call.start(() -> channel.receiveSome(new String[1], 0, 1)).parked();
    Call<Object> second = Call.start(channel::receive).parked();
    channel.send(7);
    assertThat(first.failure()).isInstanceOf(ArrayStoreException.class);
    assertThat(second.result()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"true,3", "false,3", "true,80", "false,80"})
  default void closeOrCancelReleasesEveryBlockedReceiver(boolean close, int count) {
    Channel<Integer> channel = channel(1);
    List<Call<Integer>> receivers =
        Stream.generate(() -> Call.start(channel::receive).parked()).limit(count).toList();
    Exception cause = new Exception();
    if (close) {
      channel.close();
      receivers.forEach(receiver -> assertClosed(receiver.failure()));
    } else {
      channel.cancel(cause);
      receivers.forEach(receiver -> assertCancelled(receiver.failure(), cause));
    }
  }

  @Test
  default void contentionNeverFailsATryReceiveNorClearsTheFlag() {
    int each = 2000;
    Channel<Integer> channel = holding(4 * each, 4 * each);
    List<Call<List<Integer>>> receivers =
        Stream.generate(
                () ->
                    Call.start(
                        () -> {
                          Thread.currentThread().interrupt();
                          List<Integer> mine =
                              Stream.generate(channel::tryReceive).limit(each).toList();
                          assertThat(Thread.interrupted()).isTrue();
                          assertThat(mine).doesNotContainNull().isSorted();
                          return mine;
                        }))
            .limit(4)
            .toList();
    assertThat(receivers.stream().flatMap(receiver -> receiver.result().stream()).sorted().toList())
        .isEqualTo(numbers(0, 4 * each));
  }

  @Test
  default void aFutureThatIsGivenUpPassesItsWakeUpOn() {
    Channel<Integer> channel = channel(1);
    CompletableFuture<Integer> first = channel.receiveAsync(new HeldExecutor());
    CompletableFuture<Integer> second = channel.receiveAsync(ForkJoinPool.commonPool());
    channel.trySend(7);
    first.cancel(false);
    assertThat(resultOf(second)).isEqualTo(7);
  }

  @Test
  default void anExecutorThatIsStuckHoldsUpNoOtherReceiver() {
    Channel<Integer> channel = channel(2);
    CompletableFuture<Integer> stuck = channel.receiveAsync(new HeldExecutor());
    CompletableFuture<Integer> other = channel.receiveAsync(ForkJoinPool.commonPool());
    fill(channel, 2);
    assertThat(resultOf(other)).isZero();
    assertThat(channel.tryReceive()).isOne();

    CompletableFuture<Integer> alsoStuck = channel.receiveAsync(new HeldExecutor());
    Call<Integer> thread = Call.start(channel::receive).parked();
    channel.close();
    assertClosed(thread.failure());
    assertThat(List.of(stuck, alsoStuck)).noneMatch(CompletableFuture::isDone);
  }

  @Test
  default void aMessageWakesOneOfManyFutures() {
    Channel<Integer> channel = channel(1);
    HeldExecutor held = new HeldExecutor();
    AtomicInteger tasks = new AtomicInteger();
    Executor counting =
        task ->
            held.execute(
                () -> {
                  tasks.incrementAndGet();
                  task.run();
                });
    List<CompletableFuture<Integer>> futures =
        Stream.generate(() -> channel.receiveAsync(counting)).limit(100).toList();
    for (int n = 0; n < futures.size(); n++) {
      channel.trySend(n);
      held.runAll();
      assertThat(futures.get(n)).isCompletedWithValue(n);
    }
    assertThat(tasks).hasValue(futures.size());
  }
}
