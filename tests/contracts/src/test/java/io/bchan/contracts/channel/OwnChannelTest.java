package io.bchan.contracts.channel;

import static io.bchan.contracts.channel.SelectContract.fanIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Checks;
import io.bchan.contracts.fixtures.Kind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The default methods, and selects, on a user's own implementation. */
class OwnChannelTest
    implements TimedBatchContract,
        LingerContract,
        SelectContract,
        StreamContract,
        FutureContract,
        FlowContract,
        HandlesContract,
        SelectOptionsContract {
  @Override
  public Kind kind() {
    return Kind.FREE_MPMC;
  }

  @Override
  public Channel<Integer> channel(int capacity) {
    return new OwnChannel<>(kind().create(capacity));
  }

  @Test
  void anExceptionalCloseCancels() {
    Channel<Integer> channel = holding(2, 1);
    Exception cause = new Exception();
    channel.closeExceptionally(cause);
    Checks.assertCancelled(channel::tryReceive, cause);
    assertThat(Checks.drain(channel)).containsExactly(0);
  }

  @Test
  void anExceptionalCloseLeavesAnEarlierCloseStanding() {
    Channel<Integer> channel = holding(2, 1);
    channel.close();
    channel.closeExceptionally(new Exception());
    assertThat(channel.asStream()).containsExactly(0);
  }

  @Test
  void theLastHandleCanRepeatACloseThatFailed() {
    AtomicInteger closes = new AtomicInteger();
    Channel<Integer> channel =
        new OwnChannel<Integer>(kind().create(1)) {
          @Override
          public void close() {
            if (closes.getAndIncrement() == 0) {
              throw new OutOfMemoryError();
            }
            super.close();
          }
        };
    Sender<Integer> last = channel.senders(1).get(0);
    assertThatThrownBy(last::close).isInstanceOf(OutOfMemoryError.class);
    last.close();
    assertThat(channel.isClosed()).isTrue();
  }

  @Test
  void onCloseWorksOnAClassThatNamesItsMessageType() throws Exception {
    Channel<String> channel =
        new OwnChannel<String>(kind().create(1)) {
          @Override
          public int tryReceiveSome(String[] target, int offset, int length) {
            assertThat(target).isEmpty();
            return super.tryReceiveSome(target, offset, length);
          }
        };
    channel.close();
    assertThat(Select.create().onClose(channel, () -> "closed").await()).isEqualTo("closed");
    assertThatThrownBy(Select.create().onClose(new OwnChannel<>(channel), () -> "")::await)
        .hasMessageContaining("cannot be used in onClose");
  }

  @Test
  void isClosedWorksOnAClassThatNamesItsMessageType() {
    Channel<String> channel =
        new OwnChannel<String>(kind().create(1)) {
          @Override
          public int trySendSome(String[] source, int offset, int length) {
            assertThat(source).isEmpty();
            return super.trySendSome(source, offset, length);
          }
        };
    assertThatThrownBy(new OwnChannel<>(channel)::isClosed)
        .hasMessageContaining("must override isClosed");
    assertThat(channel.isClosed()).isFalse();
    channel.close();
    assertThat(channel.isClosed()).isTrue();
  }

  @Test
  void aTimedBatchThatWaitedForOneMovesJustTheRestOfItsRange() throws Exception {
    Channel<Object> channel = unreadyAtFirst(kind().create(8), inner -> {});
    Object[] source = {0, 1, 2, 3, 4, 5, 6};
    assertThat(channel.sendSome(source, 2, 3, Duration.ofSeconds(10))).isEqualTo(3);
    channel.send(9);
    Object[] target = new Object[7];
    assertThat(channel.receiveSome(target, 1, 3, Duration.ofSeconds(10))).isEqualTo(3);
    assertThat(target).containsExactly(null, 2, 3, 4, null, null, null);
    assertThat(channel.asQueue()).containsExactly(9);
  }

  @Test
  void aTimedBatchThatACloseCutsShortReportsItsOneMessage() throws Exception {
    Channel<Object> channel = unreadyAtFirst(kind().create(8), Channel::close);
    assertThat(channel.sendSome(new Object[] {1, 2}, 0, 2, Duration.ofSeconds(10))).isEqualTo(1);
    Object[] target = new Object[2];
    assertThat(channel.receiveSome(target, 0, 2, Duration.ofSeconds(10))).isEqualTo(1);
    assertThat(target).containsExactly(1, null);
  }

  /** Each side's first batch moves nothing, as if the other side came just after it. */
  private static Channel<Object> unreadyAtFirst(
      Channel<Object> inner, Consumer<Channel<Object>> beforeLaterBatches) {
    return new OwnChannel<>(inner) {
      private int sends;
      private int receives;

      @Override
      public int trySendSome(Object[] source, int offset, int length) {
        if (sends++ == 0) {
          return 0;
        }
        beforeLaterBatches.accept(inner);
        return inner.trySendSome(source, offset, length);
      }

      @Override
      public int tryReceiveSome(Object[] target, int offset, int length) {
        return receives++ == 0 ? 0 : inner.tryReceiveSome(target, offset, length);
      }
    };
  }

  @Test
  void aSelectMayMixItWithAChannelThatWakes() throws Exception {
    List<Channel<Integer>> channels = List.of(channel(1), kind().create(1));
    for (int i = 0; i < 2; i++) {
      Call<Integer> call = Call.start(fanIn(channels)::await).parked();
      channels.get(i).send(7);
      assertThat(call.result()).isEqualTo(1000 * i + 7);
    }
  }

  @Test
  void pollsGrowRare() throws Exception {
    AtomicInteger polls = new AtomicInteger();
    Channel<Integer> counting =
        new OwnChannel<Integer>(kind().create(1)) {
          @Override
          public Integer tryReceive() {
            polls.incrementAndGet();
            return null;
          }

          @Override
          public int tryReceiveSome(Integer[] target, int offset, int length) {
            polls.incrementAndGet();
            return 0;
          }
        };
    Duration wait = Duration.ofMillis(200);
    assertThat(fanIn(List.of(counting)).await(wait)).isNull();
    assertThat(polls.getAndSet(0)).isBetween(2, 100);
    assertThat(counting.receiveSome(new Integer[1], 0, 1, wait)).isZero();
    assertThat(polls.get()).isBetween(2, 100);
  }
}
