package io.bchan.bakery;

import static io.bchan.channel.WaitStrategy.PARK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.junit.jupiter.api.Test;

/** The guarded sides' line of blocked calls, and the wake-ups that keep it moving. */
class GuardedChannelTest {
  private final Guard sending = new Guard(PARK);
  private final GuardedChannel<Integer> channel =
      new GuardedChannel<>(ring(2), sending, new Guard(PARK));

  /** Room may appear just after the ring has refused the line. Here a second ring refuses it. */
  @Test
  void noCallOvertakesALineThatTheRingHasJustRefused() throws Exception {
    AbstractChannel<Integer> full = ring(1);
    full.send(0);
    Line<Integer> line = new Line<>();
    line.add(Request.of(new SoleSide<>(full, true, new Line<>()), 1, null, 0, 0));
    Side<Integer> side = new GuardedSide<>(ring(1), true, sending, line, new Line<>());
    assertThat(side.tryOne(2)).isNull();
    assertThat(side.one(2, 0)).isNull();
    assertThat(side.trySome(new Integer[] {2}, 0, 1)).isZero();
    assertThat(full.receive()).isZero();
    assertThat(side.tryOne(2)).isEqualTo(2);
    assertThat(full.peek()).isOne();
  }

  @Test
  void aSinkThatThrowsStillFreesASenderForWhatItTook() throws Exception {
    for (Channel<Integer> kind : List.of(channel, BakeryChannels.<Integer>mpsc(2))) {
      Arrival sender = blockedSender(kind);
      assertThatIllegalStateException()
          .isThrownBy(() -> kind.asQueue().drainTo(new ArrayBlockingQueue<>(1)));
      assertThat(sender.get()).isOne();
    }
  }

  @Test
  void onEveryKindEitherSidesBatchServesABlockedCallOpposite() throws Exception {
    List<Channel<Integer>> kinds =
        List.of(
            BakeryChannels.mpsc(2),
            BakeryChannels.spmc(2),
            BakeryChannels.mpmc(2),
            BakeryChannels.singleLock(2));
    for (Channel<Integer> kind : kinds) {
      Arrival receiver = Arrival.parked(kind::receive);
      assertThat(kind.sendSome(new Integer[] {7}, 0, 1)).isOne();
      assertThat(receiver.get()).isEqualTo(7);
      Arrival sender = blockedSender(kind);
      assertThat(kind.receiveSome(new Integer[1], 0, 1)).isOne();
      assertThat(sender.get()).isOne();
      assertThat(kind.asQueue()).containsExactly(1, 2);
    }
  }

  @Test
  void theLineKeepsItsOrderWhenCallsLeaveItsMiddleAndItsEnd() throws Exception {
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      line.add(Arrival.parked(channel::receive));
    }
    for (int leaver : new int[] {4, 1, 1}) {
      Arrival gone = line.remove(leaver);
      gone.thread.interrupt();
      assertThatThrownBy(gone::get).hasCauseInstanceOf(InterruptedException.class);
    }
    line.add(Arrival.parked(channel::receive));
    for (int i = 0; i < line.size(); i++) {
      channel.send(i);
      assertThat(line.get(i).get()).isEqualTo(i);
    }
  }

  @Test
  void closeReleasesABlockedSender() throws Exception {
    Arrival sender = blockedSender(channel);
    channel.close();
    assertThatThrownBy(sender::get).hasCauseInstanceOf(ChannelClosedException.class);
  }

  @Test
  void cancelReleasesReceiversBeforeItWaitsForASendUnderWay() throws Exception {
    Arrival receiver = Arrival.parked(channel::receive);
    int turn = sending.lock();
    Arrival cancel =
        Arrival.parked(
            () -> {
              channel.cancel(new Exception());
              return 0;
            });
    assertThatThrownBy(receiver::get).hasCauseInstanceOf(ChannelClosedException.class);
    sending.unlock(turn, new Line<>());
    assertThat(cancel.get()).isZero();
  }

  @Test
  void aThreadsRequestKeepsNothingOfAFinishedCall() throws Exception {
    channel.sendSome(new Integer[] {0, 1}, 0, 2);
    Arrival sender =
        Arrival.parked(
            () -> {
              Request<Integer> own = Request.of(null, null, null, 0, 0);
              channel.sendSome(new Integer[] {2}, 0, 1);
              assertThat(own).extracting("side", "array").containsOnlyNulls();
              assertThat(channel.sendWithin(3, 1000)).isFalse();
              assertThat(own).extracting("side", "message").containsOnlyNulls();
              return 0;
            });
    assertThat(channel.receive()).isZero();
    assertThat(sender.get()).isZero();
  }

  @Test
  void itSaysWhichSideWouldWaitAndWhetherARemovalChangedIt() throws Exception {
    for (int held = 0; held <= 2; held++) {
      assertThat(channel.sendWouldWait()).isEqualTo(held == 2);
      assertThat(channel.receiveWouldWait()).isEqualTo(held == 0);
      channel.trySend(held);
    }
    Queue<Integer> queue = channel.asQueue();
    assertThat(queue.removeIf(message -> message == 1)).isTrue();
    assertThat(queue.removeIf(message -> queue.poll() != null)).as("received meanwhile").isFalse();
  }

  private static Arrival blockedSender(Channel<Integer> channel) throws InterruptedException {
    assertThat(channel.sendSome(new Integer[] {0, 1}, 0, 2)).isEqualTo(2);
    return Arrival.parked(() -> channel.sendSome(new Integer[] {2}, 0, 1));
  }

  private static AbstractChannel<Integer> ring(int capacity) {
    return (AbstractChannel<Integer>) FGBBuf.<Integer>create(capacity);
  }
}
