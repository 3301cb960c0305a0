package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.failureOf;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static io.bchan.contracts.fixtures.Checks.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.HeldExecutor;
import io.bchan.contracts.fixtures.Race;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What receiveAsync and sendAsync promise, on any implementation. */
interface FutureContract extends Subject {
  /** Each way of ending a future from outside. */
  List<Consumer<CompletableFuture<?>>> WAYS_TO_GIVE_UP =
      List.of(
          future -> future.cancel(false),
          future -> future.complete(null),
          future -> future.completeExceptionally(new TimeoutException()),
          future -> failureOf(future.orTimeout(1, TimeUnit.NANOSECONDS)),
          future -> resultOf(future.completeOnTimeout(null, 1, TimeUnit.NANOSECONDS)),
          future -> resultOf(future.completeAsync(() -> null)),
          future -> future.obtrudeValue(null),
          future -> future.obtrudeException(new TimeoutException()));

  @Test
  default void aFutureThatNeedNotWaitIsCompleteAtOnce() {
    Channel<Integer> channel = channel(1);
    HeldExecutor executor = new HeldExecutor();
    for (int i = 0; i < 200; i++) {
      assertThat(channel.sendAsync(i, executor)).isCompletedWithValue(null);
      assertThat(channel.receiveAsync(executor)).isCompletedWithValue(i);
    }
    assertThat(executor.hasTasks()).isFalse();
  }

  @Test
  default void aPendingReceiveTakesItsMessageOnTheExecutor() {
    Channel<Integer> channel = channel(1);
    HeldExecutor executor = new HeldExecutor();
    CompletableFuture<Integer> future = channel.receiveAsync(executor);
    channel.trySend(7);
    executor.awaitTask();
    assertThat(future).isNotDone();
    assertThat(channel.size()).isOne();
    executor.runUntil(future::isDone);
    assertThat(future).isCompletedWithValue(7);
    assertThat(channel.tryReceive()).isNull();
  }

  @Test
  @NeedsBackPressure
  default void aPendingSendIsMadeOnTheExecutor() {
    Channel<Integer> channel = holding(1, 1);
    HeldExecutor executor = new HeldExecutor();
    CompletableFuture<Void> future = channel.sendAsync(7, executor);
    assertThat(channel.tryReceive()).isZero();
    executor.awaitTask();
    assertThat(future).isNotDone();
    executor.runUntil(future::isDone);
    assertThat(future).isCompletedWithValue(null);
    assertThat(channel.tryReceive()).isEqualTo(7);
  }

  @Test
  default void aReceiveThatIsGivenUpAfterItsWakeUpTakesNothing() {
    for (Consumer<CompletableFuture<?>> giveUp : WAYS_TO_GIVE_UP) {
      Channel<Integer> channel = channel(1);
      HeldExecutor executor = new HeldExecutor();
      CompletableFuture<Integer> future = channel.receiveAsync(executor);
      channel.trySend(7);
      executor.awaitTask();
      giveUp.accept(future);
      executor.runAll();
      assertThat(channel.tryReceive()).isEqualTo(7);
    }
  }

  @Test
  @NeedsBackPressure
  default void aSendThatIsGivenUpAfterItsWakeUpSendsNothing() {
    for (Consumer<CompletableFuture<?>> giveUp : WAYS_TO_GIVE_UP) {
      Channel<Integer> channel = holding(1, 1);
      HeldExecutor executor = new HeldExecutor();
      CompletableFuture<Void> future = channel.sendAsync(7, executor);
      assertThat(channel.tryReceive()).isZero();
      executor.awaitTask();
      giveUp.accept(future);
      executor.runAll();
      assertThat(channel.tryReceive()).isNull();
      assertThat(channel.trySend(8)).isTrue();
    }
  }

  @Test
  default void ofACancelAndAHandOverExactlyOneWins() {
    Race.repeat(
        () -> {
          Channel<Integer> channel = channel(1);
          HeldExecutor executor = new HeldExecutor();
          CompletableFuture<Integer> future = channel.receiveAsync(executor);
          channel.trySend(7);
          executor.awaitTask();
          Call<Boolean> cancel = Call.start(() -> future.cancel(false));
          executor.runAll();
          Integer left = cancel.result() ? channel.tryReceive() : future.getNow(null);
          assertThat(left).isEqualTo(7);
          assertThat(channel.size()).isZero();
        });
  }

  @Test
  default void cancellingADerivedFutureLeavesTheReceivePending() {
    Channel<Integer> channel = channel(1);
    CompletableFuture<Integer> future = channel.receiveAsync(ForkJoinPool.commonPool());
    future.thenApply(message -> message).cancel(false);
    channel.trySend(7);
    assertThat(resultOf(future)).isEqualTo(7);
  }

