package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Sink;
import io.bchan.contracts.queue.BlockingQueueContract;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What asQueue promises beyond {@link BlockingQueueContract}. */
interface QueueViewContract extends Subject {
  @Test
  @NeedsBackPressure
  default void addTellsClosedFromFull() {
    Channel<Integer> channel = holding(1, 1);
    assertThatIllegalStateException()
        .isThrownBy(() -> channel.asQueue().add(1))
        .isNotInstanceOf(ChannelClosedException.class);
    channel.close();
    assertClosed(() -> channel.asQueue().add(1));
  }

  @Test
  default void aClosedAndEmptyQueueLooksEmpty() {
    Channel<Integer> channel = holding(3, 3);
    channel.close();
    BlockingQueue<Integer> queue = channel.asQueue();
    assertThat(queue.remove(1)).isTrue();
    assertThat(queue.remove()).isZero();
    queue.clear();
    queue.clear();
    assertThat(queue.peek()).isNull();
    assertThat(queue.remove(2)).isFalse();
    assertThat(drain(channel)).isEmpty();
    assertThatThrownBy(queue::remove).isInstanceOf(NoSuchElementException.class);
    assertClosed(queue::take);
  }

  @Test
  default void aCancelledQueueCanBeCleared() {
    Channel<Integer> channel = holding(3, 3);
    channel.cancel(new Exception());
    assertThat(channel.asQueue().remove(1)).isTrue();
    channel.asQueue().clear();
    assertThat(channel.size()).isZero();
  }

  @Test
  default void aSinkMayCloseOrInspectTheChannelThatItDrains() {
    Channel<Integer> channel = holding(3, 3);
    List<Integer> sink = new ArrayList<>();
    channel
        .asQueue()
        .drainTo(
            new Sink<Integer>(
                message -> {
                  assertThat(channel.size()).isBetween(0, 3);
                  assertThat(channel.toString()).isNotEmpty();
                  channel.close();
                  sink.add(message);
                }));
    assertThat(sink).containsExactly(0, 1, 2);
  }

  @Test
  default void aPredicateThatThrowsLosesNoMessageThatItWouldKeep() {
    Channel<Integer> channel = holding(5, 5);
    assertThatThrownBy(() -> channel.asQueue().removeIf(message -> 6 / (message - 2) < -5))
        .isInstanceOf(ArithmeticException.class);
    assertThat(drain(channel)).isIn(List.of(0, 1, 2, 3, 4), List.of(0, 2, 3, 4));
  }

  @Test
  @NeedsBackPressure
  default void theReceiverMayRemoveFromTheMiddleWhileTheSenderRuns() throws Exception {
    Channel<Integer> channel = channel(8);
    int count = 3000;
    Call<Void> sender =
        Call.run(
            () -> {
              for (int i = 0; i < count; i++) {
                channel.send(i);
              }
            });
    List<Integer> received = new ArrayList<>();
    List<Integer> removed = new ArrayList<>();
    while (received.size() + removed.size() < count) {
      Integer message = channel.receive();
      received.add(message);
      if (channel.asQueue().remove(message + 3)) {
        removed.add(message + 3);
      }
    }
    sender.result();
    assertThat(received).isSorted();
    assertThat(Stream.concat(received.stream(), removed.stream()).sorted().toList())
        .isEqualTo(numbers(0, count));
  }

  /** Not in {@link BlockingQueueContract}, as ArrayBlockingQueue on JDK 17 leaves them blocked. */
  @Test
  @NeedsBackPressure
  default void removalByPredicateFreesBlockedSenders() {
    for (Consumer<BlockingQueue<Integer>> removal :
        List.<Consumer<BlockingQueue<Integer>>>of(
            queue -> queue.removeAll(Set.of(1, 3)),
            queue -> queue.retainAll(Set.of(0, 2, 9)),
            queue -> queue.removeIf(i -> i == 1 || i == 3))) {
      Channel<Integer> channel = holding(4, 4);
      List<Call<Void>> senders =
          Stream.generate(() -> Call.run(() -> channel.send(9)).parked())
              .limit(kind().senders(2))
              .toList();
      removal.accept(channel.asQueue());
      Call.awaitAll(senders);
      assertThat(drain(channel)).startsWith(0, 2, 9).hasSize(2 + senders.size());
    }
  }
}
