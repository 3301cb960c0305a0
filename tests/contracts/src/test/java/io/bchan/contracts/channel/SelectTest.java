package io.bchan.contracts.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.Parks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a select does whatever its channels, and with all kinds at once. */
@ExtendWith(Call.Cleanup.class)
class SelectTest {
  private final Channel<Integer> channel = Checks.fill(Kind.FGBBUF.create(3), 2);

  @Test
  void aSelectWithNoClauseSaysSo() {
    assertThatIllegalStateException()
        .isThrownBy(Select.create()::await)
        .withMessageContaining("no clause");
    assertThatIllegalStateException()
        .isThrownBy(() -> Select.create().await(Duration.ZERO))
        .withMessageContaining("no clause");
  }

  @Test
  void anActionMayReturnNullOnlyWhereThatIsNoTimeout() throws Exception {
    Select<Object> select = Select.create().onReceive(channel, message -> null);
    assertThat(select.await()).isNull();
    assertThatNullPointerException()
        .isThrownBy(() -> select.await(Duration.ZERO))
        .withMessageContaining("action returned null");
    assertThat(channel.size()).isZero();
  }

  @Test
  void aNullArgumentIsRefusedAndAddsNoClause() {
    Select<Object> select = Select.create();
    assertThatNullPointerException().isThrownBy(() -> select.onReceive(null, message -> 1));
    assertThatNullPointerException().isThrownBy(() -> select.onReceive(channel, null));
    assertThatNullPointerException().isThrownBy(() -> select.onSend(null, 1, () -> 1));
    assertThatNullPointerException().isThrownBy(() -> select.onSend(channel, null, () -> 1));
    assertThatNullPointerException().isThrownBy(() -> select.onSend(channel, 1, null));
    assertThatIllegalStateException().isThrownBy(select::await);
    select.onReceive(channel, message -> 1);
    assertThatNullPointerException().isThrownBy(() -> select.await(null));
    assertThat(channel.size()).isEqualTo(2);
  }

  @Test
  void anActionMayUseItsOwnSelect() throws Exception {
    Select<String> select = Select.create();
    select.onReceive(
        channel,
        message -> {
          try {
            return message + " " + select.await(Duration.ZERO);
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        });
    assertThat(select.await()).isEqualTo("0 1 null");
  }

  /** After a run without fences a ring's waiter looks again, after 0.1, 3 and 100 ms. */
  @Test
  void severalClausesOnOneRingSkipNoneOfItsRechecks() throws Exception {
    Channel<Integer> ring = Kind.FGBBUF.create(1);
    for (int message = 0; message < 300; message++) {
      ring.send(message);
      ring.receive();
    }
    Call<Integer> call = Call.start(SelectContract.fanIn(Collections.nCopies(6, ring))::await);
    Checks.eventually("it has looked again three times", () -> Parks.of(call.thread()) >= 4);
    ring.send(7);
    assertThat(call.result() % 1000).isEqualTo(7);
  }

  /** The long runs make each ring give up its fences. */
  @Test
  void oneSelectParksOnEveryKindAndStrategyAndEachWakesIt() throws Exception {
    List<Channel<Integer>> channels = new ArrayList<>();
    for (Kind kind : Kind.lossless()) {
      for (WaitStrategy strategy : WaitStrategy.values()) {
        channels.add(kind.create(1, strategy));
      }
    }
    Select<Integer> select = SelectContract.fanIn(channels);
    for (int run : new int[] {0, 300}) {
      for (int i = 0; i < channels.size(); i++) {
        for (int message = 0; message < run; message++) {
          channels.get(i).send(message);
          channels.get(i).receive();
        }
        Call<Integer> call = Call.start(select::await).parked();
        channels.get(i).send(7);
        assertThat(call.result()).isEqualTo(1000 * i + 7);
      }
    }
  }
}
