package io.bchan.channel.internal.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class RefusedMessagesTest {
  /** Slots that always have one more message. */
  private static final class Endless implements Removals<Long> {
    private long sent;

    @Override
    public Long takeOldest(RefusedMessages.Cell<Long> cell) {
      cell.serial = sent;
      return sent++;
    }

    @Override
    public void afterRefusal() {}

    @Override
    public boolean removeEqual(Object message) {
      return false;
    }

    @Override
    public boolean removeSerials(long... serials) {
      return false;
    }
  }

  @Test
  void aMessageThatIsRefusedAgainAndAgainKeepsOneCell() {
    RefusedMessages<Long> refused = new RefusedMessages<>();
    Endless slots = new Endless();
    for (int i = 0; i < 5; i++) {
      assertThatThrownBy(() -> refused.drain(slots, List.of()::add, 1))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(refused.peek()).isZero();
    assertThat(refused).extracting("top.below").isNull();
  }
}
