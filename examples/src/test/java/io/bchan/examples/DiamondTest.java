package io.bchan.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiamondTest {
  private final List<Integer> executed = new ArrayList<>();

  @Test
  void eachOrderIsExecutedInTurnAfterBothOtherStages() throws Exception {
    int count = 5_000;
    int[] journaled = new int[count];
    int[] replicated = new int[count];
    Diamond<Integer> diamond =
        new Diamond<>(
            n -> journaled[n] = 1,
            n -> replicated[n] = 1,
            n -> executed.add(n * journaled[n] * replicated[n]));
    for (int n = 0; n < count; n++) {
      diamond.submit(n);
    }
    diamond.finish();
    assertThat(executed).isEqualTo(IntStream.range(0, count).boxed().toList());
  }

  @Test
  void anOrderThatCouldNotBeJournaledIsNotExecuted() throws Exception {
    RuntimeException full = new IllegalStateException("the disk is full");
    Diamond<Integer> diamond =
        new Diamond<>(
            n -> {
              throw full;
            },
            n -> {},
            executed::add);
    diamond.submit(1);
    assertThatThrownBy(diamond::finish).hasCause(full);
    assertThat(executed).isEmpty();
  }
}
