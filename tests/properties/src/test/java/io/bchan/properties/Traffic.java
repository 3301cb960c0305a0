package io.bchan.properties;

import static io.bchan.properties.Checks.assertClosed;
import static io.bchan.properties.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads that move numbered messages through a channel, by every waiting form in turn. */
final class Traffic {
  private final List<Call<?>> calls = new ArrayList<>();
  private final List<List<Integer>> received = new ArrayList<>();
  private final int senders;
  private final int each;

  private Traffic(int senders, int each) {
    this.senders = senders;
    this.each = each;
  }

  /** Starts as many of the wanted threads as the kind allows. The last sender to finish closes. */
  static Traffic start(Kind kind, Channel<Integer> channel, int senders, int receivers, int each) {
    Traffic traffic = new Traffic(kind.senders(senders), each);
    AtomicInteger sending = new AtomicInteger(traffic.senders);
    for (int sender : numbers(0, traffic.senders)) {
      traffic.calls.add(
          Call.run(
              () -> {
                send(channel, numbers(sender * each, (sender + 1) * each).toArray(Integer[]::new));
                if (sending.decrementAndGet() == 0) {
                  channel.close();
                }
              }));
    }
    for (int i = 0; i < kind.receivers(receivers); i++) {
      List<Integer> mine = new ArrayList<>();
      traffic.received.add(mine);
      traffic.calls.add(Call.run(() -> assertClosed(() -> receive(channel, mine))));
    }
    return traffic;
  }

  private static void send(Channel<Integer> channel, Integer[] messages)
      throws InterruptedException {
    SendForm[] forms = SendForm.values();
    for (int sent = 0, turn = 0; sent < messages.length; turn++) {
      if (turn % 11 == 0) {
        sent += channel.sendSome(messages, sent, Math.min(7, messages.length - sent));
      } else if (forms[turn % forms.length].send(channel, messages[sent])) {
        sent++;
      }
    }
  }

  private static void receive(Channel<Integer> channel, List<Integer> mine)
      throws InterruptedException {
    ReceiveForm[] forms = ReceiveForm.values();
    Integer[] batch = new Integer[5];
    for (int turn = 0; ; turn++) {
      if (turn % 13 == 0) {
        mine.addAll(Arrays.asList(batch).subList(0, channel.receiveSome(batch, 0, batch.length)));
      } else if (turn % 17 == 0) {
        channel.asQueue().drainTo(mine, 3);
      } else {
        Optional.ofNullable(forms[turn % forms.length].receive(channel)).ifPresent(mine::add);
      }
    }
  }

  boolean isDone() {
    return calls.stream().anyMatch(Call::isDone);
  }

  /** Asserts that each message arrived once, and that each receiver saw each sender's in order. */
  void assertAllArrivedInOrder() {
    Call.awaitAll(calls);
    for (List<Integer> mine : received) {
      for (int sender : numbers(0, senders)) {
        assertThat(mine.stream().filter(message -> message / each == sender).toList()).isSorted();
      }
    }
    assertThat(received.stream().flatMap(List::stream).sorted().toList())
        .isEqualTo(numbers(0, senders * each));
  }
}
