package io.bchan.contracts.queue;

import static io.bchan.contracts.fixtures.Checks.assertInterrupted;
import static io.bchan.contracts.fixtures.Checks.assertTakesAtLeast;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.contracts.channel.NeedsBackPressure;
import io.bchan.contracts.fixtures.Call;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Spliterator;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The BlockingQueue contract, with one thread at a time on each side. */
public interface BlockingQueueContract extends QueueSubject {
  @Test
  @NeedsBackPressure
  default void aFullQueueRefusesInEachWay() throws Exception {
    BlockingQueue<Integer> queue = fullQueue(3);
    assertThat(queue.remainingCapacity()).isZero();
    assertThat(queue.offer(9)).isFalse();
    assertThat(queue.offer(9, Long.MIN_VALUE, TimeUnit.DAYS)).isFalse();
    assertTakesAtLeast(
        Duration.ofMillis(3), () -> assertThat(queue.offer(9, 3, MILLISECONDS)).isFalse());
    assertThatIllegalStateException().isThrownBy(() -> queue.add(9));
    assertThat(queue).containsExactly(0, 1, 2);
  }

  @Test
  default void anEmptyQueueRefusesInEachWay() throws Exception {
    BlockingQueue<Integer> queue = queue(3);
    assertThat(queue.remainingCapacity()).isEqualTo(3);
    assertThat(queue.poll()).isNull();
    assertThat(queue.peek()).isNull();
    assertThat(queue.poll(Long.MIN_VALUE, TimeUnit.DAYS)).isNull();
    assertTakesAtLeast(
        Duration.ofMillis(3), () -> assertThat(queue.poll(3, MILLISECONDS)).isNull());
    assertThatThrownBy(queue::remove).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(queue::element).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  @SuppressWarnings("ModifyingCollectionWithItself") // which must be refused
  default void theQueueRejectsBadArguments() {
    BlockingQueue<Integer> queue = queue(3);
    for (Call.Action call :
        List.<Call.Action>of(
            () -> queue.add(null),
            () -> queue.offer(null),
            () -> queue.put(null),
            () -> queue.offer(null, 1, SECONDS),
            () -> queue.offer(1, 1, null),
            () -> queue.poll(1, null),
            () -> queue.addAll(null),
            () -> queue.drainTo(null),
            () -> queue.drainTo(null, 0),
            () -> queue.removeIf(null),
            () -> queue.removeAll(null),
            () -> queue.retainAll(null),
            () -> queue.forEach(null),
            () -> queue.toArray((Integer[]) null))) {
      assertThatNullPointerException().isThrownBy(call::run);
    }
    assertThatIllegalArgumentException().isThrownBy(() -> queue.drainTo(queue));
    assertThatIllegalArgumentException().isThrownBy(() -> queue.drainTo(queue, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> queue.addAll(queue));
    assertThat(queue).isEmpty();
    queue.add(1);
    assertThat(queue.contains(null)).isFalse();
    assertThat(queue.remove(null)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  @NeedsBackPressure
  default void theLongestTimeoutInAnyUnitWaits(TimeUnit unit) throws Exception {
    BlockingQueue<Integer> queue = queue(1);
    Call<Integer> receiver = Call.start(() -> queue.poll(Long.MAX_VALUE, unit)).parked();
    queue.put(1);
    assertThat(receiver.result()).isOne();

    queue.put(2);
    Call<Boolean> sender = Call.start(() -> queue.offer(3, Long.MAX_VALUE, unit)).parked();
    assertThat(queue.take()).isEqualTo(2);
    assertThat(sender.result()).isTrue();
    assertThat(queue).containsExactly(3);
  }

  @Test
  @NeedsBackPressure
  default void putAndTakeAnswerInterrupts() {
    BlockingQueue<Integer> full = fullQueue(1);
    BlockingQueue<Integer> empty = queue(1);
    Call.run(() -> assertInterrupted(() -> full.put(9))).parked().interrupt().result();
    Call.run(() -> assertInterrupted(empty::take)).parked().interrupt().result();
    Thread.currentThread().interrupt();
    assertInterrupted(full::take);
    Thread.currentThread().interrupt();
    assertInterrupted(() -> empty.put(9));
    assertThat(full).containsExactly(0);
    assertThat(empty).isEmpty();
  }

  @Test
  default void drainToMovesAtMostTheNumberAskedFor() {
    BlockingQueue<Integer> queue = fullQueue(5);
    List<Integer> sink = new ArrayList<>();
    assertThat(queue.drainTo(sink, 0)).isZero();
    assertThat(queue.drainTo(sink, -1)).isZero();
    assertThat(queue.drainTo(sink, 1)).isOne();
    assertThat(queue).hasSize(4);
    assertThat(queue.remainingCapacity()).isOne();
    assertThat(queue.drainTo(sink, 3)).isEqualTo(3);
    assertThat(queue.drainTo(sink, 9)).isOne();
    assertThat(queue.drainTo(sink)).isZero();
    assertThat(sink).isEqualTo(numbers(0, 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  @NeedsBackPressure
  default void aSinkThatThrowsLosesNothing(int room) {
    BlockingQueue<Integer> queue = fullQueue(5);
    Call<Void> sender = Call.run(() -> queue.put(5)).parked();
    Queue<Integer> sink = new ArrayBlockingQueue<>(room);
    assertThatIllegalStateException().isThrownBy(() -> queue.drainTo(sink));
    sender.result();
    assertThat(sink).containsExactlyElementsOf(numbers(0, room));
    assertThat(queue).containsExactlyElementsOf(numbers(room, 6));
  }

  @Test
  @NeedsBackPressure
  default void removalFreesABlockedSender() {
    Map<List<Integer>, Consumer<BlockingQueue<Integer>>> removals =
        Map.of(
            List.of(0, 1, 3, 9), queue -> queue.remove(2),
            List.of(0, 1, 2, 9), queue -> queue.remove(3),
            List.of(2, 3, 9), queue -> queue.drainTo(new ArrayList<>(), 2),
            List.of(9), BlockingQueue::clear,
            List.of(0, 2, 3, 9),
                queue -> {
                  Iterator<Integer> iterator = queue.iterator();
                  iterator.next();
                  iterator.next();
                  iterator.remove();
                });
    removals.forEach(
        (expected, removal) -> {
          BlockingQueue<Integer> queue = fullQueue(4);
          Call<Void> sender = Call.run(() -> queue.put(9)).parked();
          removal.accept(queue);
          sender.result();
          assertThat(queue).containsExactlyElementsOf(expected);
        });
  }

  @Test
  default void removeTakesOnlyTheFirstEqualElement() {
    BlockingQueue<List<Integer>> queue = queue(4);
    queue.addAll(List.of(List.of(1), List.of(2), List.of(3), List.of(2)));
    assertThat(queue.contains(new ArrayList<>(List.of(3)))).isTrue();
    assertThat(queue.remove(new ArrayList<>(List.of(2)))).isTrue();
    assertThat(queue.remove(List.of(4))).isFalse();
    assertThat(queue).containsExactly(List.of(1), List.of(3), List.of(2));
  }

  /** The same object is held several times, so only its position tells which one is meant. */
  @Test
  default void anIteratorRemovesTheOccurrenceThatItReturned() {
    List<String> messages = List.of("a", "b", "a", "c", "a", "d", "a");
    for (int chosen = 0; chosen < 1 << messages.size(); chosen++) {
      BlockingQueue<String> queue = queue(7);
      queue.addAll(messages);
      List<String> kept = new ArrayList<>();
      Iterator<String> iterator = queue.iterator();
      for (int i = 0; i < messages.size(); i++) {
        String message = iterator.next();
        if ((chosen >> i & 1) == 1) {
          iterator.remove();
        } else {
          kept.add(message);
        }
      }
      assertThat(queue).containsExactlyElementsOf(kept);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8})
  default void anIteratorDoesNotRemoveALaterSendOfTheSameObject(int sends) {
    BlockingQueue<String> queue = queue(2);
    queue.add("same");
    Iterator<String> iterator = queue.iterator();
    iterator.next();
    for (int i = 0; i < sends; i++) {
      queue.remove();
      queue.add("same");
    }
    iterator.remove();
    assertThat(queue).containsExactly("same");
  }

  @Test
  default void anIteratorRemovesItsElementAfterOthersHaveMoved() {
    for (int other : new int[] {0, 1, 3, 4}) {
      BlockingQueue<Integer> queue = fullQueue(5);
      Iterator<Integer> iterator = queue.iterator();
      iterator.next();
      iterator.next();
      assertThat(iterator.next()).isEqualTo(2);
      queue.remove(other);
      queue.add(5);
      iterator.remove();
      assertThatIllegalStateException().isThrownBy(iterator::remove);
      assertThat(queue)
          .containsExactlyElementsOf(
              numbers(0, 6).stream().filter(i -> i != 2 && i != other).toList());
    }
  }

  /** Its element has an identical twin on each side, so only its place tells it from them. */
  @Test
  default void aKeptIteratorRemovesItsElementAfterThousandsOfRemovalsBehindIt() {
    BlockingQueue<Integer> queue = queue(8);
    queue.addAll(List.of(7, 1, 7, 2, 7));
    Iterator<Integer> iterator = queue.iterator();
    for (int i = 0; i < 3; i++) {
      iterator.next();
    }
    for (int i = 0; i < 5000; i++) {
      queue.add(9);
      assertThat(queue.remove(9)).isTrue();
    }
    iterator.remove();
    assertThat(queue).containsExactly(7, 1, 2, 7);
  }

  @Test
  default void iterationIsWeaklyConsistent() {
    BlockingQueue<Integer> queue = fullQueue(5);
    Iterator<Integer> iterator = queue.iterator();
    List<Integer> seen = new ArrayList<>(List.of(iterator.next()));
    queue.remove();
    queue.remove(3);
    queue.add(5);
    iterator.forEachRemaining(seen::add);
    assertThat(seen).isSorted().doesNotHaveDuplicates().contains(0, 1, 2, 4);
    assertThatThrownBy(iterator::next).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  @SuppressWarnings("ModifySourceCollectionInStream") // which a concurrent queue allows
  default void aStreamKeepsTheOrderAndSurvivesChanges() {
    BlockingQueue<Integer> queue = fullQueue(5);
    int wanted = Spliterator.ORDERED | Spliterator.NONNULL;
    assertThat(queue.spliterator().characteristics() & wanted).isEqualTo(wanted);
    assertThat(queue.parallelStream().toList()).isEqualTo(numbers(0, 5));
    assertThat(queue.stream().peek(message -> queue.remove(4)).toList()).startsWith(0, 1, 2, 3);
  }

  @Test
  default void aSpliteratorBindsLateAndClaimsToBeConcurrentOnlyIfItFollowsTheQueue() {
    BlockingQueue<Integer> queue = queue(5);
    Spliterator<Integer> spliterator = queue.spliterator();
    queue.addAll(numbers(0, 5));
    assertThat(spliterator.hasCharacteristics(Spliterator.SIZED)).isFalse();
    assertThat(spliterator.tryAdvance(first -> queue.remove(4))).isTrue();
    List<Integer> rest = new ArrayList<>();
    spliterator.forEachRemaining(rest::add);
    boolean concurrent = spliterator.hasCharacteristics(Spliterator.CONCURRENT);
    assertThat(rest).isEqualTo(numbers(1, concurrent ? 4 : 5));
  }

  @Test
  default void toArrayFollowsTheCollectionRules() {
    BlockingQueue<Integer> queue = fullQueue(2);
    assertThat(queue.toArray()).isExactlyInstanceOf(Object[].class).containsExactly(0, 1);
    assertThat(queue.toArray(new Integer[0])).containsExactly(0, 1);
    Integer[] roomy = {9, 9, 9, 9};
    assertThat(queue.toArray(roomy)).isSameAs(roomy).containsExactly(0, 1, null, 9);
    assertThat(queue).hasToString("[0, 1]");
  }

  @Test
  default void anIteratorWhoseElementWasRemovedLeavesItsTwinAlone() {
    BlockingQueue<String> queue = queue(3);
    queue.addAll(List.of("same", "same", "last"));
    Iterator<String> iterator = queue.iterator();
    iterator.next();
    queue.remove("same");
    iterator.remove();
    assertThat(queue).containsExactly("same", "last");
  }
}
