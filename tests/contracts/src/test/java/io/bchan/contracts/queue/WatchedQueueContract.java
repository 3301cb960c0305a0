package io.bchan.contracts.queue;

import static io.bchan.contracts.fixtures.Checks.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.contracts.fixtures.Allocation;
import io.bchan.contracts.fixtures.Race;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a thread sees of a busy queue is a state that the queue really had. */
public interface WatchedQueueContract extends QueueSubject {
  /** Returns the ways to list a queue at one moment. */
  default List<Listing> listings() {
    return List.of(Listing.values());
  }

  /** Every way to list a queue of numbers. */
  enum Listing {
    TO_ARRAY,
    TO_TYPED_ARRAY,
    TO_STRING,
    ITERATOR;

    List<?> of(BlockingQueue<Integer> queue) {
      return switch (this) {
        case TO_ARRAY -> Arrays.asList(queue.toArray());
        case TO_TYPED_ARRAY -> Arrays.asList(queue.toArray(new Integer[0]));
        case TO_STRING ->
            Stream.of(queue.toString().split("[\\[\\], ]+", -1))
                .filter(word -> !word.isEmpty())
                .map(Integer::valueOf)
                .toList();
        case ITERATOR -> {
          List<Integer> seen = new ArrayList<>();
          queue.iterator().forEachRemaining(seen::add);
          yield seen;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  default void aWatcherSeesOnlySizesThatTheQueueHad(int least) {
    BlockingQueue<Integer> queue = queue(1024);
    queue.addAll(numbers(0, least));
    Race.watch(
        () -> {
          queue.add(7);
          queue.remove();
        },
        () -> {
          assertOneOfTwo("size", queue.size(), least);
          assertOneOfTwo("room taken", 1024 - queue.remainingCapacity(), least);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 64})
  default void aWatcherSeesOnlyContentsThatTheQueueHad(int capacity) {
    BlockingQueue<Integer> queue = queue(capacity);
    queue.addAll(numbers(0, 4));
    int[] next = {4};
    Race.watch(
        () -> {
          queue.add(next[0]++);
          queue.remove();
        },
        () -> {
          for (Listing listing : listings()) {
            List<?> seen = listing.of(queue);
            assertOneOfTwo("length by " + listing, seen.size(), 4);
            int first = (Integer) seen.get(0);
            assertThat(seen).as("%s", listing).isEqualTo(numbers(first, first + seen.size()));
          }
        });
  }

  @Test
  default void aWatcherAlwaysFindsAValueThatIsAlwaysQueued() {
    BlockingQueue<Integer> queue = queue(64);
    queue.addAll(Collections.nCopies(4, 7));
    Race.watch(
        () -> {
          queue.add(7);
          queue.remove();
        },
        () -> assertThat(queue.contains(7)).as("contains").isTrue());
  }

  @Test
  default void aWatcherAlwaysFindsWhatStaysDuringRemovalFromTheMiddle() {
    BlockingQueue<Integer> queue = queue(8);
    queue.addAll(numbers(0, 4));
    Race.watch(
        () -> removeFromTheMiddle(queue),
        () -> {
          for (int stays = 0; stays < 4; stays++) {
            if (!queue.contains(stays)) {
              throw new AssertionError("contains missed " + stays);
            }
          }
          int size = queue.size();
          if (size < 4 || size > 6) {
            throw new AssertionError("size " + size);
          }
        });
  }

  @Test
  default void aWatcherSeesOnlyRealContentsDuringRemovalFromTheMiddle() {
    BlockingQueue<Integer> queue = queue(8);
    queue.addAll(numbers(0, 4));
    List<List<Integer>> states =
        List.of(numbers(0, 4), numbers(0, 5), numbers(0, 6), List.of(0, 1, 2, 3, 5));
    Race.watch(
        () -> removeFromTheMiddle(queue),
        () -> listings().forEach(way -> assertThat(way.of(queue)).as("%s", way).isIn(states)));
  }

  @Test
  default void containsDoesNotAllocateACopy() throws Exception {
    BlockingQueue<Integer> queue = fullQueue(2000);
    for (Integer wanted : List.of(0, 1999, -1)) {
      boolean[] found = {false};
      assertThat(Allocation.least(20, () -> found[0] = queue.contains(wanted)) / 20)
          .as("bytes for each contains(%d)", wanted)
          .isLessThan(256);
      assertThat(found[0]).isEqualTo(wanted >= 0);
    }
  }

  private static void removeFromTheMiddle(BlockingQueue<Integer> queue) {
    queue.add(4);
    queue.add(5);
    if (!queue.remove(4) || !queue.remove(5)) {
      throw new AssertionError("remove missed a message");
    }
  }

  private static void assertOneOfTwo(String what, int seen, int least) {
    if (seen != least && seen != least + 1) {
      throw new AssertionError(what + " was " + seen + ", not " + least + " or " + (least + 1));
    }
  }
}
