package io.bchan.buffer.internal.lockfree;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.WaitStrategy;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the contract suites cannot see of a lock-free channel: its hints and its links. */
class MpmcChannelTest {
  private static MpmcChannel<Integer> holding(int n, int segmentLength, int count) {
    MpmcChannel<Integer> channel = new MpmcChannel<>(n, WaitStrategy.PARK, false, segmentLength);
    IntStream.range(0, count).forEach(channel::trySend);
    return channel;
  }

  /** As when threads that were descheduled before p3 and c3 go on, long afterwards. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50})
  void hintsThatGoBackChangeNoAnswer(int segmentLength) {
    for (int stale = 0; stale <= 4; stale++) {
      MpmcChannel<Integer> channel = holding(10, segmentLength, 10);
      IntStream.range(0, 4).forEach(i -> channel.tryReceive());
      channel.asQueue().remove(6);
      for (int i = 10; i < 30; i++) {
        Hints.setP(channel.list.hints, stale);
        Hints.setC(channel.list.hints, stale);
        Hints.setLimit(channel.list.hints, 10 + stale);
        assertThat(channel.size()).isEqualTo(5);
        assertThat(channel.trySend(i)).isTrue();
        assertThat(channel.tryReceive()).isEqualTo(i < 12 ? i - 6 : i - 5);
      }
      assertThat(channel.trySendSome(new Integer[] {0, 0, 0, 0, 0, 0}, 0, 6)).isEqualTo(5);
    }
  }

  private static List<Long> bases(MpmcChannel<?> channel) {
    return Stream.iterate(channel.list.front, Objects::nonNull, Segment::next)
        .map(segment -> segment.base)
        .toList();
  }

  @Test
  void aSpentSegmentLeadsNowhere() {
    MpmcChannel<Integer> channel = holding(9, 2, 9);
    Segment received = channel.list.front;
    IntStream.range(0, 3).forEach(i -> channel.tryReceive());
    assertThat(received.next()).isNull();
  }

  @Test
  void anIteratorUnlinksTheSegmentsThatItEmpties() {
    MpmcChannel<Integer> channel = holding(9, 2, 9);
    Segment emptied = channel.list.front.next();
    for (Iterator<Integer> iterator = channel.asQueue().iterator(); iterator.hasNext(); ) {
      int message = iterator.next();
      if (message >= 2 && message <= 6) {
        iterator.remove();
      }
    }
    assertThat(bases(channel)).containsExactly(0L, 6L, 8L);
    assertThat(emptied.next()).isNull();
    assertThat(channel.trySendSome(new Integer[] {9, 9, 9, 9, 9, 9}, 0, 6)).isEqualTo(5);
    assertThat(IntStream.range(0, 4).map(i -> channel.tryReceive())).containsExactly(0, 1, 7, 8);
    assertThat(channel.size()).isEqualTo(5);
  }

  @Test
  void endlessRemovalsBehindOneMessageKeepThreeSegmentsAtMost() {
    MpmcChannel<Integer> channel = holding(2, 3, 1);
    for (int i = 1; i < 100; i++) {
      assertThat(channel.trySend(i)).isTrue();
      assertThat(channel.trySend(i)).isFalse();
      assertThat(channel.asQueue().remove(i)).isTrue();
      assertThat(bases(channel)).hasSizeLessThanOrEqualTo(3);
    }
    assertThat(channel.tryReceive()).isZero();
    assertThat(channel.size()).isZero();
  }

  @Test
  void anIteratorWhoseSegmentHasBeenUnlinkedGoesOn() {
    MpmcChannel<Integer> channel = holding(9, 2, 9);
    Iterator<Integer> kept = channel.asQueue().iterator();
    IntStream.range(0, 3).forEach(i -> kept.next());
    channel.asQueue().removeIf(message -> message >= 2 && message <= 6);
    assertThat(channel.asQueue()).containsExactly(0, 1, 7, 8);
    assertThat(bases(channel)).containsExactly(0L, 6L, 8L);
    assertThat(kept).toIterable().containsExactly(7, 8);
  }

  @Test
  void anIteratorInAnUnlinkedSegmentDoesNotBreakTheList() {
    MpmcChannel<Integer> channel = holding(5, 1, 5);
    Iterator<Integer> first = channel.asQueue().iterator();
    Iterator<Integer> second = channel.asQueue().iterator();
    IntStream.range(0, 2).forEach(i -> first.next());
    IntStream.range(0, 3).forEach(i -> second.next());
    second.remove();
    assertThat(channel.tryReceive()).isZero(); // The front is now behind the head.
    assertThat(first.next()).isEqualTo(3);
    first.remove();
    assertThat(second.next()).isEqualTo(4);
    assertThat(bases(channel)).startsWith(1L).endsWith(4L);
    assertThat(channel.asQueue()).containsExactly(1, 4);
  }

  @Test
  void aBatchThatBeginsAtALinkIsOneSegment() {
    MpmcChannel<Integer> channel = holding(20, 2, 1);
    assertThat(channel.trySendSome(new Integer[] {1, 2, 3, 4, 5, 6}, 0, 6)).isEqualTo(6);
    assertThat(channel.trySendSome(new Integer[] {7, 8, 9, 10, 11}, 0, 5)).isEqualTo(5);
    channel.trySend(12);
    assertThat(bases(channel)).containsExactly(0L, 2L, 7L, 12L);
    assertThat(channel.list.back.slots).hasSize(2);
  }

  @Test
  void aLargeChannelKeepsEachSidesHintsTwoLinesFromAnythingElse() {
    long[] hints = Hints.forCapacity(1000);
    Hints.setP(hints, 1);
    Hints.foundFull(hints, 1);
    Hints.setC(hints, 1);
    Hints.foundEmpty(hints, 1);
    assertThat(IntStream.range(0, hints.length).filter(i -> hints[i] != 0))
        .containsExactly(16, 17, 18, 35, 36);
    assertThat(hints).hasSize(37 + 16);
  }
}
