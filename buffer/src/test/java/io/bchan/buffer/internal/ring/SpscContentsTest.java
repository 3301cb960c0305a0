package io.bchan.buffer.internal.ring;

import static io.bchan.buffer.internal.ring.SpscChannelTest.holding;
import static io.bchan.buffer.internal.ring.SpscChannelTest.store;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Looking at a ring whose sides are stopped between two steps, and removal from it. */
class SpscContentsTest {
  @Test
  void aMessageCountsAsSentFromP2() {
    SpscChannel<Integer> ring = holding(4, 0);
    assertShows(ring, 0);
    store(ring, 0, 7);
    assertShows(ring, 0, 7);
    assertThat(ring.tryReceive()).isEqualTo(7);
    assertShows(ring, 1); // c is now ahead of p.
  }

  @Test
  void aBatchTakesAMessageWhoseP3IsStillToCome() {
    SpscChannel<Integer> ring = holding(4, 2);
    store(ring, 2, 2);
    assertThat(IntStream.of(1, 2, 3, 4).map(ring::available)).containsExactly(1, 2, 3, 3);
  }

  @Test
  void aMessageCountsAsReceivedFromC2() {
    SpscChannel<Integer> ring = holding(4, 3);
    store(ring, 0, null);
    assertThat(ring.contents().peek()).isOne();
    assertThat(ring.contents().copy()).containsExactly(1, 2);
    assertThat(new SpscContents<>(ring).cursor().first).isOne();
    store(ring, 1, null);
    store(ring, 2, null);
    assertThat(ring.contents().peek()).isNull();
  }

  @Test
  void aSnapshotDropsWhatItSawBeforeAClearedSlot() {
    SpscChannel<Integer> ring = holding(4, 3);
    store(ring, 1, null);
    assertThat(ring.contents().copy()).containsExactly(2);
    assertThat(new SpscContents<>(ring).cursor().first).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void anyChoiceOfMessagesCanBeRemovedAcrossSegmentsAndTheRestFoundAgain(int shift) {
    for (long choice = 0; choice < 32; choice++) {
      SpscChannel<Integer> ring =
          new SpscChannel<>(5, WaitStrategy.PARK, new Segments(5, shift, 1, false));
      ring.trySendSome(new Integer[] {0, 1, 2, 3, 4}, 0, 5);
      ring.discard(3);
      ring.segments.epoch.canary.clear();
      assertThat(ring.trySendSome(new Integer[] {5, 6, 7}, 0, 3)).isEqualTo(3);
      BitSet chosen = BitSet.valueOf(new long[] {choice});
      Integer[] rest =
          IntStream.range(3, 8).filter(i -> !chosen.get(i - 3)).boxed().toArray(Integer[]::new);
      assertThat(ring.removals().removeSerials(serials(chosen))).isEqualTo(choice != 0);
      assertShows(ring, 8 - rest.length, rest);
      assertThat(ring.removals().removeSerials(serials(chosen))).isFalse();
      chosen.flip(0, 5);
      assertThat(ring.removals().removeSerials(serials(chosen))).isEqualTo(choice != 31);
      assertShows(ring, 8);
    }
  }

  private static long[] serials(BitSet chosen) {
    return chosen.stream().mapToLong(index -> 3 + index).toArray();
  }

  @Test
  void aSinkMayReceiveFromTheRingThatItDrains() {
    SpscChannel<Integer> ring = holding(4, 4);
    List<Integer> seen = new ArrayList<>();
    assertThat(ring.asQueue().drainTo(seen, 1)).isOne();
    List<Integer> sink =
        new ArrayList<>() {
          @Override
          public boolean add(Integer message) {
            return seen.addAll(List.of(message, ring.tryReceive(), ring.tryReceive()));
          }
        };
    assertThat(ring.asQueue().drainTo(sink, 9)).isOne();
    assertThat(seen).containsExactly(0, 1, 2, 3);
    assertShows(ring, 4);
  }

  @Test
  @SuppressWarnings({"EqualsHashCode", "overrides"}) // Only a probe.
  void anEqualsMethodMayReceiveFromTheRingThatItSearches() {
    for (int wanted : new int[] {0, 2}) {
      SpscChannel<Integer> ring = holding(4, 4);
      Object probe =
          new Object() {
            @Override
            public boolean equals(Object message) {
              if (ring.size() == 4) {
                ring.tryReceive();
              }
              return Integer.valueOf(wanted).equals(message);
            }
          };
      assertThat(ring.removals().removeEqual(probe)).isEqualTo(wanted == 2);
      assertThat(ring.contents().copy()).isEqualTo(wanted == 2 ? List.of(1, 3) : List.of(1, 2, 3));
    }
  }

  @Test
  @SuppressWarnings({"EqualsHashCode", "overrides"}) // Only a probe.
  void aSearchFindsAMessageThatRemovalsMoveBeyondWhereItMeantToStop() {
    SpscChannel<Integer> ring = holding(8, 4);
    Object probe =
        new Object() {
          @Override
          public boolean equals(Object message) {
            for (int i = 0; i < 2 && message.equals(2) && ring.cAcquire() < 2; i++) {
              ring.trySend(9);
              ring.removals().removeEqual(9);
            }
            return message.equals(3);
          }
        };
    assertThat(ring.contents().contains(probe)).isTrue();
  }

  private static void assertShows(
      SpscChannel<Integer> ring, long firstSequence, Integer... messages) {
    assertThat(ring.size()).isEqualTo(messages.length);
    assertThat(List.of(messages)).allMatch(ring.contents()::contains);
    assertThat(ring.contents().contains(-1)).isFalse();
    assertThat(ring.contents().peek()).isEqualTo(messages.length == 0 ? null : messages[0]);
    assertThat(ring.contents().copy()).containsExactly(messages);
    if (messages.length > 0) {
      assertThat(new SpscContents<>(ring).cursor().first).isEqualTo(firstSequence);
    }
  }
}
