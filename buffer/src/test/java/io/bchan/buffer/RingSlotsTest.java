package io.bchan.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.WaitStrategy;
import java.lang.reflect.Field;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arithmetic of pointer words and marks. */
class RingSlotsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "3, 3",
    "4, 3",
    "1000, 11",
    "536870913, 31",
    "1073741823, 31",
    "1073741824, 31"
  })
  void aWordCountsItsStepsModuloTwiceTheCapacity(int n, int pointerBits) throws Exception {
    Ring<Object> ring = n <= 1000 ? ring(n) : withoutSlots(n, pointerBits);
    Random random = new Random(n);
    long word = 0;
    long steps = 0;
    for (int i = 0; i < 100; i++) {
      // Whole laps first, to land exactly on the wrap.
      int more = i < 5 ? n : random.nextInt(n + 1);
      word = ring.plus(word, more);
      steps += more;
      assertThat(word).isEqualTo(((steps / (2L * n)) << pointerBits) + steps % (2L * n));
      assertThat(ring.steps(word)).isEqualTo(steps);
      assertThat(ring.pointer(word)).isEqualTo(steps % (2L * n));
      assertThat(ring.indexOf(word)).isEqualTo(ring.margin() + steps % n);
    }
  }

  @Test
  void marksAreAStrideApartAndTheArraysEndIsOne() {
    assertThat(IntStream.range(0, 18).map(ring(18)::toMark))
        .containsExactly(4, 3, 2, 1, 4, 3, 2, 1, 4, 3, 2, 1, 4, 3, 2, 1, 2, 1);
    assertThat(IntStream.of(0, 1, 14).map(ring(15)::toMark)).containsExactly(15, 14, 1);
    assertThat(IntStream.of(15, 16, 1000, 1 << 16).map(n -> ring(n).stride))
        .containsExactly(0, 4, 128, 4096);
  }

  private static Ring<Object> ring(int n) {
    return new Ring<>(n, WaitStrategy.PARK);
  }

  /** A ring that is good only for arithmetic: a real one would take gigabytes. */
  private static Ring<Object> withoutSlots(int n, int pointerBits) throws Exception {
    Ring<Object> ring = ring(1);
    set(ring, "n", n);
    set(ring, "pointerBits", pointerBits);
    return ring;
  }

  private static void set(Ring<Object> ring, String name, int value) throws Exception {
    Field field = RingSlots.class.getDeclaredField(name);
    field.setAccessible(true);
    field.setInt(ring, value);
  }
}
