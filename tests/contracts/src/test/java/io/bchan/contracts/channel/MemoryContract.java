package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing but slots is allocated, and nothing that has left is kept. */
interface MemoryContract extends Subject {
  @Test
  default void noFormAllocatesMoreThanItsSlots() throws Exception {
    Channel<String> channel = kind().create(100);
    BlockingQueue<String> queue = channel.asQueue();
    Duration second = Duration.ofSeconds(1);
    String[] batch = {"a", "b", "c"};
    Allocation.assertAtMost(
        12 * kind().bytesPerMessage(),
        1000,
        () -> {
          channel.trySend("m");
          channel.send("m");
          channel.send("m", second);
          channel.trySendSome(batch, 0, 3);
          channel.sendSome(batch, 0, 3);
          queue.offer("m");
          queue.put("m");
          queue.offer("m", 1, SECONDS);
          channel.size();
          channel.tryReceive();
          channel.receive();
          channel.receive(second);
          channel.tryReceiveSome(batch, 0, 3);
          channel.receiveSome(batch, 0, 3);
          queue.poll();
          queue.take();
          queue.poll(1, SECONDS);
          channel.tryReceive();
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIN_THEN_PARK", "PARK"})
  @NeedsBackPressure
  default void waitingDoesNotAllocate(WaitStrategy strategy) {
    Channel<String> channel = kind().create(1, strategy);
    Call.awaitAll(
        List.of(
            Call.run(
                () ->
                    Allocation.assertAtMost(
                        kind().bytesPerMessage(), 400, () -> channel.send("m"))),
            Call.run(() -> Allocation.assertNone(400, channel::receive))));
  }

  @Test
  default void aMessageThatHasLeftIsNotKeptReachable() throws Exception {
    Map<String, Reference<?>> gone = new HashMap<>();
    List<Channel<Object>> channels = new ArrayList<>();
    Supplier<Channel<Object>> fresh =
        () -> {
          channels.add(kind().create(64));
          return channels.get(channels.size() - 1);
        };
    for (SendForm send : SendForm.values()) {
      for (ReceiveForm receive : ReceiveForm.values()) {
        Channel<Object> channel = fresh.get();
        send.send(channel, tracked(gone, send + " then " + receive));
        channel.trySend("stays");
        receive.receive(channel);
      }
    }
    Map<String, Consumer<BlockingQueue<Object>>> removals =
        Map.of(
            "clear", BlockingQueue::clear,
            "drainTo", queue -> queue.drainTo(new ArrayList<>()),
            "removeIf", queue -> queue.removeIf(message -> !(message instanceof String)),
            "remove",
                queue -> {
                  queue.remove(queue.toArray()[2]);
                  queue.remove(queue.peek());
                });
    removals.forEach(
        (name, removal) -> {
          Channel<Object> channel = fresh.get();
          List.of(tracked(gone, name + " first"), "middle", tracked(gone, name + " last"))
              .forEach(channel::trySend);
          removal.accept(channel.asQueue());
        });
    assertCollected(gone, channels);
  }

  @Test
  default void aBatchAcrossTheWrapIsNotKeptReachable() {
    Map<String, Reference<?>> gone = new HashMap<>();
    Channel<Object> channel = kind().create(5);
    for (int lap : numbers(0, 2)) {
      channel.trySendSome(
          IntStream.range(0, 4).mapToObj(i -> tracked(gone, lap + "." + i)).toArray(), 0, 4);
      assertThat(channel.tryReceiveSome(new Object[4], 0, 4)).isEqualTo(4);
    }
    assertCollected(gone, channel);
  }

  /** This thread does the waiting and lives on, so what it keeps for itself counts too. */
  @Test
  @NeedsBackPressure
  default void aMessageThatWasWaitedForOrRefusedIsNotKeptReachable() throws Exception {
    Map<String, Reference<?>> gone = new HashMap<>();
    Channel<Object> channel = kind().create(1);
    Thread self = Thread.currentThread();
    Runnable untilParked =
        () -> eventually("the test parks", () -> self.getState() != Thread.State.RUNNABLE);

    Call<Void> sender =
        Call.run(
            () -> {
              untilParked.run();
              channel.send(tracked(gone, "awaited by the receiver"));
            });
    channel.receive();
    sender.result();
    assertCollected(gone, channel);

    channel.send("blocks");
    channel.trySend(tracked(gone, "refused"));
    channel.send(tracked(gone, "timed out"), Duration.ofMillis(1));
    assertCollected(gone, channel);

    Call<Void> receiver =
        Call.run(
            () -> {
              untilParked.run();
              channel.receive();
              channel.receive();
            });
    channel.send(tracked(gone, "sent after a wait"));
    receiver.result();
    assertCollected(gone, channel);
  }

  private static Object tracked(Map<String, Reference<?>> references, String name) {
    Object message = new Object();
    references.put(name, new WeakReference<>(message));
    return message;
  }
}
