package io.bchan.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.WaitStrategy;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the contract suites cannot see of a chain: its hints and its links. */
class ChainTest {
  private static Chain<Integer> holding(int n, int segmentLength, int count) {
    Chain<Integer> chain = new Chain<>(n, WaitStrategy.PARK, segmentLength, 1);
    IntStream.range(0, count).forEach(chain::trySend);
    return chain;
  }

  /** As when threads that were descheduled before p3 and c3 go on, long afterwards. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50})
  void hintsThatGoBackChangeNoAnswer(int segmentLength) {
    for (int stale = 0; stale <= 4; stale++) {
      Chain<Integer> chain = holding(10, segmentLength, 10);
      IntStream.range(0, 4).forEach(i -> chain.tryReceive());
      chain.asQueue().remove(6);
      for (int i = 10; i < 30; i++) {
        Hints.setP(chain.hints, stale);
        Hints.setC(chain.hints, stale);
        Hints.setLimit(chain.hints, 10 + stale);
        assertThat(chain.size()).isEqualTo(5);
        assertThat(chain.trySend(i)).isTrue();
        assertThat(chain.tryReceive()).isEqualTo(i < 12 ? i - 6 : i - 5);
      }
      assertThat(chain.trySendSome(new Integer[] {0, 0, 0, 0, 0, 0}, 0, 6)).isEqualTo(5);
    }
  }

  @Test
  void aThreadWithAnOldFrontLeavesANewDetourAlone() {
    Chain<Integer> chain = holding(9, 50, 5);
    ChainSegment old = chain.front;
    chain.asQueue().remove(1);
    IntStream.range(0, 2).forEach(i -> chain.tryReceive());
    // What remove(4) does before it follows its own detour.
    var copy = new Detour.Moved(new Object[] {3}, new long[] {3}, new Detour.Rest(old, 5));
    Detour detour = new Detour(copy);
    assertThat(chain.front.replace(3, 3, detour)).isTrue();
    chain.headIn(old);
    assertThat(detour.target).isSameAs(copy);
    assertThat(chain.snapshot().messages()).containsExactly(3);
  }

  @Test
  void aSpentSegmentLeadsNowhere() {
    Chain<Integer> chain = holding(9, 2, 9);
    ChainSegment received = chain.front;
    ChainSegment passedOver = received.next().next();
    IntStream.range(0, 3).forEach(i -> chain.tryReceive());
    assertThat(received.next()).isNull();
    chain.asQueue().remove(8);
    assertThat(passedOver.next()).isNull();
    assertThat(passedOver.slots).containsOnly(Mark.TAKEN);
  }

  @Test
  void removalsFromTheBackLeaveOneCopy() {
    Chain<Integer> chain = holding(20, 4, 20);
    Iterator<Integer> kept = chain.asQueue().iterator();
    for (int removals = 0; removals < 4; removals++) {
      assertThat(chain.asQueue().remove(18 - 2 * removals)).isTrue();
      assertThat(chain.front.slots).hasSize(18 - removals);
      assertThat(chain.front.next()).isInstanceOf(Detour.Rest.class);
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
