package io.bchan.bakery.internal.lock;

import static io.bchan.channel.internal.waiting.Timeouts.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.bakery.Arrival;
import io.bchan.channel.WaitStrategy;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Leases and the overflow queue, which a bakery of one or two participants reaches with a few
 * threads.
 */
class LeasedBakeryTest {
  private LeasedBakery bakery;

  /** Makes the bakery, and holds it in participant 0. */
  private Participant hold(int participants) throws InterruptedException {
    bakery = new LeasedBakery(participants, WaitStrategy.PARK);
    return bakery.enter(0, true);
  }

  private Arrival arrive(long nanos, boolean interruptible) throws InterruptedException {
    return Arrival.parked(() -> index(bakery.enter(nanos, interruptible)));
  }

  private static int index(Participant participant) {
    return Long.numberOfTrailingZeros(participant.bit());
  }

  /** Lets each waiter in, in order and alone, and requires the lock to be free at the end. */
  private void serve(Participant held, List<Arrival> line) throws Exception {
    while (!line.isEmpty()) {
      assertThat(line).noneMatch(Arrival::isDone);
      bakery.leave(held);
      held = bakery.participant(line.remove(0).get());
    }
    bakery.leave(held);
    assertThat(bakery.enterIfFree()).isSameAs(bakery.participant(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theOrderOfArrivalCarriesThroughTheOverflowQueueInEveryForm(int participants)
      throws Exception {
    Participant held = hold(participants);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      line.add(arrive(FOREVER - 1, true));
      line.add(arrive(FOREVER, true).untimed());
      line.add(arrive(FOREVER, false).untimed());
    }
    assertThat(bakery.present()).isEqualTo((2L << participants) - 1);
    assertThat(bakery.queueLength()).isEqualTo(7);
    serve(held, line);
  }

  /** The holder gives up its participant and wakes nobody, as when its stack overflows. */
  @Test
  void aRefusedTryMakesUpForAWakeUpOwedToTheOverflowQueue() throws Exception {
    Participant held = hold(1);
    Arrival ticketed = arrive(FOREVER, true).untimed();
    Arrival overflowed = arrive(FOREVER, true).untimed();
    bakery.leave(held);
    Participant next = bakery.participant(ticketed.get());
    var add = LeasedBakery.class.getDeclaredMethod("add", long.class);
    add.setAccessible(true);
    next.num = 0;
    add.invoke(bakery, -next.bit());
    assertThat(bakery.enter(0, true)).isNull();
    assertThat(overflowed.get()).isOne();
  }

  /** Waiters give up in the bakery, at the head of the overflow queue, and further back in it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aWaiterThatGivesUpLeavesNothingBehind(int ahead) throws Exception {
    Participant held = hold(1);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < ahead; i++) {
      line.add(arrive(FOREVER, false));
    }
    long before = bakery.present();
    assertThat(bakery.enter(0, true)).isNull();
    assertThat(bakery.enter(1_000_000, true)).isNull();
    Arrival interrupted = arrive(FOREVER, true);
    interrupted.thread.interrupt();
    assertThatThrownBy(interrupted::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(bakery.present()).isEqualTo(before);
    assertThat(bakery.queueLength()).isEqualTo(1 + ahead);
    serve(held, line);
  }

  @Test
  void anUninterruptibleWaitKeepsItsPlaceAndTheFlag() throws Exception {
    Participant held = hold(1);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      line.add(
          Arrival.parked(
              () -> {
                Thread.currentThread().interrupt();
                Participant participant = bakery.enter(FOREVER, false);
                assertThat(Thread.interrupted()).isTrue();
                return index(participant);
              }));
    }
    serve(held, line);
  }

  @Test
  void aNewcomerPassesThroughTheOverflowQueueWhileAnyoneIsThere() throws Exception {
    Participant held = hold(1);
    Arrival ticketed = arrive(FOREVER, true);
    Arrival first = arrive(FOREVER, true);
    bakery.leave(held);
    // The second holder's exit, stopped before it wakes the overflow queue.
    bakery.participant(ticketed.get()).num = 0;
    MethodHandles.arrayElementVarHandle(long[].class)
        .getAndAdd((long[]) field("cells"), (int) field("WORD"), -0b10L);
    assertThat(bakery.enter(1_000_000, true)).isNull();
    assertThat(first.get()).isOne();
  }

  @Test
  void whatAFailedThreadLeftBehindIsClearedByTheNextArrival() throws Exception {
    Participant held = hold(1);
    Arrival waiter = arrive(FOREVER, true).untimed();
    held.num = Participant.ABANDONED;
    assertThat(bakery.enter(0, true)).isNull();
    bakery.participant(waiter.get()).num = Participant.ABANDONED;
    assertThat(bakery.enter(0, true)).isSameAs(held);
    assertThat(bakery.enter(1_000_000, true)).as("participant 0 has its ticket back").isNull();
  }

  @Test
  void anArrivalThatFindsTheTicketsUsedUpReturnsItsParticipant() throws Exception {
    Participant held = hold(2);
    held.num = Long.MAX_VALUE;
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> bakery.enter(FOREVER, true));
    serve(held, List.of());
  }

  /** Else the participant's next user would show that ticket between its lease and its doorway. */
  @Test
  void aParticipantIsReturnedWithoutItsTicket() throws Exception {
    Participant held = hold(1);
    serve(held, new ArrayList<>(List.of(arrive(FOREVER, true))));
    assertThat(bakery.participant(1).num).isZero();
  }

  private Object field(String name) throws ReflectiveOperationException {
    var field = LeasedBakery.class.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(bakery);
  }
}
