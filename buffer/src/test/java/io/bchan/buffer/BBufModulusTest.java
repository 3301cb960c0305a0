package io.bchan.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class BBufModulusTest {
  @Test
  void theLargestModulusWrapsAtTheLargestInt() {
    int last = Integer.MAX_VALUE;
    BBuf<String> before =
        new BBuf<>(1 << 30, List.of("m"), List.empty(), List.of("", ""), last, last);
    BBuf<String> after = before.send();
    assertThat(after.p()).isZero();
    assertThat(after.inv()).isTrue();
    assertThat(after.chBar()).containsExactly("m");
  }

  @Test
  void pointersModuloNAreAllowedSoThatACheckerCanShowTheirFault() {
    BBuf<String> full = new BBuf<>(1, List.of("m"), List.empty(), List.of(""), 0, 0).send();
    assertThat(full.canReceive()).isFalse();
  }
}
