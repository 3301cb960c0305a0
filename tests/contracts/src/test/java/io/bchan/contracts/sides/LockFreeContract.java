package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Parks;
import io.bchan.contracts.fixtures.Sink;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What both of LockFreeChannels promise beyond the other channels. */
public interface LockFreeContract extends Subject {
  @Test
  default void anIteratorSkipsWhatHasBeenRemoved() {
    BlockingQueue<Integer> queue = holding(200, 200).asQueue();
    Iterator<Integer> iterator = queue.iterator();
    assertThat(List.of(iterator.next(), iterator.next())).containsExactly(0, 1);
    queue.removeIf(message -> message % 3 == 2);
    queue.poll();
    iterator.remove();
    assertThat(queue.peek()).isEqualTo(3);
    assertThat(iterator)
        .toIterable()
        .containsExactlyElementsOf(numbers(3, 200).stream().filter(i -> i % 3 != 2).toList());
  }

  /** Equal messages, refusing sinks and removals from the middle, across many segments. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 100})
  default void anyMixOfRemovalsActsAsOnAListAndFreesItsRoom(int capacity) {
    Random random = new Random(capacity);
    BlockingQueue<Integer> queue = queueOf(capacity);
    List<Integer> list = new ArrayList<>();
    for (int step = 0, refused = 0; step < 5000; step++) {
      Integer value = random.nextInt(20);
      Integer oldest = list.isEmpty() ? null : list.get(0);
      int call = random.nextInt(6);
      switch (call) {
        case 0 -> assertThat(queue.poll()).isEqualTo(list.isEmpty() ? null : list.remove(0));
        case 1 -> assertThat(queue.remove(value)).isEqualTo(list.remove(value));
        case 2 -> assertThat(queue.removeIf(value::equals)).isEqualTo(list.removeIf(value::equals));
        case 3 -> drainUntil(value % 3, queue, list);
        default -> {
          for (int i = value; i < 20; i++) {
            assertThat(queue.offer(i)).isEqualTo(list.size() - refused < capacity && list.add(i));
          }
        }
      }
      if (call == 3) { // What a sink refuses is the oldest, and takes no room.
        refused = Math.min(list.size(), 1);
      } else if (call == 0 || (call < 3 && value.equals(oldest))) {
        refused = 0;
      }
      assertThat(List.of(queue.toArray())).as("step %d of seed %d", step, capacity).isEqualTo(list);
      assertThat(queue.size()).isEqualTo(list.size());
    }
  }

  private BlockingQueue<Integer> queueOf(int capacity) {
    return channel(capacity).asQueue();
  }

  private static void drainUntil(int refusal, BlockingQueue<Integer> queue, List<Integer> list) {
    int[] left = {refusal};
    try {
      queue.drainTo(
          new Sink<Integer>(
              message -> {
                if (left[0]-- == 0) {
                  throw new ArithmeticException();
                }
                assertThat(message).isEqualTo(list.remove(0));
              }));
    } catch (ArithmeticException expected) {
      assertThat(list).isNotEmpty();
    }
  }

  @Test
  default void aDrainPassesOverWhatItsSinkRemoves() {
    BlockingQueue<Integer> queue = holding(4, 2).asQueue();
    Sink<Integer> sink =
        new Sink<>(message -> assertThat(queue.add(7) && queue.remove(7)).isTrue());
    assertThat(queue.drainTo(sink)).isEqualTo(2);
  }

  @Test
  default void afterCancelOneDrainFindsAllThatWasAccepted() {
    for (int round = 0; round < 50; round++) {
      Channel<Integer> channel = channel(1 << 20);
      AtomicInteger accepted = new AtomicInteger();
      List<Call<Void>> senders =
          Stream.generate(() -> Call.run(() -> sendUntilRefused(channel, accepted)))
              .limit(2)
              .toList();
      Checks.eventually("the sends begin", () -> accepted.get() > 0);
      channel.cancel(new Exception());
      int found = drain(channel).size();
      Call.awaitAll(senders);
      assertThat(found).isEqualTo(accepted.get());
    }
  }

  private static void sendUntilRefused(Channel<Integer> channel, AtomicInteger accepted) {
    try {
      while (true) {
        accepted.addAndGet(channel.trySendSome(new Integer[] {1, 2, 3}, 0, 3));
      }
    } catch (ChannelClosedException e) {
      assertThat(e).hasCauseInstanceOf(Exception.class);
    }
  }

  @Test
  default void roomForOneWakesOneSender() throws Exception {
    Channel<Integer> channel = Checks.fill(kind().create(4, WaitStrategy.PARK), 4);
    List<Call<Boolean>> senders = ManySendersContract.lineUp(channel, 4);
    List<Call<Boolean>> later = senders.subList(1, 4);
    List<Long> parks = later.stream().map(call -> Parks.of(call.thread())).toList();
    channel.receive();
    senders.get(0).result();
    later.forEach(Call::parked);
    assertThat(later).map(call -> Parks.of(call.thread())).isEqualTo(parks);
  }
}
