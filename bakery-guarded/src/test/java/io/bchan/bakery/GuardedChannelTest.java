package io.bchan.bakery;

import static io.bchan.channel.WaitStrategy.PARK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Waiter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The guarded sides' line of blocked calls, and the wake-ups that keep it moving. */
class GuardedChannelTest {
  private final LeasedBakery sending = new LeasedBakery(2, PARK);
  private final GuardedChannel<Integer> channel =
      new GuardedChannel<>(ring(2), sending, new LeasedBakery(2, PARK));

  /** A message may come just after the ring has refused the line. */
  @Test
  void noCallOvertakesALineThatTheRingHasJustRefused() throws Exception {
    channel.send(7);
    Scripted refused = new Scripted();
    blockedReceivers().add(refused);
    BlockingQueue<Integer> queue = channel.asQueue();
    assertThat(channel.tryReceive()).isNull();
    assertThat(channel.receiveWithin(0)).isNull();
    assertThat(channel.tryReceiveSome(new Integer[1], 0, 1)).isZero();
    assertThat(queue.drainTo(new ArrayList<>())).isZero();
    assertThat(queue.remove(7)).isFalse();
    assertThat(queue.removeIf(message -> true)).isFalse();
    queue.clear();
    refused.succeeds = true;
    assertThat(channel.tryReceive()).isEqualTo(7);
    assertThat(refused.done).isTrue();
  }

  @Test
  void aRequestThatIsGoneIsNeitherCarriedOutNorInTheWay() throws Exception {
    Scripted gone = new Scripted();
    blockedReceivers().add(gone);
    Arrival behind = Arrival.parked(channel::receive);
    gone.succeeds = true;
    gone.gone = true;
    channel.send(7);
    assertThat(behind.get()).isEqualTo(7);
    assertThat(gone.settled).isFalse();
  }

  @Test
  void aServedCallIsWokenThoughAnotherWakerHasUndertakenItAndFailed() throws Exception {
    Arrival receiver = Arrival.parked(channel::receive);
    Field woken = Waiter.class.getDeclaredField("woken");
    woken.setAccessible(true);
    woken.set(blockedReceivers().first(), true);
    channel.send(7);
    assertThat(channel.tryReceive()).isNull();
    assertThat(receiver.get()).isEqualTo(7);
  }

  @Test
  void endlessNudgesPutOffNeitherATimeoutNorAnInterrupt() throws Exception {
    Side<Integer> side = new GuardedSide<>(ring(1), sending, nobody(), nobody());
    assertThat(side.await(new Scripted(), 1000)).isFalse();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> side.await(new Scripted(), Waiter.FOREVER))
        .isInstanceOf(InterruptedException.class);
  }

  private static Blocked<Integer> nobody() {
    return new Blocked<>() {
      @Override
      boolean ringHas(int count) {
        throw new AssertionError("no select waits here");
      }
    };
  }

  /** Every attempt at it is followed by a nudge. */
  private static final class Scripted extends Request<Integer> {
    volatile boolean succeeds;

    @Override
    boolean attempt(AbstractChannel<Integer> ring) {
      nudged = true;
      return succeeds;
    }

    @Override
    boolean awaitIn(AbstractChannel<Integer> ring, long nanos) {
      throw new AssertionError("the side is guarded");
    }
  }

  @SuppressWarnings("unchecked")
  private Line<Request<Integer>> blockedReceivers() throws ReflectiveOperationException {
    Field field = GuardedChannel.class.getDeclaredField("blockedReceivers");
    field.setAccessible(true);
    return (Line<Request<Integer>>) field.get(channel);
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
    Seat seat = sending.enterIfFree();
    Arrival cancel =
        Arrival.parked(
            () -> {
              channel.cancel(new Exception());
              return 0;
            });
    assertThatThrownBy(receiver::get).hasCauseInstanceOf(ChannelClosedException.class);
    sending.leave(seat);
    assertThat(cancel.get()).isZero();
  }

  @Test
  void aRequestKeepsNothingOfAFinishedCall() throws Exception {
    Arrival single = Arrival.parked(channel::receive);
    Request<Integer> first = blockedReceivers().first();
    Arrival batch = Arrival.parked(() -> channel.receiveSome(new Integer[1], 0, 1));
    Request<Integer> second = first.next;
    channel.sendSome(new Integer[] {0, 1}, 0, 2);
    assertThat(single.get() + batch.get()).isOne();
    assertThat(first).extracting("message", "follower", "leader", "next").containsOnlyNulls();
    assertThat(second).extracting("array", "follower", "leader", "previous").containsOnlyNulls();
  }

  /** The limit is HotSpot's FreqInlineSize. */
  @Test
  void theLongPathsAreTooLargeToInline() {
    assertThat(lastOffset(GuardedSide.class, " await(")).isGreaterThan(325);
    assertThat(lastOffset(LeasedBakery.class, " queue(")).isGreaterThan(325);
  }

  private static int lastOffset(Class<?> type, String method) {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String file = type.getResource(type.getSimpleName() + ".class").toString();
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-p", "-c", file);
    return listing
        .toString()
        .lines()
        .dropWhile(line -> !line.contains(method))
        .takeWhile(line -> !line.isEmpty())
        .filter(line -> line.matches(" +\\d+: [a-z].*"))
        .mapToInt(line -> Integer.parseInt(line.substring(0, line.indexOf(':')).strip()))
        .max()
        .orElseThrow();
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
