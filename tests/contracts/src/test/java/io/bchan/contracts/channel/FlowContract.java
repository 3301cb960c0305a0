package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.failureOf;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.HeldExecutor;
import io.bchan.contracts.fixtures.RecordingSubscriber;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What asPublisher and asSubscriber promise, beyond the rules that the TCK checks. */
interface FlowContract extends Subject {
  /** A subscription that counts its requests. */
  final class Upstream implements Flow.Subscription {
    final AtomicLong requested = new AtomicLong();
    volatile boolean cancelled;

    @Override
    public void request(long count) {
      requested.addAndGet(count);
    }

    @Override
    public void cancel() {
      cancelled = true;
    }
  }

  @Test
  default void aPublisherTakesAMessageOnlyAgainstDemand() {
    Channel<Integer> channel = holding(4, 4);
    HeldExecutor executor = new HeldExecutor();
    RecordingSubscriber<Integer> subscriber =
        RecordingSubscriber.to(channel.asPublisher(executor), 0);
    executor.runAll();
    assertThat(channel.size()).isEqualTo(4);
    subscriber.subscription.request(3);
    executor.runUntil(() -> subscriber.messages.size() == 3);
    assertThat(subscriber.messages).containsExactly(0, 1, 2);
    assertThat(channel.size()).isOne();
  }

  @Test
  default void aCloseIsOnCompleteThoughThereIsNoDemand() {
    Channel<Integer> channel = holding(2, 2);
    HeldExecutor executor = new HeldExecutor();
    RecordingSubscriber<Integer> subscriber =
        RecordingSubscriber.to(channel.asPublisher(executor), 2);
    executor.runUntil(() -> subscriber.messages.size() == 2);
    channel.close();
    executor.runUntil(subscriber.end::isDone);
    assertThat(subscriber.end).isCompletedWithValue(null);
  }

  @Test
  default void aCancelIsOnErrorWithOrWithoutDemand() {
    for (int demand = 0; demand <= 2; demand++) {
      Channel<Integer> channel = holding(1, 1);
      HeldExecutor executor = new HeldExecutor();
      var subscriber = RecordingSubscriber.to(channel.asPublisher(executor), demand);
      executor.runAll();
      Exception cause = new Exception();
      channel.cancel(cause);
      executor.runUntil(subscriber.end::isDone);
      assertThat(failureOf(subscriber.end)).isSameAs(cause);
    }
  }

  @Test
  default void aCancelledSubscriptionLeavesTheChannelToOthersAtOnce() {
    Channel<Integer> channel = channel(1);
    HeldExecutor executor = new HeldExecutor();
    RecordingSubscriber<Integer> subscriber =
        RecordingSubscriber.to(channel.asPublisher(executor), 1);
    executor.runAll();
    subscriber.subscription.cancel();
    channel.trySend(7);
    assertThat(channel.tryReceive()).isEqualTo(7);
    channel.trySend(8);
    executor.runAll();
    assertThat(channel.tryReceive()).isEqualTo(8);
    assertThat(subscriber.end).isNotDone();
  }

  @Test
  default void whatASubscriberThrowsIsNotTakenForTheEnd() {
    Channel<Integer> channel = holding(2, 2);
    RuntimeException thrown = new ChannelClosedException();
    RecordingSubscriber<Integer> subscriber =
        new RecordingSubscriber<>() {
          @Override
          public void onNext(Integer message) {
            throw thrown;
          }
        };
    channel.asPublisher(ForkJoinPool.commonPool()).subscribe(subscriber);
    subscriber.subscription.request(2);
    assertThat(failureOf(subscriber.end)).isSameAs(thrown);
    assertThat(channel.tryReceive()).isOne();
  }

  @Test
  default void aRefusalIsOnErrorAndTakesNothing() {
    Channel<Integer> channel = holding(1, 1);
    RuntimeException refusal = new RejectedExecutionException();
    Executor refusing =
        task -> {
          throw refusal;
        };
    assertThat(failureOf(RecordingSubscriber.to(channel.asPublisher(refusing), 1).end))
        .isSameAs(refusal);
    assertThat(channel.size()).isOne();
  }

