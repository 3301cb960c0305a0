package io.bchan.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class BChanTest {
  private static final List<String> INPUT = List.of("a", "b", "c");

  @Test
  void messagesGoFromInThroughChToOut() {
    BChan<String> start = BChan.of(2, INPUT);
    assertThat(start.send().send().receive())
        .isEqualTo(new BChan<>(2, List.of("c"), List.of("b"), List.of("a")));
    assertThat(start).isEqualTo(new BChan<>(2, INPUT, List.empty(), List.empty()));
  }

  @Test
  void sendNeedsRoomAndAMessage() {
    for (BChan<String> stuck :
        List.of(BChan.of(2, INPUT).send().send(), BChan.of(2, List.of("a")).send())) {
      assertThat(stuck.canSend()).isFalse();
      assertThatIllegalStateException().isThrownBy(stuck::send).withMessageContaining("Send");
    }
  }

  @Test
  void receiveNeedsAMessage() {
    BChan<String> empty = BChan.of(2, INPUT);
    assertThat(empty.canReceive()).isFalse();
    assertThatIllegalStateException().isThrownBy(empty::receive).withMessageContaining("Rcv");
  }

  @Test
  void capacityIsAtLeastOne() {
    assertThat(BChan.of(1, INPUT).canSend()).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> BChan.of(0, INPUT));
  }

  @Test
  void theInvariantsFindEachKindOfFault() {
    List<String> none = List.empty();
    assertThat(new BChan<>(3, none, INPUT, none).inv(INPUT)).isTrue();
    assertThat(new BChan<>(1, List.of("c"), List.of("b"), List.of("a")).inv(INPUT)).isTrue();
    assertThat(new BChan<>(2, none, INPUT, none).inv(INPUT)).isFalse();
    assertThat(new BChan<>(3, none, INPUT.tail(), none).inv(INPUT)).isFalse();
    assertThat(new BChan<>(3, none, INPUT, List.of("a")).inv(INPUT)).isFalse();
    assertThat(new BChan<>(3, none, INPUT.reverse(), none).inv(INPUT)).isFalse();
    assertThat(new BChan<>(3, none, none, List.of("a", "b")).correctReceipt(INPUT)).isTrue();
    assertThat(new BChan<>(3, none, none, List.of("b")).correctReceipt(INPUT)).isFalse();
  }
}
