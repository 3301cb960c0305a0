package io.bchan.contracts.sides;

import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.contracts.channel.Subject;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.SendForm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A sending side for one thread. */
public interface OneSenderContract extends Subject {
  @Test
  @Tag("assertions")
  default void aSecondSenderIsToldWhichFactoryToUse() throws Exception {
    for (SendForm first : SendForm.WAITING) {
      Channel<Integer> channel = holding(1, 1);
      Call<Boolean> sender = Call.start(() -> first.send(channel, 1)).parked();
      for (SendForm second : SendForm.values()) {
        assertThatIllegalStateException()
            .as("%s during %s", second, first)
            .isThrownBy(() -> second.send(channel, 9))
            .isNotInstanceOf(ChannelClosedException.class)
            .withMessageContaining("BakeryChannels.")
            .withMessageContaining(kind() == Kind.FGBBUF ? "mpsc" : "mpmc");
      }
      assertThat(channel.receive()).isZero();
      assertThat(sender.result()).isTrue();
      assertThat(drain(channel)).containsExactly(1);
    }
  }

  @Test
  @Tag("assertions")
  default void twoRacingSendersAreCaught() {
    Channel<Integer> channel = channel(1);
    Misuse.assertCaught(() -> channel.trySend(1));
  }
}