  @Test
  default void aBusyPublisherLetsOtherTasksRun() {
    int count = 3_000;
    Channel<Integer> channel = holding(count, count);
    HeldExecutor executor = new HeldExecutor();
    var subscriber = RecordingSubscriber.to(channel.asPublisher(executor), Long.MAX_VALUE);
    AtomicInteger seen = new AtomicInteger();
    executor.execute(() -> seen.set(subscriber.messages.size()));
    executor.runAll();
    assertThat(seen).hasValueLessThan(count);
    assertThat(subscriber.messages).hasSize(count);
  }

  @Test
  @NeedsBackPressure
  default void aSubscriberAsksForMoreOnlyAsItsMessagesAreSentAndClosesAfterTheLast() {
    Channel<Integer> channel = holding(2, 2);
    HeldExecutor executor = new HeldExecutor();
    Upstream upstream = new Upstream();
    Flow.Subscriber<Integer> subscriber = channel.asSubscriber(executor);
    subscriber.onSubscribe(upstream);
    subscriber.onNext(2);
    subscriber.onNext(3);
    executor.runAll();
    assertThat(upstream.requested).hasValue(2);
    subscriber.onComplete();
    Call<List<Integer>> received = Call.start(() -> channel.asStream().toList());
    executor.runUntil(received::isDone);
    assertThat(received.result()).containsExactly(0, 1, 2, 3);
    assertThat(upstream.cancelled).isFalse();
  }

  @Test
  default void aSubscribersErrorEndsTheChannelWithItsCause() {
    Channel<Integer> channel = channel(1);
    Flow.Subscriber<Integer> subscriber = channel.asSubscriber(new HeldExecutor());
    subscriber.onSubscribe(new Upstream());
    Exception cause = new Exception();
    subscriber.onError(cause);
    assertCancelled(channel::tryReceive, cause);
  }

  @Test
  default void aChannelThatEndsCancelsAnIdleSubscription() {
    for (Consumer<Channel<?>> end :
        List.<Consumer<Channel<?>>>of(Channel::close, c -> c.cancel(new Exception()))) {
      Channel<Integer> channel = channel(1);
      HeldExecutor executor = new HeldExecutor();
      Upstream upstream = new Upstream();
      channel.asSubscriber(executor).onSubscribe(upstream);
      end.accept(channel);
      executor.runUntil(() -> upstream.cancelled);
      assertThat(upstream.requested).hasValue(1);
    }
  }

  @Test
  @NeedsBackPressure
  default void aSubscriberWhoseExecutorRefusesEndsBothStreams() {
    Channel<Integer> channel = holding(1, 1);
    RuntimeException refusal = new RejectedExecutionException();
    Upstream upstream = new Upstream();
    Flow.Subscriber<Integer> subscriber =
        channel.asSubscriber(
            task -> {
              throw refusal;
            });
    subscriber.onSubscribe(upstream);
    subscriber.onNext(1);
    assertCancelled(() -> channel.receiveEach(message -> {}), refusal);
    eventually("the subscription is cancelled", () -> upstream.cancelled);
  }

  @Test
  @NeedsBackPressure
  default void aStreamGoesFromOneChannelToAnotherInOrder() {
    Executor executor = ForkJoinPool.commonPool();
    Channel<Integer> from = channel(7);
    Channel<Integer> to = channel(3);
    from.asPublisher(executor).subscribe(to.asSubscriber(executor));
    Call<List<Integer>> received = Call.start(() -> to.asStream().toList());
    Call.run(
            () -> {
              for (int n : numbers(0, 500)) {
                from.send(n);
              }
              from.close();
            })
        .result();
    assertThat(received.result()).isEqualTo(numbers(0, 500));
  }
}
