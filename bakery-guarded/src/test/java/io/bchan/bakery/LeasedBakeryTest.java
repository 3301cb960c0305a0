package io.bchan.bakery;

import static io.bchan.channel.internal.Waiter.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.WaitStrategy;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Leases and the lobby, which a bakery of one or two seats reaches with a few threads. */
class LeasedBakeryTest {
  private LeasedBakery bakery;

  /** Makes the bakery, and holds it in seat 0. */
  private Seat hold(int seats) throws InterruptedException {
    bakery = new LeasedBakery(seats, WaitStrategy.PARK);
    return bakery.enter(0, true);
  }

  private Arrival arrive(long nanos, boolean interruptible) throws InterruptedException {
    return Arrival.parked(() -> index(bakery.enter(nanos, interruptible)));
  }

  private static int index(Seat seat) {
    return Long.numberOfTrailingZeros(seat.bit());
  }

  /** Lets each waiter in, in order and alone, and requires the lock to be free at the end. */
  private void serve(Seat held, List<Arrival> line) throws Exception {
    while (!line.isEmpty()) {
      assertThat(line).noneMatch(Arrival::isDone);
      bakery.leave(held);
      held = bakery.seat(line.remove(0).get());
    }
    bakery.leave(held);
    assertThat(bakery.enterIfFree()).isSameAs(bakery.seat(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theOrderOfArrivalCarriesThroughTheLobbyInEveryForm(int seats) throws Exception {
    Seat held = hold(seats);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      line.add(arrive(FOREVER - 1, true));
      line.add(arrive(FOREVER, true).untimed());
      line.add(arrive(FOREVER, false).untimed());
    }
    assertThat(bakery.present()).isEqualTo((2L << seats) - 1);
    assertThat(bakery.lineLength()).isEqualTo(7);
    serve(held, line);
  }

  /** The holder gives up its seat and wakes nobody, as when its stack overflows. */
  @Test
  void aRefusedTryMakesUpForAWakeUpOwedToTheLobby() throws Exception {
    Seat held = hold(1);
    Arrival seated = arrive(FOREVER, true).untimed();
    Arrival guest = arrive(FOREVER, true).untimed();
    bakery.leave(held);
    Seat next = bakery.seat(seated.get());
    var add = LeasedBakery.class.getDeclaredMethod("add", long.class);
    add.setAccessible(true);
    next.num = 0;
    add.invoke(bakery, -next.bit());
    assertThat(bakery.enter(0, true)).isNull();
    assertThat(guest.get()).isOne();
  }

  /** Waiters give up in the bakery, at the head of the lobby, and further back in it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aWaiterThatGivesUpLeavesNothingBehind(int ahead) throws Exception {
    Seat held = hold(1);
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
    assertThat(bakery.lineLength()).isEqualTo(1 + ahead);
    serve(held, line);
  }

  @Test
  void anUninterruptibleWaitKeepsItsPlaceAndTheFlag() throws Exception {
    Seat held = hold(1);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      line.add(
          Arrival.parked(
              () -> {
                Thread.currentThread().interrupt();
                Seat seat = bakery.enter(FOREVER, false);
                assertThat(Thread.interrupted()).isTrue();
                return index(seat);
              }));
    }
    serve(held, line);
  }

  @Test
  void aNewcomerPassesThroughTheLobbyWhileAnyoneIsThere() throws Exception {
    Seat held = hold(1);
    Arrival seated = arrive(FOREVER, true);
    Arrival first = arrive(FOREVER, true);
    bakery.leave(held);
    // The second holder's exit, stopped before it wakes the lobby.
    bakery.seat(seated.get()).num = 0;
    MethodHandles.arrayElementVarHandle(long[].class)
        .getAndAdd((long[]) field("cells"), (int) field("WORD"), -0b10L);
    assertThat(bakery.enter(1_000_000, true)).isNull();
    assertThat(first.get()).isOne();
  }

  @Test
  void whatAFailedThreadLeftBehindIsClearedByTheNextArrival() throws Exception {
    Seat held = hold(1);
    Arrival waiter = arrive(FOREVER, true).untimed();
    held.num = Seat.ABANDONED;
    assertThat(bakery.enter(0, true)).isNull();
    bakery.seat(waiter.get()).num = Seat.ABANDONED;
    Lobby lobby = (Lobby) field("lobby");
    Lobby.Guest guest = lobby.newGuest();
    lobby.join(guest);
    guest.gone = true;
    assertThat(bakery.enter(0, true)).isSameAs(held);
    assertThat(bakery.enter(1_000_000, true)).as("seat 0 has its ticket back").isNull();
  }

  @Test
  void anArrivalThatFindsTheTicketsUsedUpReturnsItsSeat() throws Exception {
    Seat held = hold(2);
    held.num = Long.MAX_VALUE;
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> bakery.enter(FOREVER, true));
    serve(held, List.of());
  }

  /** Else the seat's next user would show that ticket between its lease and its doorway. */
  @Test
  void aSeatIsReturnedWithoutItsTicket() throws Exception {
    Seat held = hold(1);
    serve(held, new ArrayList<>(List.of(arrive(FOREVER, true))));
    assertThat(bakery.seat(1).num).isZero();
  }

  @Test
  void standingAsideEndsThoughTheLineDoesNotMove() throws Exception {
    Seat held = hold(1);
    Convoy convoy = new Convoy();
    for (int i = 0; i < 100; i++) {
      convoy.handedOver(true);
      convoy.standAside(bakery);
    }
    serve(held, List.of());
  }

  private Object field(String name) throws ReflectiveOperationException {
    var field = LeasedBakery.class.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(bakery);
  }
}
