package io.bchan.explorer.shipped;

import io.bchan.buffer.ChannelBuilder;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Races on the channels that drop or weigh their messages. A box weighs its number. */
final class BuilderScenarios {
  private BuilderScenarios() {}

  private static ChannelBuilder<Box> builder(int capacity) {
    return ChannelBuilder.<Box>withCapacity(capacity).waiting(WaitStrategy.PARK);
  }

  static Channel<Box> weighted(int capacity) {
    return builder(capacity).maxWeight(capacity, box -> 1).build();
  }

  static final class Lossy {
    final Channel<Box> channel;
    final AtomicInteger dropped = new AtomicInteger();
    int received;

    Lossy(int capacity) {
      channel = builder(capacity).dropOldest(box -> dropped.addAndGet(box.number)).build();
      for (int number = 1; number <= capacity; number++) {
        channel.trySend(new Box(number));
      }
    }
  }

  /** The receive comes before the send or after it, and never finds the channel empty. */
  static Scenario dropOldestAgainstAReceive(int capacity) {
    return Scenario.of(() -> new Lossy(capacity))
        .thread("sender", s -> s.channel.trySend(new Box(capacity + 1)))
        .thread("receiver", s -> s.received = s.channel.tryReceive().number)
        .expect(
            "only a full channel drops, and only its oldest",
            s -> s.received == s.dropped.get() + 1 && s.dropped.get() <= 1)
        .expect("the rest stay", s -> s.channel.size() == capacity - s.dropped.get());
  }

  /** The send may be under way, with its message beyond the capacity, as the drain begins. */
  static Scenario drainAfterACancel() {
    return Scenario.of(() -> new Lossy(1))
        .thread("sender", s -> s.channel.asQueue().offer(new Box(2)))
        .thread(
            "drainer",
            s -> {
              s.channel.cancel(new Exception());
              s.channel.asQueue().drainTo(new ArrayList<>());
            })
        .expect("nothing is left", s -> s.channel.size() == 0);
  }

  /** The boxes are 1, 2 and 4, so a sum tells which have gone where. */
  static Scenario twoDroppingSendersAndAReceiver() {
    return Scenario.of(() -> new Lossy(1))
        .thread("first", s -> s.channel.trySend(new Box(2)))
        .thread("second", s -> s.channel.trySend(new Box(4)))
        .thread("receiver", s -> s.received = s.channel.tryReceive().number)
        .expect(
            "each is received, dropped or held, and at most one is held",
            s -> {
              Box held = s.channel.tryReceive();
              int sum = s.received + s.dropped.get() + (held == null ? 0 : held.number);
              return sum == 7 && s.channel.tryReceive() == null && (held != null || s.received > 1);
            });
  }

  /** Only the weight holds the senders up, and the heavy one needs the channel to itself. */
  static Scenario waitingForWeight(boolean withALightSender) {
    var scenario =
        Scenario.of(
                () -> {
                  Channel<Box> channel = builder(8).maxWeight(2, box -> box.number).build();
                  channel.trySend(new Box(1));
                  channel.trySend(new Box(1));
                  return channel;
                })
            .thread("heavy", channel -> channel.send(new Box(2)))
            .thread(
                "receiver",
                channel -> {
                  for (int left = withALightSender ? 4 : 2; left > 0; left--) {
                    channel.receive();
                  }
                });
    return withALightSender
        ? scenario.thread("light", channel -> channel.send(new Box(1)))
        : scenario;
  }
}
