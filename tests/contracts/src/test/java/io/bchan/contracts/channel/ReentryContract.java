package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.fill;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.EqualIf;
import io.bchan.contracts.fixtures.SendForm;
import io.bchan.contracts.fixtures.Sink;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * A sink, an equals or a predicate may take from the channel that calls it. While a sink handles a
 * message, that message has left and its room is free. If the sink throws, it is the oldest again.
 */
interface ReentryContract extends Subject {
  /** Returns a full channel of 0, 1 ... 5 whose head is that many slots round the ring. */
  private Channel<Integer> sixFrom(int slot) {
    Channel<Integer> channel = holding(6, slot);
    drain(channel);
    return fill(channel, 6);
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void aSinkTakesWhatIsBehindItsOwnMessage(Taking taking) {
    for (int slot : numbers(0, 6)) {
      for (int own : List.of(0, 2)) {
        Channel<Integer> channel = sixFrom(slot);
        List<Integer> behind = numbers(own + 1, 6);
        List<Integer> sunk = new ArrayList<>();
        Sink<Integer> sink =
            new Sink<>(
                message -> {
                  sunk.add(message);
                  if (message == own) {
                    assertThat(taking.from(channel, behind)).isEqualTo(taking.choice(behind));
                  }
                });
        int count = channel.asQueue().drainTo(sink);
        assertThat(sunk).isEqualTo(without(numbers(0, 6), taking.choice(behind))).hasSize(count);
        assertHolds(channel, List.of());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void aSinkThatTakesAndThenThrowsLeavesItsOwnMessageAtTheHead(Taking taking) {
    for (int slot : numbers(0, 6)) {
      Channel<Integer> channel = sixFrom(slot);
      List<Integer> behind = numbers(2, 6);
      Sink<Integer> sink =
          new Sink<>(
              message -> {
                if (message == 1) {
                  assertThat(taking.from(channel, behind)).isEqualTo(taking.choice(behind));
                  throw new ArithmeticException();
                }
              });
      assertThatThrownBy(() -> channel.asQueue().drainTo(sink))
          .isInstanceOf(ArithmeticException.class);
      assertHolds(channel, without(numbers(1, 6), taking.choice(behind)));
    }
  }

  @Test
  default void aBatchChecksTheTypesOfWhatASinkGaveBackAndOfWhatFollows() {
    for (int odd = 0; odd < 3; odd++) {
      List<Object> messages = new ArrayList<>(List.of(0, 1, 2));
      messages.set(odd, "odd");
      Channel<Object> channel = kind().create(3);
      messages.forEach(channel::trySend);
      Sink<Object> sink =
          new Sink<>(
              message -> {
                throw new ArithmeticException();
              });
      assertThatThrownBy(() -> channel.asQueue().drainTo(sink))
          .isInstanceOf(ArithmeticException.class);
      assertThatThrownBy(() -> channel.tryReceiveSome(new Integer[3], 0, 3))
          .isInstanceOf(ArrayStoreException.class);
      assertThat(channel.asQueue()).containsExactlyElementsOf(messages);
      assertThat(channel.tryReceiveSome(new Integer[3], 0, odd)).isEqualTo(odd);
    }
  }

  @Test
  @NeedsBackPressure
  default void aSinkSeesTheChannelWithoutItsOwnMessage() {
    Channel<Integer> channel = sixFrom(3);
    BlockingQueue<Integer> queue = channel.asQueue();
    Sink<Integer> sink =
        new Sink<>(
            own -> {
              List<Integer> behind = numbers(own + 1, 6);
              assertThat(queue.size()).as("size").isEqualTo(behind.size());
              assertThat(queue.isEmpty()).as("isEmpty").isEqualTo(behind.isEmpty());
              assertThat(queue.peek()).as("peek").isEqualTo(own == 5 ? null : behind.get(0));
              assertThat(queue.contains(own)).as("contains its own").isFalse();
              assertThat(queue.contains(5)).as("contains the last").isEqualTo(own < 5);
              assertThat(queue.iterator()).toIterable().containsExactlyElementsOf(behind);
              assertThat(queue.toArray()).isEqualTo(behind.toArray());
              assertThat(queue.remove(own)).as("removes its own").isFalse();
              assertThat(queue.removeIf(own::equals)).as("removes its own by test").isFalse();
            });
    assertThat(queue.drainTo(sink)).isEqualTo(6);
    assertHolds(channel, List.of());
  }

  @Test
  @NeedsBackPressure
  default void aSinkWithTheOnlyMessageFindsNoOtherButFindsItsRoom() {
    Channel<Integer> channel = holding(1, 1);
    BlockingQueue<Integer> queue = channel.asQueue();
    Sink<Integer> sink =
        new Sink<>(
            own -> {
              assertThat(queue.poll()).isNull();
              assertThat(channel.tryReceiveSome(new Integer[2], 0, 2)).isZero();
              assertThat(drain(channel)).isEmpty();
              queue.clear();
              assertThat(queue.offer(7)).as("offer").isTrue();
            });
    assertThat(queue.drainTo(sink)).isOne();
    assertHolds(channel, List.of(7));
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void aRefusedMessageIsHeldBesideTheCapacityAndLeavesFirst(Taking taking) {
    Channel<Integer> channel = holding(5, 5);
    BlockingQueue<Integer> queue = channel.asQueue();
    for (int refusals = 0; refusals < 3; refusals++) {
      assertThatThrownBy(() -> queue.drainTo(List.of()))
          .isInstanceOf(UnsupportedOperationException.class);
      assertThat(queue.offer(5)).as("offer").isEqualTo(refusals == 0);
    }
    List<Integer> all = numbers(0, 6);
    assertThat(queue.size()).isEqualTo(6);
    assertThat(queue.remainingCapacity()).isZero();
    assertThat(queue.peek()).isZero();
    assertThat(queue.contains(0)).isTrue();
    assertThat(queue.toArray()).isEqualTo(all.toArray());
    assertThat(queue.iterator()).toIterable().containsExactlyElementsOf(all);
    assertThat(taking.from(channel, all)).isEqualTo(taking.choice(all));
    assertHolds(channel, without(all, taking.choice(all)));
  }

  @Test
  @NeedsBackPressure
  default void aRefusedMessageCanBeRemovedInEveryWay() {
    for (int way = 0; way < 4; way++) {
      Channel<Integer> channel = holding(3, 3);
      BlockingQueue<Integer> queue = channel.asQueue();
      Iterator<Integer> older = queue.iterator();
      older.next();
      assertThatThrownBy(() -> queue.drainTo(List.of()))
          .isInstanceOf(UnsupportedOperationException.class);
      Iterator<Integer> newer = queue.iterator();
      newer.next();
      switch (way) {
        case 0 -> older.remove();
        case 1 -> newer.remove();
        case 2 -> assertThat(queue.remove(0)).isTrue();
        default -> assertThat(queue.removeIf(message -> message == 0)).isTrue();
      }
      assertHolds(channel, List.of(1, 2));
    }
  }

  @ParameterizedTest
  @FieldSource("io.bchan.contracts.fixtures.SendForm#WAITING")
  @NeedsBackPressure
  default void aWaitingSenderGetsTheRoomOfARefusedMessage(SendForm form) {
    Channel<Integer> channel = holding(1, 1);
    Call<Boolean> sender = Call.start(() -> form.send(channel, 1)).parked();
    assertThatThrownBy(() -> channel.asQueue().drainTo(List.of()))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(sender.result()).isTrue();
    assertThat(drain(channel)).containsExactly(0, 1);
  }

  @Test
  default void aRefusedMessageIsReceivedBeforeTheClose() {
    Channel<Integer> channel = holding(1, 1);
    channel.close();
    assertThatThrownBy(() -> channel.asQueue().drainTo(List.of()))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(channel.asQueue().poll()).isZero();
    assertThatThrownBy(channel::tryReceive).isInstanceOf(ChannelClosedException.class);
  }

  @Test
  default void aSelectThatASinkHasUsedFindsWhatThatSinkRefuses() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    channel.close();
    var select = SelectContract.fanIn(List.of(channel));
    Sink<Integer> sink =
        new Sink<>(
            own -> {
              Checks.assertClosed(select::await);
              throw new ArithmeticException();
            });
    assertThatThrownBy(() -> channel.asQueue().drainTo(sink))
        .isInstanceOf(ArithmeticException.class);
    assertThat(select.await()).isZero();
  }

  @Test
  @NeedsBackPressure
  default void aSinkMayPollForEveryMessage() {
    Channel<Integer> channel = sixFrom(4);
    List<Integer> left = new ArrayList<>();
    Sink<Integer> sink =
        new Sink<>(
            own -> {
              left.add(own);
              left.add(channel.asQueue().poll());
            });
    assertThat(channel.asQueue().drainTo(sink)).isEqualTo(3);
    assertThat(left).isEqualTo(numbers(0, 6));
    assertHolds(channel, List.of());
  }

  @Test
  @NeedsBackPressure
  default void nestedSinksThatThrowLeaveBothTheirMessages() {
    Channel<Integer> channel = sixFrom(5);
    BlockingQueue<Integer> queue = channel.asQueue();
    Sink<Integer> inner =
        new Sink<>(
            own -> {
              assertThat(own).isOne();
              assertThat(queue.poll()).isEqualTo(2);
              throw new ArithmeticException();
            });
    assertThatThrownBy(() -> queue.drainTo(new Sink<Integer>(own -> queue.drainTo(inner))))
        .isInstanceOf(ArithmeticException.class);
    assertHolds(channel, List.of(0, 1, 3, 4, 5));
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void anEqualsThatTakesMakesNothingLeaveTwice(Taking taking) {
    assertEachLeavesOnce(taking, (queue, test) -> queue.remove(EqualIf.passes(test)));
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void aPredicateThatTakesMakesNothingLeaveTwice(Taking taking) {
    assertEachLeavesOnce(taking, BlockingQueue::removeIf);
  }

  /** Removes one message by a test that takes on the way, at each message up to the wanted one. */
  private void assertEachLeavesOnce(
      Taking taking, BiPredicate<BlockingQueue<Integer>, Predicate<Object>> removal) {
    List<Integer> all = numbers(0, 6);
    for (Integer wanted : all) {
      for (Integer trigger : numbers(0, wanted + 1)) {
        Channel<Integer> channel = sixFrom(3);
        List<Integer> taken = new ArrayList<>();
        Predicate<Object> test =
            message -> {
              assertThat(message).isNotNull();
              if (message.equals(trigger) && taken.isEmpty()) {
                taken.addAll(taking.from(channel, all));
              }
              return message.equals(wanted);
            };
        boolean removed = removal.test(channel.asQueue(), test);
        assertThat(taken).isEqualTo(taking.choice(all));
        assertThat(removed)
            .as("removed %d, though %s left while %d was tested", wanted, taken, trigger)
            .isEqualTo(!taken.contains(wanted));
        assertHolds(channel, without(without(all, taken), List.of(wanted)));
      }
    }
  }

  /** Asserts the contents, and that the whole capacity can be used again. */
  private static void assertHolds(Channel<Integer> channel, List<Integer> messages) {
    assertThat(channel.size()).isEqualTo(messages.size());
    assertThat(drain(channel)).isEqualTo(messages);
    assertThat(fill(channel, channel.capacity()).trySend(-1)).isFalse();
    assertThat(drain(channel)).isEqualTo(numbers(0, channel.capacity()));
  }

  private static List<Integer> without(List<Integer> all, List<Integer> gone) {
    return all.stream().filter(message -> !gone.contains(message)).toList();
  }
}
