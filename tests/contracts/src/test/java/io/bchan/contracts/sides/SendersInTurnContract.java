package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.numbers;
import static io.bchan.contracts.sides.ManySendersContract.lineUp;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.SendForm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A guarded sending side: first come, first served. */
public interface SendersInTurnContract extends ManySendersContract {
  @Test
  default void blockedSendersKeepTheirOrderWhenMuchRoomComesAtOnce() {
    Channel<Integer> channel = holding(8, 8);
    List<Call<Boolean>> senders = lineUp(channel, 8);
    assertThat(channel.tryReceiveSome(new Integer[8], 0, 8)).isEqualTo(8);
    Call.awaitAll(senders);
    assertThat(drain(channel)).isEqualTo(numbers(1, 9));
  }

  @Test
  default void aNewSenderDoesNotOvertakeABlockedOne() throws Exception {
    for (SendForm form : SendForm.values()) {
      Channel<Integer> channel = holding(2, 2);
      Call<Void> blocked = Call.run(() -> channel.send(2)).parked();
      channel.tryReceiveSome(new Integer[2], 0, 2);
      assertThat(form.send(channel, 3)).as("%s with room for both", form).isTrue();
      blocked.result();
      assertThat(drain(channel)).as("%s", form).containsExactly(2, 3);
    }
  }
}
