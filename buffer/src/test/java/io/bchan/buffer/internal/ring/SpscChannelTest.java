package io.bchan.buffer.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.channel.internal.waiting.Waiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ring buffer's fast and slow paths, and what each does to the array and to sleepers. */
class SpscChannelTest {
  /** One array and many, of one slot and of more than one clearing, renewed now and then. */
  @ParameterizedTest
  @CsvSource({"1, 0", "3, 2", "4, 2", "3, 0", "5, 2", "16, 5", "37, 3", "2100, 9", "2100, 12"})
  void theArraysHoldTheMessagesInTheirSlotsAndNothingElse(int n, int shift) {
    SpscChannel<Integer> ring =
        new SpscChannel<>(n, WaitStrategy.PARK, new Segments(n, shift, 1, n % 2 == 0));
    Set<Object[]> everUsed = Collections.newSetFromMap(new IdentityHashMap<>());
    Random random = new Random(n);
    int sent = 0;
    int received = 0;
    for (int call = 0; call < (n < 100 ? 300 : 40); call++) {
      if (random.nextInt(5) == 0) {
        ring.segments.epoch.canary.clear();
      }
      int length = random.nextInt(n + 2);
      int fit = Math.min(length, n - (sent - received));
      int held = Math.min(length, sent - received);
      Integer[] batch = numbers(sent - 1, sent + length);
      switch (random.nextInt(4)) {
        case 0 -> {
          assertEquals(fit, ring.trySendSome(batch, 1, length));
          sent += fit;
        }
        case 1 -> {
          for (int i = 0; i < length; i++) {
            assertEquals(i < fit, ring.trySend(sent + i));
          }
          sent += fit;
        }
        case 2 -> {
          assertEquals(held, ring.tryReceiveSome(batch, 1, length));
          assertArrayEquals(
              numbers(received, received + held), Arrays.copyOfRange(batch, 1, 1 + held));
          received += held;
        }
        default -> {
          for (int i = 0; i < length; i++) {
            assertEquals(i < held ? received + i : null, ring.tryReceive());
          }
          received += held;
        }
      }
      IntStream.range(received, sent).forEach(i -> assertEquals(i, ring.at(i)));
      everUsed.addAll(SegmentsTest.arrays(ring));
      assertEquals(
          sent - received,
          everUsed.stream().flatMap(Arrays::stream).filter(m -> m != null).count());
      assertEquals(sent - received, ring.size());
      assertEquals(sent - received < n, ring.hasRoom());
      assertEquals(sent == received ? null : received, ring.next());
    }
  }

  /** Until the first wrap the receiver may never take the slow path, which sets its limit. */
  @Test
  void aReceiverThatHasOnlyTakenTheFastPathStillWraps() {
    SpscChannel<Integer> ring = holding(3, 3);
    for (int i = 0; i < 2 * ring.capacity(); i++) {
      assertThat(ring.tryReceive()).isEqualTo(i);
      assertThat(ring.trySend(i + 3)).isTrue();
    }
    assertThat(ring.size()).isEqualTo(ring.capacity());
  }

  @Test
  void aNullAtEitherEndOfABatchSendsNothing() {
    SpscChannel<Integer> ring = holding(4, 0);
    Integer[] source = {null, 1, 2, null};
    assertThatNullPointerException()
        .isThrownBy(() -> ring.trySendSome(source, 0, 3))
        .withMessageContaining("index 0");
    assertThatNullPointerException()
        .isThrownBy(() -> ring.trySendSome(source, 1, 3))
        .withMessageContaining("index 3");
    assertThat(ring.segments.arrayOf(0)).containsOnlyNulls();
    assertThat(ring.trySendSome(source, 1, 2)).isEqualTo(2);
  }

  @Test
  void theFastPathsGiveWayOnceTheRingHasEnded() {
    SpscChannel<Integer> ring = holding(8, 3);
    ring.close();
    assertEnded(() -> ring.trySend(9), null);
    assertThat(ring.tryReceive()).isZero();
    assertThat(ring.tryReceiveSome(new Integer[1], 0, 1)).isOne();
    Throwable cause = new Exception();
    ring.cancel(cause);
    assertEnded(ring::tryReceive, cause);
    assertEnded(() -> ring.tryReceiveSome(new Integer[1], 0, 1), cause);
  }

