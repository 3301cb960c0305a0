package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.channel.SelectContract;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Sink;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Receivers, sinks and removers on a lock-free side do not wait for one another. */
public interface LockFreeReceiversContract extends Subject {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void aStuckSinkKeepsNoRoom(boolean throwing) {
    Channel<Integer> channel = holding(3, 1);
    Semaphore goOn = new Semaphore(0);
    Call<Integer> drainer = stuckDrain(channel, goOn, throwing);
    for (int i = 1; i < 400; i += 3) {
      assertThat(channel.trySendSome(new Integer[] {i, i + 1, i + 2, -1}, 0, 4)).isEqualTo(3);
      assertThat(channel.tryReceive()).isEqualTo(i);
      assertThat(drain(channel)).containsExactly(i + 1, i + 2);
    }
    channel.trySendSome(new Integer[] {7, 8, 9}, 0, 3);
    goOn.release();
    if (throwing) {
      assertThat(drainer.failure()).isInstanceOf(ArithmeticException.class);
      assertThat(channel.tryReceive()).isZero();
    } else {
      assertThat(drainer.result()).isOne();
    }
    assertThat(channel.trySend(-1)).isFalse();
    assertThat(drain(channel)).containsExactly(7, 8, 9);
  }

  @Test
  default void messagesThatTwoSinksRefuseComeBackInTheirOrder() {
    Channel<Integer> channel = holding(3, 3);
    List<Semaphore> gates = List.of(new Semaphore(0), new Semaphore(0));
    var drainers = gates.stream().map(gate -> stuckDrain(channel, gate, true)).toList();
    for (int i = 0; i < 2; i++) {
      gates.get(i).release();
      drainers.get(i).failure();
    }
    assertThat(channel.asQueue()).containsExactly(0, 1, 2);
    assertThat(channel.tryReceive()).isZero();
  }

  @Test
  default void aMessageThatASinkRefusesWakesAReceiver() {
    Channel<Integer> channel = holding(1, 1);
    Semaphore goOn = new Semaphore(0);
    stuckDrain(channel, goOn, true);
    Call<Integer> receiver = Call.start(channel::receive).parked();
    goOn.release();
    assertThat(receiver.result()).isZero();
  }

  @Test
  default void aMessageThatASinkRefusesAfterTheCloseWakesASelect() {
    Channel<Integer> channel = holding(1, 1);
    Semaphore goOn = new Semaphore(0);
    stuckDrain(channel, goOn, true);
    channel.close();
    Call<Integer> select =
        Call.start(SelectContract.fanIn(List.of(channel, channel(1)))::await).parked();
    goOn.release();
    assertThat(select.result()).isZero();
  }

  @Test
  default void aSelectFindsAMessageThatASinkRefusesAfterTheClose() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    Semaphore goOn = new Semaphore(0);
    Call<Integer> drainer = stuckDrain(channel, goOn, true);
    channel.close();
    var select = SelectContract.fanIn(List.of(channel));
    Checks.assertClosed(select::await);
    goOn.release();
    drainer.failure();
    assertThat(select.await()).isZero();
  }

  static Call<Integer> stuckDrain(Channel<Integer> from, Semaphore goOn, boolean throwing) {
    Sink<Integer> sink =
        new Sink<>(
            message -> {
              goOn.acquireUninterruptibly();
              if (throwing) {
                throw new ArithmeticException();
              }
            });
    return Call.start(() -> from.asQueue().drainTo(sink)).parked();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  default void eachMessageLeavesOnceWhileEveryKindOfRemovalRaces(int capacity) throws Exception {
    int count = 5000;
    BlockingQueue<Integer> queue = channel(capacity).asQueue();
    Queue<Integer> left = new ConcurrentLinkedQueue<>();
    AtomicBoolean sent = new AtomicBoolean();
    Sink<Integer> fussy =
        new Sink<>(
            message -> {
              if (message % 7 == 0) {
                throw new ArithmeticException();
              }
              left.add(message);
            });
    Runnable remover =
        () -> {
          for (Integer message : queue.toArray(new Integer[0])) {
            if (message % 3 == 0 && queue.remove(message)) {
              left.add(message);
            }
          }
        };
    Runnable drainer =
        () -> {
          try {
            queue.drainTo(fussy, 3);
          } catch (ArithmeticException e) {
            left.addAll(Stream.ofNullable(queue.poll()).toList());
          }
        };
    List<Call<Void>> calls = new ArrayList<>();
    for (Runnable work : List.of(remover, remover, drainer, drainer)) {
      calls.add(
          Call.run(
              () -> {
                while (!sent.get() && !Thread.interrupted()) {
                  work.run();
                }
              }));
    }
    for (int i = 0; i < count; i++) {
      queue.put(i);
    }
    sent.set(true);
    Call.awaitAll(calls);
    queue.drainTo(left);
    assertThat(left.stream().sorted().toList()).isEqualTo(numbers(0, count));
    assertThat(queue.addAll(numbers(0, capacity))).isTrue();
    assertThat(queue.offer(-1)).isFalse();
  }
}
