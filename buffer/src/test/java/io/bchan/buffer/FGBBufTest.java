package io.bchan.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.Queue;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FGBBufTest {
  /** The strategy is checked after the capacity, and before the gigabytes are allocated. */
  @Test
  void theLargestCapacityIsInRange() {
    assertThatNullPointerException()
        .isThrownBy(() -> FGBBuf.create(1 << 30, null))
        .withMessage("strategy");
  }

  @Test
  void theQueueSaysWhetherACallChangedIt() {
    Queue<Integer> queue = FGBBuf.<Integer>create(4).asQueue();
    for (int i = 0; i < 4; i++) {
      assertThat(queue.add(i)).isTrue();
    }
    assertThat(queue.removeAll(Set.of(1))).isTrue();
    assertThat(queue.removeAll(Set.of(1))).isFalse();
    assertThat(queue.retainAll(Set.of(0, 3))).isTrue();
    assertThat(queue.retainAll(Set.of(0, 3))).isFalse();
    assertThat(queue).containsExactly(0, 3);
    assertThat(queue.removeIf(message -> queue.poll() != null)).as("received meanwhile").isFalse();
  }
}
