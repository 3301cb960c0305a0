package io.bchan.buffer.internal.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.internal.ring.SpscChannel;
import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MisuseCheckTest {
  private final MisuseCheck<Integer> channel =
      new MisuseCheck<>(new SpscChannel<>(64, WaitStrategy.PARK));

  @BeforeEach
  void halfFill() {
    for (int i = 0; i < 32; i++) {
      channel.trySend(i);
    }
  }

  @Test
  void afterAnyCallItsSideMayPassToAnotherThread() throws Exception {
    Integer[] batch = {1};
    List<Callable<?>> calls =
        List.of(
            () -> channel.trySend(1),
            () -> channel.sendWithin(1, 0),
            () -> channel.trySendSome(batch, 0, 1),
            () -> channel.sendSome(batch, 0, 1),
            channel::tryReceive,
            () -> channel.receiveWithin(0),
            () -> channel.tryReceiveSome(batch, 0, 1),
            () -> channel.receiveSome(batch, 0, 1),
            () -> channel.asQueue().drainTo(new ArrayList<>(), 1),
            () -> channel.asQueue().remove(1),
            () -> channel.asQueue().removeIf(message -> message == 20));
    for (Callable<?> call : calls) {
      call.call();
      assertThat(elsewhere(() -> channel.trySend(1))).isTrue();
      assertThat(elsewhere(channel::tryReceive)).isNotNull();
    }
  }

  @Test
  void aSinkThatCallsTheChannelDoesNotGiveUpItsSide() {
    List<Integer> sink =
        new ArrayList<>() {
          @Override
          public boolean add(Integer message) {
            assertThat(channel.tryReceive()).isEqualTo(message + 1);
            assertThatThrownBy(() -> elsewhere(channel::tryReceive))
                .hasCauseInstanceOf(IllegalStateException.class);
            return true;
          }
        };
    assertThat(channel.asQueue().drainTo(sink, 1)).isOne();
  }

  private static <R> R elsewhere(Supplier<R> call) {
    return CompletableFuture.supplyAsync(call, task -> new Thread(task).start()).join();
  }
}
