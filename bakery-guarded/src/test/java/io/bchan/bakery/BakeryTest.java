package io.bchan.bakery;

import static io.bchan.bakery.Bakery.NOBODY;
import static io.bchan.channel.internal.Waiter.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.channel.WaitStrategy;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** The algorithm's steps, with the other participants played by writing their cells. */
class BakeryTest {
  private final Staged bakery = new Staged();

  /** Three participants. A script can act just before each of a waiter's looks. */
  private static final class Staged extends Bakery {
    long present = 0b111;
    int looks;
    IntConsumer script = look -> {};

    Staged() {
      super(3, WaitStrategy.PARK);
    }

    @Override
    long present() {
      script.accept(looks++);
      return present;
    }

    void play(IntConsumer script) {
      this.script = script;
      looks = 0;
    }

    boolean admits(int i, long ticket) throws InterruptedException {
      return awaitTurn(i, ticket, 0, true);
    }
  }

  @Test
  void aTicketIsAboveAllOthersAndStartsAgainWhenTheLineIsEmpty() {
    assertThat(bakery.doorway(2)).isEqualTo(1);
    assertThat(bakery.doorway(0)).isEqualTo(2);
    assertThat(bakery.doorway(1)).isEqualTo(3);
    bakery.clearTicket(0);
    bakery.clearTicket(1);
    bakery.clearTicket(2);
    assertThat(bakery.doorway(1)).isEqualTo(1);
  }

  @Test
  void theFlagIsUpWhileTheTicketIsPickedAndEachDoorwayHasItsOwnCount() {
    for (int turn = 0; turn < 3; turn++) {
      long up = 2L * turn + 1;
      bakery.play(look -> assertThat(bakery.cells[flag(1)]).isEqualTo(up));
      bakery.doorway(1);
      assertThat(bakery.looks).isOne();
      assertThat(bakery.cells[flag(1)]).isEqualTo(up + 1);
    }
  }

  @Test
  void theLowerTicketGoesFirstAndATieGoesToTheLowerNumber() throws Exception {
    for (int other : new int[] {0, 2}) {
      for (long ticket = 4; ticket <= 6; ticket++) {
        bakery.cells[num(other)] = ticket;
        assertThat(bakery.admits(1, 5)).isEqualTo(ticket == 6 || (ticket == 5 && other == 2));
      }
    }
  }

  @Test
  void aTryGivesUpAtOnceOnATicketAndInTheEndOnAStalledDoorway() throws Exception {
    bakery.cells[num(2)] = 1;
    assertThat(bakery.admits(1, 2)).isFalse();
    assertThat(bakery.looks).isEqualTo(2);
    bakery.cells[num(2)] = 0;
    bakery.cells[flag(2)] = 1;
    bakery.play(look -> assertThat(look).isLessThan(10_000));
    assertThat(bakery.admits(1, 2)).isFalse();
  }

  @Test
  void aTicketThatIsBeingPickedIsWaitedForAndThenCompared() throws Exception {
    for (long picked : new long[] {1, 3}) {
      bakery.play(
          look -> {
            bakery.cells[flag(2)] = look < 5 ? 1 : 2;
            bakery.cells[num(2)] = look < 5 ? 0 : picked;
          });
      assertThat(bakery.admits(1, 2)).isEqualTo(picked == 3);
    }
  }

  @Test
  void aFlagThatIsUpForALaterDoorwayDoesNotHoldAWaiterBack() throws Exception {
    bakery.play(look -> bakery.cells[flag(0)] = 2L * look + 1);
    assertThat(bakery.admits(1, 1)).isTrue();
    bakery.cells[flag(2)] = 1;
    assertThat(bakery.admits(1, 1)).as("the next flag is judged afresh").isFalse();
  }

  @Test
  void aParticipantThatHasLeftIsNotWaitedFor() throws Exception {
    bakery.cells[num(2)] = 1;
    bakery.play(look -> bakery.present = look == 0 ? 0b110 : 0b011);
    assertThat(bakery.admits(1, 2)).isTrue();
  }

  @Test
  void aWaiterAtADoorwayLooksAgainUnwoken() throws Exception {
    bakery.play(look -> bakery.cells[flag(0)] = look < 5 ? 1 : 2);
    assertThat(bakery.awaitTurn(1, 1, FOREVER, true)).isTrue();
  }

  @Test
  void anExitWakesTheLowestTicketWithTiesToTheLowerNumber() throws Exception {
    long[][] ticketsOfOneAndTwo = {{2, 3}, {3, 2}, {2, 2}};
    for (long[] tickets : ticketsOfOneAndTwo) {
      int next = tickets[0] <= tickets[1] ? 1 : 2;
      bakery.cells[num(0)] = 1;
      bakery.cells[num(1)] = tickets[0];
      bakery.cells[num(2)] = tickets[1];
      Arrival waiter =
          Arrival.parked(() -> bakery.awaitTurn(next, 2, FOREVER, false) ? next : NOBODY);
      assertThat(waiter.thread.getState()).isEqualTo(Thread.State.WAITING);
      bakery.clearTicket(0);
      assertThat(bakery.wakeNext(0b111)).isTrue();
      assertThat(waiter.get()).isEqualTo(next);
    }
    assertThat(bakery.wakeNext(0b001)).isFalse();
  }

  @Test
  void atTheLastTicketArrivalsAreRefusedUntilTheLineHasEmptied() throws Exception {
    FixedBakery fixed = new FixedBakery(64);
    fixed.cells[num(63)] = Long.MAX_VALUE - 1;
    assertThat(fixed.doorway(1)).isEqualTo(Long.MAX_VALUE);
    Entrance late = fixed.entrance(2);
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> late.enter(FOREVER, true));
    assertThat(fixed.cells[flag(2)]).isEven();
    assertThat(fixed.hasTicket(2)).isFalse();
    assertThat(fixed.entrance(63).leave(63)).isTrue();
    assertThat(fixed.awaitTurn(1, Long.MAX_VALUE, 0, true)).isTrue();
    assertThat(fixed.entrance(1).leave(1)).isFalse();
    assertThat(late.enter(0, true)).isEqualTo(2);
  }

  @Test
  void aParticipantThatGivesUpHasNoTicketAndOneThatHasCannotEnterAgain() throws Exception {
    FixedBakery fixed = new FixedBakery(2);
    assertThat(fixed.entrance(1).enter(0, true)).isOne();
    assertThat(fixed.entrance(0).enter(1000, true)).isEqualTo(NOBODY);
    assertThat(fixed.hasTicket(0)).isFalse();
    assertThatIllegalStateException().isThrownBy(() -> fixed.entrance(1).enter(0, true));
  }

  @Test
  void thereIsAParticipantForEachBitOfAWord() {
    assertThat(BakeryLock.participants(1)).hasSize(1);
    assertThat(BakeryLock.participants(64)).hasSize(64);
    assertThatExceptionOfType(IllegalArgumentException.class)
        .isThrownBy(() -> BakeryLock.participants(65));
  }

  private static int flag(int i) {
    return Bakery.SPARE + 1 + 2 * i;
  }

  static int num(int i) {
    return flag(i) + 1;
  }
}
