package io.bchan.contracts.broadcast;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static io.bchan.contracts.fixtures.Checks.failureOf;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static io.bchan.contracts.fixtures.Checks.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.buffer.Broadcast;
import io.bchan.buffer.Broadcast.Subscription;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.HeldExecutor;
import io.bchan.contracts.fixtures.RecordingSubscriber;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a broadcast promises about several subscriptions, and about joining and leaving. */
@ExtendWith(Call.Cleanup.class)
class BroadcastTest {
  static void send(Broadcast<Integer> to, int from, int until) {
    numbers(from, until).forEach(n -> assertThat(to.trySend(n)).as("%d fits", n).isTrue());
  }

  static List<Integer> ready(Subscription<Integer> from) {
    return Stream.generate(from::tryReceive).takeWhile(n -> n != null).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1000})
  void theSlowestSubscriptionSetsTheRoomExactlyOnEveryLap(int capacity) {
    Broadcast<Integer> broadcast = Broadcast.create(capacity);
    Subscription<Integer> fast = broadcast.subscribe();
    Subscription<Integer> slow = broadcast.subscribe();
    send(broadcast, 0, capacity);
    assertThat(ready(fast)).isEqualTo(numbers(0, capacity));
    for (int n = 0; n < 3 * capacity + 40; n++) {
      assertThat(broadcast.trySend(-1)).isFalse();
      assertThat(slow.size()).isEqualTo(capacity);
      assertThat(slow.tryReceive()).isEqualTo(n);
      assertThat(broadcast.trySend(capacity + n)).isTrue();
      assertThat(ready(fast)).containsExactly(capacity + n);
    }
  }

  @Test
  void aSubscriptionGetsWhatIsSentWhileItIsOpen() {
    Broadcast<Integer> broadcast = Broadcast.forOneSender(2);
    send(broadcast, 0, 100);
    Subscription<Integer> first = broadcast.subscribe();
    send(broadcast, 100, 101);
    Subscription<Integer> second = broadcast.subscribe();
    send(broadcast, 101, 102);
    assertThat(first.tryReceive()).isEqualTo(100);
    first.close();
    first.close();
    assertClosed(first::tryReceive);
    assertThat(first.size()).isZero();
    send(broadcast, 102, 103);
    broadcast.close();
    assertThat(second.asStream()).containsExactly(101, 102);
    assertClosed(broadcast.subscribe()::tryReceive);
  }

  @Test
  void closingASubscriptionReleasesEverySenderThatItHeldUp() {
    Broadcast<Integer> broadcast = Broadcast.create(1);
    Subscription<Integer> slow = broadcast.subscribe();
    send(broadcast, 0, 1);
    List<Call<?>> senders =
        List.of(
            Call.run(() -> broadcast.send(1)).parked(),
            Call.run(() -> Select.create().onSend(broadcast, 2, () -> 2).await()).parked());
    CompletableFuture<Void> future = broadcast.sendAsync(3, ForkJoinPool.commonPool());
    slow.close();
    Call.awaitAll(senders);
    assertThat(resultOf(future)).isNull();
  }

  @Test
  void closingASubscriptionEndsEachWayOfWaitingOnIt() {
    Broadcast<Integer> broadcast = Broadcast.create(1);
    List<Subscription<Integer>> all = Stream.generate(broadcast::subscribe).limit(5).toList();
    Executor executor = ForkJoinPool.commonPool();
    Call<?> receive = Call.start(all.get(0)::receive).parked();
    Call<?> select = Call.start(Select.create().onReceive(all.get(1), n -> n)::await).parked();
    Call<?> onClose = Call.start(Select.create().onClose(all.get(2), () -> 1)::await).parked();
    CompletableFuture<Integer> future = all.get(3).receiveAsync(executor);
    var subscriber = RecordingSubscriber.to(all.get(4).asPublisher(executor), 0);
    all.forEach(Subscription::close);
    assertClosed(receive.failure());
    assertClosed(select.failure());
    assertThat(onClose.result()).isEqualTo(1);
    assertClosed(failureOf(future));
    assertThat(resultOf(subscriber.end)).isNull();
    assertThat(broadcast.isClosed()).isFalse();
  }

  @Test
  void aCancelStopsEverySubscriptionWithItsCause() {
    Broadcast<Integer> broadcast = Broadcast.create(2);
    Subscription<Integer> first = broadcast.subscribe();
    Subscription<Integer> second = broadcast.subscribe(first);
    send(broadcast, 0, 2);
    assertThat(first.tryReceive()).isZero();
    Call<?> waiting = Call.start(second::receive).parked();
    Exception cause = new Exception();
    broadcast.cancel(cause);
    broadcast.cancel(new Exception());
    assertCancelled(waiting.failure(), cause);
    assertCancelled(first::tryReceive, cause);
    assertCancelled(Select.create().onReceive(broadcast.subscribe(), n -> n)::await, cause);
  }

  @Test
  void aMessageIsLetGoAsTheLastSubscriptionTakesItWhicheverThatIs() {
    Broadcast<Object> broadcast = Broadcast.create(64);
    List<Subscription<Object>> all = Stream.generate(broadcast::subscribe).limit(3).toList();
    List<WeakReference<Object>> sent = new ArrayList<>();
    for (int n = 0; n < 20; n++) {
      sent.add(sendNew(broadcast));
    }
    Random random = new Random(27);
    List<Subscription<Object>> order = new ArrayList<>(all);
    for (int n = 0; n < 18; n++) {
      Collections.shuffle(order, random);
      order.forEach(subscription -> assertThat(subscription.tryReceive() != null).isTrue());
      if (n % 3 == 2) {
        assertCollected(Map.of("message " + n, sent.get(n)), all);
      }
    }
    assertThat(sent.get(18).refersTo(null)).isFalse();
    all.forEach(Subscription::close);
    assertCollected(Map.of("unread", sent.get(19), "unheard", sendNew(broadcast)), all);
  }

  private static WeakReference<Object> sendNew(Broadcast<Object> to) {
    Object message = new Object();
    assertThat(to.trySend(message)).isTrue();
    return new WeakReference<>(message);
  }

  @Test
  void subscriptionsThatComeAndGoUnderTrafficMissNothingAndSeeOneOrder() {
    int each = 20_000;
    Broadcast<Integer> broadcast = Broadcast.create(16);
    Subscription<Integer> steady = broadcast.subscribe();
    Call<List<Integer>> whole = Call.start(() -> steady.asStream().toList());
    Call<List<List<Integer>>> visits =
        Call.start(
            () -> {
              List<List<Integer>> seen = new ArrayList<>();
              while (!broadcast.isClosed()) {
                try (Subscription<Integer> visit = broadcast.subscribe()) {
                  seen.add(visit.asStream().limit(40).toList());
                }
              }
              return seen;
            });
    Call.awaitAll(List.of(sender(broadcast, 0, each), sender(broadcast, each, 2 * each)));
    broadcast.close();

    List<Integer> order = whole.result();
    assertThat(order.stream().filter(n -> n < each).toList()).isEqualTo(numbers(0, each));
    assertThat(order.stream().filter(n -> n >= each).toList()).isEqualTo(numbers(each, 2 * each));
    for (List<Integer> visit : visits.result()) {
      int start = visit.isEmpty() ? 0 : order.indexOf(visit.get(0));
      assertThat(visit).isEqualTo(order.subList(start, start + visit.size()));
    }
  }

  static Call<Void> sender(Broadcast<Integer> to, int from, int until) {
    return Call.run(
        () -> {
          for (int n = from; n < until; n++) {
            to.send(n);
          }
        });
  }

  @Test
  @Tag("assertions")
  void aSecondThreadOnASideForOneIsToldWhatToUse() {
    Broadcast<Integer> broadcast = Broadcast.forOneSender(1);
    Subscription<Integer> slow = broadcast.subscribe();
    send(broadcast, 0, 1);
    Subscription<Integer> idle = broadcast.subscribe();
    Call<?> sender = Call.run(() -> broadcast.send(1)).parked();
    Call<Integer> receiver = Call.start(idle::receive).parked();
    assertThatIllegalStateException()
        .isThrownBy(() -> broadcast.trySend(2))
        .withMessageContaining("Broadcast.create");
    assertThatIllegalStateException()
        .isThrownBy(idle::tryReceive)
        .withMessageContaining("a subscription for each");
    slow.close();
    sender.result();
    assertThat(receiver.result()).isOne();
  }

  @Test
  void aSenderWhoseExecutorIsStuckHoldsUpNoOther() {
    Broadcast<Integer> broadcast = Broadcast.create(2);
    Subscription<Integer> subscription = broadcast.subscribe();
    send(broadcast, 0, 2);
    CompletableFuture<Void> stuck = broadcast.sendAsync(-1, new HeldExecutor());
    CompletableFuture<Void> other = broadcast.sendAsync(2, ForkJoinPool.commonPool());
    assertThat(List.of(subscription.tryReceive(), subscription.tryReceive())).containsExactly(0, 1);
    assertThat(resultOf(other)).isNull();
    assertThat(stuck).isNotDone();
  }
}
