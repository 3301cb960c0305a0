package io.bchan.buffer.internal.lockfree;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.WaitStrategy;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the contract suites cannot see of a lock-free channel: its hints and its links. */
class MpmcChannelTest {
  private static MpmcChannel<Integer> holding(int n, int segmentLength, int count) {
    MpmcChannel<Integer> channel = new MpmcChannel<>(n, WaitStrategy.PARK, segmentLength);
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

  @Test
  void aThreadWithAnOldFrontLeavesANewDetourAlone() {
    MpmcChannel<Integer> channel = holding(9, 50, 5);
    Segment old = channel.list.front;
    channel.asQueue().remove(1);
    IntStream.range(0, 2).forEach(i -> channel.tryReceive());
    // What remove(4) does before it follows its own detour.
    var copy = new Detour.Moved(new Object[] {3}, new long[] {3}, new Detour.Rest(old, 5));
    Detour detour = new Detour(copy);
    assertThat(channel.list.front.replace(3, 3, detour)).isTrue();
    channel.list.headIn(old);
    assertThat(detour.target).isSameAs(copy);
    assertThat(channel.contents().snapshot().messages()).containsExactly(3);
  }

  @Test
  void aSpentSegmentLeadsNowhere() {
    MpmcChannel<Integer> channel = holding(9, 2, 9);
    Segment received = channel.list.front;
    Segment passedOver = received.next().next();
    IntStream.range(0, 3).forEach(i -> channel.tryReceive());
    assertThat(received.next()).isNull();
    channel.asQueue().remove(8);
    assertThat(passedOver.next()).isNull();
    assertThat(passedOver.slots).containsOnly(Mark.TAKEN);
  }

  @Test
  void removalsFromTheBackLeaveOneCopy() {
    MpmcChannel<Integer> channel = holding(20, 4, 20);
    Iterator<Integer> kept = channel.asQueue().iterator();
    for (int removals = 0; removals < 4; removals++) {
      assertThat(channel.asQueue().remove(18 - 2 * removals)).isTrue();
      assertThat(channel.list.front.slots).hasSize(18 - removals);
      assertThat(channel.list.front.next()).isInstanceOf(Detour.Rest.class);
    }
    assertThat(kept).toIterable().hasSize(16);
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
