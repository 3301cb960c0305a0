package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.HeldExecutor;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

/** What a pending future costs on this library's channels. */
interface IdleFutureContract extends Subject {
  @Test
  default void aPendingFutureDoesNotPoll() throws Exception {
    HeldExecutor executor = new HeldExecutor();
    CompletableFuture<Integer> future = channel(1).receiveAsync(executor);
    Thread.sleep(30);
    assertThat(executor.hasTasks()).isFalse();
    assertThat(future).isNotDone();
  }

  @Test
  default void aFutureThatIsGivenUpIsNotKeptReachable() {
    Channel<Integer> channel = channel(1);
    Executor executor = new HeldExecutor();
    CompletableFuture<Integer> future = channel.receiveAsync(executor);
    future.cancel(false);
    var references =
        Map.of("future", new WeakReference<>(future), "executor", new WeakReference<>(executor));
    future = null;
    executor = null;
    assertCollected(references, channel);
  }

  @Test
  default void aSendsFutureDoesNotKeepItsMessage() {
    Channel<Object> channel = create(1);
    Object message = new Object();
    var references = Map.of("message", new WeakReference<>(message));
    CompletableFuture<Void> future = channel.sendAsync(message, new HeldExecutor());
    message = null;
    assertThat(channel.tryReceive() != null).isTrue();
    assertCollected(references, future);
  }
}
