package io.bchan.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.channel.BChan;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BBufTest {
  private static BBuf<String> at(int k, int p, int c) {
    return new BBuf<>(k, List.of("x"), List.empty(), List.of("a", "b", "c"), p, c);
  }

  @Test
  void itStartsEmptyWhateverTheSlotsHold() {
    BBuf<String> start = BBuf.of(List.of("a", "b", "c"), List.of("x"));
    assertThat(start).isEqualTo(at(2, 0, 0));
    assertThat(start.toBChan()).isEqualTo(BChan.of(3, List.of("x")));
    assertThatIllegalStateException().isThrownBy(start::receive).withMessageContaining("Consumer");
  }

  @Test
  void pointersWrapAtTwiceTheCapacity() {
    BBuf<String> sent = at(2, 5, 5).send();
    assertThat(sent)
        .isEqualTo(new BBuf<>(2, List.empty(), List.empty(), List.of("a", "b", "x"), 0, 5));
    assertThat(sent.receive())
        .isEqualTo(new BBuf<>(2, List.empty(), List.of("x"), sent.buf(), 0, 0));
    assertThat(sent.canSend()).isFalse();
  }

  @Test
  void aFullBufferIsNotAnEmptyOne() {
    BBuf<String> full = at(2, 1, 4);
    assertThat(full.chBar()).containsExactly("b", "c", "a");
    assertThat(full.canReceive()).isTrue();
    assertThatIllegalStateException().isThrownBy(full::send).withMessageContaining("Producer");
  }

  @Test
  void arithmeticIsNeverNegativeAndNeverOverflows() {
    assertThat(at(2, 0, 0).minus(1, 5)).isEqualTo(2);
    BBuf<String> widest = new BBuf<>(1 << 30, List.empty(), List.empty(), List.of("a", "b"), 0, 0);
    assertThat(widest.plus(Integer.MAX_VALUE, 2)).isEqualTo(1);
    assertThat(widest.minus(0, 1)).isEqualTo(Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,true",
    "3,0,true",
    "2,5,true",
    "4,0,false",
    "0,1,false",
    "6,5,false",
    "0,6,false",
    "-1,5,false",
    "0,-1,false"
  })
  void invKeepsThePointersInRangeAndNearEachOther(int p, int c, boolean holds) {
    assertThat(at(2, p, c).inv()).isEqualTo(holds);
  }

  @Test
  void theModulusMustFitAnInt() {
    assertThatIllegalArgumentException().isThrownBy(() -> at(0, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> at(1 << 30, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> BBuf.of(List.empty(), List.of("x")));
  }
}
