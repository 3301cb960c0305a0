package io.bchan.buffer.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class SerialsTest {
  /** Each choice is the bits of the distances to remove from a channel that is kept at six. */
  @Property(seed = "1", tries = 300)
  void followsEveryMessageThroughAnyRemovals(
      @ForAll @Size(max = 12) List<@IntRange(min = 1, max = 63) Integer> choices) {
    Serials table = Serials.UNMOVED;
    List<Long> held = new ArrayList<>();
    long sent = 0;
    long head = 0;
    for (int choice : choices) {
      while (held.size() < 6) {
        held.add(sent++);
      }
      BitSet distances = BitSet.valueOf(new long[] {choice});
      if (distances.cardinality() < distances.length()) { // Else a plain receive.
        long[] chosen = distances.stream().mapToLong(held::get).toArray();
        Serials copy = table.copy(head);
        table = table.withRoom(head, chosen.length);
        table.add(chosen, chosen.length);
        for (int d = 0; d < 6; d++) {
          assertThat(copy.serialAt(head + d)).as("in an earlier copy").isEqualTo(held.get(d));
        }
      }
      head += distances.cardinality();
      for (int d = 5; d >= 0; d--) {
        if (distances.get(d)) {
          held.remove(d);
        }
      }
      for (long serial = 0; serial < sent; serial++) {
        int distance = held.indexOf(serial);
        if (distance < 0) {
          assertThat(table.sequenceOf(serial)).isLessThan(head);
        } else {
          assertThat(table.sequenceOf(serial)).isEqualTo(head + distance);
          assertThat(table.serialAt(head + distance)).isEqualTo(serial);
        }
      }
      assertThat(table.serialAt(head + held.size())).as("the next to be sent").isEqualTo(sent);
    }
  }

  @Test
  void aLaterRemovalDropsTheGapsThatTheHeadHasPassed() {
    long[] odd = LongStream.range(0, 100).map(i -> 2 * i + 1).toArray();
    Serials table = Serials.UNMOVED.withRoom(0, 2 * odd.length);
    table.add(odd, odd.length);
    table = table.withRoom(200, 1);
    assertThat(table).extracting("ends", InstanceOfAssertFactories.LONG_ARRAY).hasSizeLessThan(5);
  }

  @Test
  void endlessRemovalsBehindOneMessageDoNotGrowIt() {
    Serials table = Serials.UNMOVED;
    for (int head = 0; head < 100; head++) {
      table = table.withRoom(head, 1);
      table.add(new long[] {head + 1}, 1);
    }
    assertThat(table.sequenceOf(0)).isEqualTo(100);
    assertThat(table).extracting("ends", InstanceOfAssertFactories.LONG_ARRAY).hasSizeLessThan(5);
  }
}