  /** A callback is registered, since a real sleeper might look again by itself. */
  @Test
  void everyChangeWakesASleeperOnTheOtherSide() {
    assertWakes(true, ring -> ring.trySend(9));
    assertWakes(true, ring -> ring.trySendSome(numbers(0, 2), 0, 2));
    assertWakes(true, SpscChannel::close);
    assertWakes(true, ring -> ring.cancel(new Exception()));
    assertWakes(false, SpscChannel::tryReceive);
    assertWakes(false, ring -> ring.tryReceiveSome(new Integer[2], 0, 2));
    assertWakes(false, ring -> ring.asQueue().drainTo(new ArrayList<>(), 1));
    assertWakes(false, ring -> ring.removals().removeEqual(1));
    assertWakes(false, SpscChannel::close);
    assertWakes(false, ring -> ring.cancel(new Exception()));
  }

  @Test
  void aLongRunGivesUpFencesAndTheNextParkBringsThemBack() throws Exception {
    SpscChannel<Integer> ring = holding(8, 0);
    for (int run : new int[] {Signal.LONG_RUN - 1, Signal.LONG_RUN, 0}) {
      stream(ring, run);
      FutureTask<Integer> receipt =
          parked(ring, run < Signal.LONG_RUN ? Thread.State.WAITING : Thread.State.TIMED_WAITING);
      ring.trySend(7);
      assertThat(receipt.get()).isEqualTo(7);
    }
  }

  @Test
  void aSleeperSurvivesAMissedWakeUpAfterALongRun() throws Exception {
    SpscChannel<Integer> ring = holding(8, 0);
    stream(ring, Signal.LONG_RUN);
    FutureTask<Integer> receipt = parked(ring, Thread.State.TIMED_WAITING);
    store(ring, ring.pAcquire(), 7);
    assertThat(receipt.get()).isEqualTo(7);
  }

  @Test
  void rechecksGrowFastAndStayFinite() {
    SpscChannel<Integer> ring = holding(8, 0);
    stream(ring, Signal.LONG_RUN);
    assertThat(IntStream.range(0, 6).mapToLong(i -> nextPark(ring.arrival) / 100_000))
        .containsExactly(1L, 32L, 1L << 10, 1L << 15, 1L << 20, 1L << 20);
  }

  private static long nextPark(Waiter waiter) {
    long nanos = waiter.register(() -> {});
    assertThat(waiter.isReady()).isFalse();
    return nanos;
  }

  private static void stream(SpscChannel<Integer> ring, int count) {
    for (int i = 0; i < count; i++) {
      ring.trySend(i);
      assertEquals(i, ring.tryReceive());
    }
  }

  private static FutureTask<Integer> parked(SpscChannel<Integer> ring, Thread.State state)
      throws InterruptedException {
    FutureTask<Integer> receipt = new FutureTask<>(ring::receive);
    Thread receiver = new Thread(receipt);
    receiver.setDaemon(true);
    receiver.start();
    while (LockSupport.getBlocker(receiver) == null || receiver.getState() != state) {
      Thread.sleep(1);
    }
    return receipt;
  }

  private static void assertWakes(boolean receiver, Consumer<SpscChannel<Integer>> change) {
    SpscChannel<Integer> ring = holding(8, 3);
    Waiter waiter = receiver ? ring.arrival : ring.room;
    AtomicBoolean woken = new AtomicBoolean();
    waiter.register(() -> woken.set(true));
    change.accept(ring);
    assertThat(woken).isTrue();
  }

  private static void assertEnded(Callable<?> call, Throwable cause) {
    assertThatExceptionOfType(ChannelClosedException.class)
        .isThrownBy(call::call)
        .satisfies(e -> assertThat(e.getCause()).isSameAs(cause));
  }

  /** Does a side's p2 or c2, and no more. */
  static void store(SpscChannel<Integer> ring, long sequence, Integer message) {
    Slots.storeRelease(ring.segments.arrayOf(sequence), ring.segments.indexOf(sequence), message);
  }

  /** Returns a ring that holds 0, 1 ... count - 1. */
  static SpscChannel<Integer> holding(int n, int count) {
    SpscChannel<Integer> ring = new SpscChannel<>(n, WaitStrategy.PARK);
    List.of(numbers(0, count)).forEach(i -> assertThat(ring.trySend(i)).isTrue());
    return ring;
  }

  private static Integer[] numbers(int from, int to) {
    return IntStream.range(from, to).boxed().toArray(Integer[]::new);
  }
}
