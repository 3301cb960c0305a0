package io.bchan.bakery.internal.guarded;

import static io.bchan.channel.WaitStrategy.PARK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.bakery.Arrival;
import io.bchan.bakery.BakeryChannels;
import io.bchan.bakery.internal.lock.LeasedBakery;
import io.bchan.bakery.internal.lock.Participant;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.internal.misuse.ReceiverCheck;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.select.Operation;
import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.WaitQueue;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The guarded sides' blocked calls, and the wake-ups that keep them moving. */
class GuardedChannelTest {
  private final LeasedBakery sending = new LeasedBakery(PARK);
  private final GuardedChannel<Integer> channel =
      new GuardedChannel<>(ring(2), PARK, sending, new LeasedBakery(PARK));

  /** A message may come just after the ring buffer has refused the blocked calls. */
  @Test
  void noCallOvertakesABlockedOneThatHasJustBeenRefused() throws Exception {
    Scripted ring = new Scripted();
    Channel<Integer> guarded = new GuardedChannel<>(ring, PARK, null, new LeasedBakery(PARK));
    Arrival blocked = Arrival.parked(guarded::receive);
    ring.trySendSome(new Integer[] {7, 8}, 0, 2);
    BlockingQueue<Integer> queue = guarded.asQueue();
    List<Callable<Boolean>> findsNothing =
        List.of(
            () -> guarded.tryReceive() == null,
            () -> guarded.tryReceiveSome(new Integer[1], 0, 1) == 0,
            () -> queue.drainTo(new ArrayList<>()) == 0,
            () -> !queue.remove(7),
            () -> !queue.removeIf(message -> true));
    for (Callable<Boolean> call : findsNothing) {
      ring.refusals = 1;
      assertThat(call.call()).isTrue();
    }
    ring.refusals = 1;
    queue.clear();
    ring.refusals = Integer.MAX_VALUE;
    assertThat(guarded.receive(Duration.ZERO)).isNull();
    ring.refusals = 0;
    assertThat(guarded.tryReceive()).isEqualTo(8);
    assertThat(blocked.get()).isEqualTo(7);
  }

  @Test
  void aCallThatIsWithdrawnIsNeitherCarriedOutNorInTheWay() throws Exception {
    BlockedCall<Integer> withdrawn = blockedReceivers().add(null, null, 0, 0);
    Arrival behind = Arrival.parked(channel::receive);
    channel.send(7);
    assertThat(withdrawn.nudged).isTrue();
    assertThat(blockedReceivers().withdraw(withdrawn)).isTrue();
    assertThat(behind.get()).isEqualTo(7);
    assertThat(withdrawn.done).isFalse();
  }

  @Test
  void aServedCallWhoseThreadDoesNotRunKeepsNoOtherAsleep() throws Exception {
    BlockedCall<Integer> stalled = blockedReceivers().add(null, null, 0, 0);
    channel.send(7);
    assertThat(channel.tryReceive()).isNull();
    assertThat(stalled.message).isEqualTo(7);
    Arrival first = Arrival.parked(channel::receive);
    Arrival second = Arrival.parked(channel::receive);
    // With no nudge, so that this thread's turn serves them both.
    blockedReceivers().ring.sendSome(new Integer[] {8, 9}, 0, 2);
    assertThat(channel.tryReceive()).isNull();
    assertThat(first.get(60, TimeUnit.SECONDS)).isEqualTo(8);
    assertThat(second.get(60, TimeUnit.SECONDS)).isEqualTo(9);
  }

  @Test
  void aSelectThatFoundTheLockBusyTriesAgainThoughTheRoomHasGone() throws Exception {
    Operation send = channel.operation(Direction.SEND, 7);
    Participant held = sending.enterIfFree();
    assertThat(send.attempt(false, 1)).isNull();
    sending.leave(held);
    channel.sendSome(new Integer[] {0, 1}, 0, 2);
    assertThat(send.isPending()).isTrue();
    assertThat(send.waiter().isReady()).isTrue();
    assertThat(send.attempt(true, 1)).isNull();
    assertThat(send.isPending()).isFalse();
  }

  @Test
  void aServedCallIsWokenByTheNextTurnIfItsOwnFailedTo() throws Exception {
    BlockedCall<Integer> call = blockedReceivers().add(null, null, 0, 0);
    channel.send(7);
    AtomicInteger signals = new AtomicInteger();
    call.register(
        () -> {
          if (signals.incrementAndGet() == 1) {
            throw new StackOverflowError();
          }
        });
    assertThat(channel.tryReceive()).isNull();
    assertThat(call.message).isEqualTo(7);
    assertThat(channel.tryReceive()).isNull();
    assertThat(signals).hasValue(2);
  }

  @Test
  void endlessNudgesPutOffNeitherATimeoutNorAnInterrupt() throws Exception {
    Scripted ring = new Scripted();
    BlockedCalls<Integer> calls = new BlockedCalls<>(ring, Direction.RECEIVE, PARK);
    Side<Integer> side = new GuardedSide<>(ring, new LeasedBakery(PARK), calls, calls);
    assertThat(side.awaitOne(null, 1000)).isNull();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> side.awaitOne(null, Timeouts.FOREVER))
        .isInstanceOf(InterruptedException.class);
  }

  /** A ring buffer that can be told to find itself empty. */
  private static final class Scripted extends ReceiverCheck<Integer> {
    volatile int refusals;

    Scripted() {
      super(ring(2));
    }

    @Override
    public Integer tryReceive() {
      int left = refusals;
      refusals = Math.max(left - 1, 0);
      return left > 0 ? null : super.tryReceive();
    }
  }

  @SuppressWarnings("unchecked")
  private BlockedCalls<Integer> blockedReceivers() throws ReflectiveOperationException {
    Field field = GuardedChannel.class.getDeclaredField("blockedReceivers");
    field.setAccessible(true);
    return (BlockedCalls<Integer>) field.get(channel);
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
    Participant participant = sending.enterIfFree();
    Arrival cancel =
        Arrival.parked(
            () -> {
              channel.cancel(new Exception());
              return 0;
            });
    assertThatThrownBy(receiver::get).hasCauseInstanceOf(ChannelClosedException.class);
    sending.leave(participant);
    assertThat(cancel.get()).isZero();
  }

  @Test
  void aNodeKeepsNothingOfAFinishedCall() throws Exception {
    Arrival single = Arrival.parked(channel::receive);
    WaitQueue.Node first = blockedReceivers().first();
    Arrival batch = Arrival.parked(() -> channel.receiveSome(new Integer[1], 0, 1));
    WaitQueue.Node second = first.next();
    channel.sendSome(new Integer[] {0, 1}, 0, 2);
    assertThat(single.get() + batch.get()).isOne();
    for (Object node : List.of(first, second)) {
      assertThat(node).extracting("message", "array", "target", "next").containsOnlyNulls();
    }
  }

  @Test
  void itSaysWhetherARemovalChangedIt() throws Exception {
    channel.sendSome(new Integer[] {0, 1}, 0, 2);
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
