package io.bchan.frameworks;

import static io.bchan.frameworks.Checks.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

@Tag("thorough")
@Timeout(30)
class ReactorTest {
  private final Scheduler scheduler = Schedulers.newSingle("reactor-test");
  private final Executor executor = scheduler::schedule;
  private final Channel<Integer> channel = LockFreeChannels.mpmc(8);

  private Flux<Integer> from(Channel<Integer> channel) {
    // snippet
    Flux<Integer> flux = JdkFlowAdapter.flowPublisherToFlux(channel.asPublisher(executor));
    // end of snippet
    return flux;
  }

  private void intoChannel(Flux<Integer> flux) {
    // snippet
    JdkFlowAdapter.publisherToFlowPublisher(flux).subscribe(channel.asSubscriber(executor));
    // end of snippet
  }

  private void fill() throws InterruptedException {
    for (int i = 0; i < channel.capacity(); i++) {
      channel.send(i);
    }
  }

  /** Returns once the scheduler's one thread has run every task that it has been given. */
  private void awaitScheduler() throws Exception {
    CompletableFuture.runAsync(() -> {}, executor).get();
  }

  @AfterEach
  void stopScheduler() {
    scheduler.dispose();
  }

  @Test
  void fiftyIdleChannelsShareOneThreadAndAllDeliver() throws Exception {
    List<Channel<Integer>> channels =
        Stream.generate(() -> LockFreeChannels.<Integer>mpmc(1)).limit(50).toList();
    var firsts = channels.stream().map(one -> from(one).next().toFuture()).toList();
    awaitScheduler();

    // The last first: if a wait held the thread, only the first channel could deliver.
    for (int i = channels.size() - 1; i >= 0; i--) {
      channels.get(i).send(i);
      assertThat(firsts.get(i).get()).isEqualTo(i);
    }
  }

  @Test
  void aFluxCrossesAChannelInOrderAndCompletes() {
    intoChannel(Flux.range(0, 1_000));
    assertThat(from(channel).collectList().block())
        .isEqualTo(IntStream.range(0, 1_000).boxed().toList());
  }

  @Test
  void aFailedChannelFailsTheFluxAfterItsMessages() throws InterruptedException {
    var failure = new IllegalStateException();
    channel.send(1);
    channel.closeExceptionally(failure);
    assertThat(from(channel).onErrorReturn(e -> e == failure, -1).toIterable())
        .containsExactly(1, -1);
  }

  @Test
  void aFailedFluxFailsTheChannelAfterItsMessages() throws InterruptedException {
    var failure = new IllegalStateException();
    intoChannel(Flux.just(1).concatWith(Flux.error(failure)));
    assertThat(channel.receive()).isEqualTo(1);
    assertThatThrownBy(channel::receive)
        .isInstanceOf(ChannelClosedException.class)
        .cause()
        .isSameAs(failure);
  }

  @Test
  void takeLeavesTheRestInAnOpenChannel() throws Exception {
    fill();
    assertThat(from(channel).take(3).collectList().block()).containsExactly(0, 1, 2);
    awaitScheduler();
    assertThat(channel.size()).isEqualTo(5);
    assertThat(channel.isClosed()).isFalse();
  }

  @Test
  void whatAnOperatorHasPrefetchedIsLostToACancel() throws Exception {
    fill();
    // On the one thread, publishOn's task has to wait until the publisher's has taken everything.
    assertThat(from(channel).publishOn(scheduler).take(3).collectList().block())
        .containsExactly(0, 1, 2);
    assertThat(channel.size()).isZero();
  }

  @Test
  void aFullChannelHoldsTheFluxBackAndACancelStopsIt() throws Exception {
    var emitted = new AtomicInteger();
    var cancelled = new CountDownLatch(1);
    intoChannel(
        Flux.range(0, Integer.MAX_VALUE)
            .doOnNext(message -> emitted.incrementAndGet())
            .doOnCancel(cancelled::countDown));
    await(() -> channel.size() == channel.capacity());
    awaitScheduler();

    channel.cancel(new CancellationException());
    cancelled.await();
    assertThat(emitted).hasValueLessThanOrEqualTo(2 * channel.capacity());
  }
}
