package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.assertCancelled;
import static io.bchan.contracts.fixtures.Checks.assertClosed;
import static io.bchan.contracts.fixtures.Checks.drain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An exceptional close: the backlog, and then the cause. */
interface FailureContract extends Subject {
  private static void assertFailed(Throwable thrown, Throwable cause) {
    assertThat(thrown).isInstanceOf(ChannelClosedException.class).cause().isSameAs(cause);
  }

  @ParameterizedTest
  @EnumSource
  default void theBacklogComesBeforeTheFailure(ReceiveForm form) throws Exception {
    Channel<Integer> channel = holding(3, 2);
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    assertThat(channel.isClosed()).isTrue();
    assertThat(form.receive(channel)).isZero();
    assertThat(form.receive(channel)).isOne();
    for (int i = 0; i < 2; i++) {
      if (form.isPoll()) {
        assertThat(channel.asQueue().poll()).isNull();
      } else {
        assertFailed(catchThrowable(() -> form.receive(channel)), cause);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  default void aSendAfterAFailureIsRefusedWithItsCause(SendForm form) {
    Channel<Integer> channel = holding(3, 1);
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    if (form.isOffer()) {
      assertThat(channel.asQueue().offer(9)).isFalse();
    } else {
      assertFailed(catchThrowable(() -> form.send(channel, 9)), cause);
    }
    assertThat(drain(channel)).containsExactly(0);
  }

  @Test
  default void aFailureReleasesAWaitingReceiver() {
    for (ReceiveForm form : ReceiveForm.WAITING) {
      Channel<Integer> channel = channel(1);
      Call<Integer> call = Call.start(() -> form.receive(channel)).parked();
      Exception cause = new Exception();
      channel.closeExceptionally(cause);
      if (form.isPoll()) {
        assertThat(call.result()).isNull();
      } else {
        assertFailed(call.failure(), cause);
      }
    }
  }

  @Test
  default void theFirstCloseStands() {
    Exception first = new Exception();
    Channel<Integer> failed = channel(1);
    failed.closeExceptionally(first);
    failed.close();
    failed.closeExceptionally(new Exception());
    assertFailed(catchThrowable(failed::tryReceive), first);

    Channel<Integer> closed = channel(1);
    closed.close();
    closed.closeExceptionally(first);
    assertClosed(closed::tryReceive);
  }

  @Test
  default void aCancelOverridesAFailureWhicheverComesFirst() {
    Exception cause = new Exception();
    Channel<Integer> failed = holding(1, 1);
    failed.closeExceptionally(new Exception());
    failed.cancel(cause);
    assertCancelled(failed::tryReceive, cause);
    assertThat(drain(failed)).containsExactly(0);

    Channel<Integer> cancelled = holding(1, 1);
    cancelled.cancel(cause);
    cancelled.closeExceptionally(new Exception());
    assertCancelled(cancelled::tryReceive, cause);
  }

  @Test
  default void evenAClosedHandleReportsTheFailure() {
    Channel<Integer> channel = channel(1);
    Sender<Integer> handle = channel.senders(2).get(0);
    handle.close();
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    assertFailed(catchThrowable(() -> handle.trySend(0)), cause);
  }

  @Test
  default void aFailureNeedsACause() {
    Channel<Integer> channel = channel(1);
    assertThatNullPointerException().isThrownBy(() -> channel.closeExceptionally(null));
    assertThat(channel.isClosed()).isFalse();
  }

  @Test
  default void aLoopGetsTheBacklogAndThenTheFailure() {
    Channel<Integer> channel = holding(3, 3);
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    List<Integer> seen = new ArrayList<>();
    assertFailed(catchThrowable(() -> channel.untilClosed().forEach(seen::add)), cause);
    assertThat(seen).containsExactly(0, 1, 2);
  }

  @Test
  default void onCloseDoesNotTakeAFailureForACleanEnd() throws Exception {
    Channel<Integer> channel = holding(1, 1);
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    Select<String> select = Select.<String>create().onClose(channel, () -> "closed");
    assertThat(select.await(Duration.ZERO)).isNull();
    assertThat(channel.tryReceive()).isZero();
    assertFailed(catchThrowable(select::await), cause);
  }
}