  @Test
  default void theEndOfTheChannelFailsAReceive() {
    Executor executor = ForkJoinPool.commonPool();
    Channel<Integer> closed = channel(1);
    CompletableFuture<Integer> pending = closed.receiveAsync(executor);
    closed.close();
    assertClosed(failureOf(pending));
    assertClosed(failureOf(closed.receiveAsync(executor)));
    assertClosed(failureOf(closed.sendAsync(1, executor)));

    Channel<Integer> cancelled = channel(1);
    Exception cause = new Exception();
    pending = cancelled.receiveAsync(executor);
    cancelled.cancel(cause);
    assertCancelled(failureOf(pending), cause);
  }

  @Test
  @NeedsBackPressure
  default void aCloseFailsAPendingSend() {
    Channel<Integer> channel = holding(1, 1);
    CompletableFuture<Void> future = channel.sendAsync(7, ForkJoinPool.commonPool());
    channel.close();
    assertClosed(failureOf(future));
    assertThat(channel.asStream()).containsExactly(0);
  }

  @Test
  default void aRefusalFailsTheFutureOnAnotherThreadAndTakesNothing() {
    Channel<Integer> channel = channel(1);
    RuntimeException refusal = new RejectedExecutionException();
    CountDownLatch attached = new CountDownLatch(1);
    CompletableFuture<Integer> future =
        channel.receiveAsync(
            task -> {
              Call.run(attached::await).result();
              throw refusal;
            });
    CompletableFuture<Thread> thread = future.handle((message, e) -> Thread.currentThread());
    attached.countDown();
    channel.trySend(7);
    assertThat(resultOf(thread)).isNotSameAs(Thread.currentThread());
    assertThat(failureOf(future)).isSameAs(refusal);
    assertThat(channel.tryReceive()).isEqualTo(7);
  }

  @Test
  default void anExecutorThatRunsTasksInPlaceRunsNoActionOnTheSender() {
    Channel<Integer> channel = channel(1);
    CompletableFuture<Thread> thread =
        channel.receiveAsync(Runnable::run).thenApply(message -> Thread.currentThread());
    channel.trySend(7);
    assertThat(resultOf(thread)).isNotSameAs(Thread.currentThread());
  }

  @Test
  default void aLoopOfReadyFuturesDoesNotOverflowTheStack() {
    int count = 10_000;
    Channel<Integer> channel = holding(count, count);
    channel.close();
    HeldExecutor executor = new HeldExecutor();
    List<Integer> received = new ArrayList<>();
    CompletableFuture<Void> end = new CompletableFuture<>();
    new Runnable() {
      @Override
      public void run() {
        var unused =
            channel
                .receiveAsync(executor)
                .thenAccept(received::add)
                .thenRun(this)
                .handle((none, e) -> e != null && end.completeExceptionally(e.getCause()));
      }
    }.run();
    executor.runUntil(end::isDone);
    assertClosed(failureOf(end));
    assertThat(received).isEqualTo(numbers(0, count));
  }

  @Test
  default void futuresRefuseNullsAndMoveNothing() {
    Channel<Integer> channel = holding(2, 1);
    assertThatNullPointerException().isThrownBy(() -> resultOf(channel.receiveAsync(null)));
    assertThatNullPointerException().isThrownBy(() -> resultOf(channel.sendAsync(1, null)));
    assertThatNullPointerException()
        .isThrownBy(() -> resultOf(channel.sendAsync(null, Runnable::run)));
    assertThat(channel.size()).isOne();
  }

  @Test
  @NeedsBackPressure
  default void futuresOnBothSidesKeepTheOrderThroughLongRunsAndWaits() {
    Channel<Integer> channel = channel(300);
    Executor executor = ForkJoinPool.commonPool();
    int count = 3_000;
    Call<Void> sender =
        Call.run(() -> numbers(0, count).forEach(n -> resultOf(channel.sendAsync(n, executor))));
    for (int n = 0; n < count; n++) {
      assertThat(resultOf(channel.receiveAsync(executor))).isEqualTo(n);
    }
    sender.result();
  }

  @Test
  default void aDeepCallersActionRunsElsewhereThoughTheExecutorIsQuicker() {
    Channel<Integer> channel = holding(200, 200);
    HeldExecutor executor = new HeldExecutor();
    assertThat(Call.start(() -> ranInPlaceAtDepth(600, channel, executor)).result()).isFalse();
  }

  /** Goes down the stack, and there receives until a future is left to the executor. */
  private static boolean ranInPlaceAtDepth(
      int depth, Channel<Integer> channel, HeldExecutor executor) {
    if (depth > 0) {
      return ranInPlaceAtDepth(depth - 1, channel, executor);
    }
    CompletableFuture<Integer> future;
    do {
      future = channel.receiveAsync(executor);
    } while (future.isDone());
    executor.runOne();
    boolean inPlace = future.thenRun(() -> {}).isDone();
    executor.runUntil(future::isDone);
    return inPlace;
  }
}
