package io.bchan.bakery;

import static io.bchan.bakery.Bakery.NOBODY;
import static io.bchan.channel.internal.Waiter.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Leases and the lobby, which a bakery of one or two slots reaches with a few threads. */
class LeasedBakeryTest {
  private static final long ONE_IN_LOBBY = 1L << LeasedBakery.SLOTS;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theOrderOfArrivalCarriesThroughTheLobbyInEveryForm(int slots) throws Exception {
    LeasedBakery bakery = new LeasedBakery(slots, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      line.add(Arrival.parked(() -> bakery.enter(FOREVER - 1, true)));
      line.add(Arrival.parked(() -> bakery.enter(FOREVER, true)));
      line.add(Arrival.parked(() -> bakery.enterUninterruptibly(true)));
    }
    assertThat(word(bakery)).isEqualTo((7 - slots) * ONE_IN_LOBBY + (1L << slots) - 1);
    assertThat(line.stream().map(arrival -> arrival.thread.getState().name()).limit(3))
        .containsExactly("TIMED_WAITING", "WAITING", "WAITING");
    while (!line.isEmpty()) {
      assertThat(line).noneMatch(Arrival::isDone);
      bakery.leave(held);
      held = line.remove(0).get();
    }
    assertThat(bakery.leave(held)).isFalse();
    assertThat(word(bakery)).isZero();
  }

  /** Waiters give up in the bakery, at the head of the lobby, and further back in it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aWaiterThatGivesUpLeavesNothingBehind(int ahead) throws Exception {
    LeasedBakery bakery = new LeasedBakery(2, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < ahead; i++) {
      line.add(Arrival.parked(() -> bakery.enterUninterruptibly(true)));
    }
    long before = word(bakery);
    assertThat(bakery.enter(0, true)).isEqualTo(NOBODY);
    assertThat(bakery.enter(1_000_000, true)).isEqualTo(NOBODY);
    Arrival interrupted = Arrival.parked(() -> bakery.enter(FOREVER, true));
    interrupted.thread.interrupt();
    assertThatThrownBy(interrupted::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(word(bakery)).isEqualTo(before);
    for (Arrival next : line) {
      bakery.leave(held);
      held = next.get();
    }
    bakery.leave(held);
    assertThat(word(bakery)).isZero();
  }

  @Test
  void anUninterruptibleWaitInTheLobbyKeepsItsPlaceAndTheFlag() throws Exception {
    LeasedBakery bakery = new LeasedBakery(1, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    List<Arrival> line = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      line.add(
          Arrival.parked(
              () -> {
                Thread.currentThread().interrupt();
                int slot = bakery.enterUninterruptibly(true);
                assertThat(Thread.interrupted()).isTrue();
                return slot;
              }));
    }
    for (Arrival next : line) {
      bakery.leave(held);
      held = next.get();
    }
    assertThat(word(bakery)).isOne();
  }

  @Test
  void aNewcomerPassesThroughTheLobbyWhileAnyoneIsThere() throws Exception {
    LeasedBakery bakery = new LeasedBakery(1, WaitStrategy.PARK);
    assertThat(bakery.enter(0, true)).isZero();
    Arrival first = Arrival.parked(() -> bakery.enter(FOREVER, true));
    // The holder's exit, stopped before it wakes the lobby.
    bakery.clearTicket(0);
    Bakery.CELL.setVolatile(bakery.cells, Bakery.SPARE, ONE_IN_LOBBY);
    assertThat(bakery.enter(1_000_000, true)).isEqualTo(NOBODY);
    first.thread.interrupt();
    assertThat(first.get()).isZero();
  }

  @Test
  void anArrivalThatFindsTheTicketsUsedUpReturnsItsSlot() throws Exception {
    LeasedBakery bakery = new LeasedBakery(2, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    bakery.cells[BakeryTest.num(held)] = Long.MAX_VALUE;
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> bakery.enter(FOREVER, true));
    bakery.leave(held);
    assertThat(bakery.enter(0, true)).isZero();
    assertThat(word(bakery)).isOne();
  }

  /** Else the slot's next user would show that ticket between its lease and its doorway. */
  @Test
  void aSlotIsReturnedWithoutItsTicket() throws Exception {
    LeasedBakery bakery = new LeasedBakery(1, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    assertThat(bakery.hasTicket(held)).isTrue();
    bakery.leave(held);
    assertThat(bakery.hasTicket(held)).isFalse();
  }

  @Test
  void standingAsideEndsAndChangesNothingThoughTheLineDoesNotMove() throws Exception {
    LeasedBakery bakery = new LeasedBakery(2, WaitStrategy.PARK);
    int held = bakery.enter(0, true);
    bakery.standAside();
    Arrival waiter = Arrival.parked(() -> bakery.enter(FOREVER, true));
    long[] before = bakery.cells.clone();
    bakery.standAside();
    assertThat(bakery.cells).isEqualTo(before);
    assertThat(bakery.leave(held)).as("handed over").isTrue();
    assertThat(waiter.get()).isOne();
  }

  private static long word(LeasedBakery bakery) {
    return bakery.load(Bakery.SPARE);
  }
}
