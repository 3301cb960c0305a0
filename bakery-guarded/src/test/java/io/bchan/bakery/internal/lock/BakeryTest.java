package io.bchan.bakery.internal.lock;

import static io.bchan.channel.internal.waiting.Timeouts.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.bchan.bakery.Arrival;
import io.bchan.bakery.BakeryLock;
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

    private final Participant[] participants = {
      new Participant(this, 0), new Participant(this, 1), new Participant(this, 2)
    };

    Staged() {
      super(WaitStrategy.PARK);
    }

    @Override
    Participant participant(int i) {
      return participants[i];
    }

    @Override
    long exit(Participant participant) {
      participant.num = 0;
      return 0; // The tests hand over by themselves.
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
      return admits(i, ticket, 0);
    }

    boolean admits(int i, long ticket, long nanos) throws InterruptedException {
      participants[i].num = ticket;
      participants[i].startChecking(othersThan(participants[i]));
      return participants[i].await(nanos);
    }
  }

  @Test
  void aTicketIsAboveAllOthersAndStartsAgainWhenTheLineIsEmpty() {
    assertThat(ticket(bakery, 2)).isEqualTo(1);
    assertThat(ticket(bakery, 0)).isEqualTo(2);
    assertThat(ticket(bakery, 1)).isEqualTo(3);
    for (int i = 0; i < 3; i++) {
      bakery.leave(bakery.participant(i));
    }
    assertThat(ticket(bakery, 1)).isEqualTo(1);
  }

  @Test
  void theFlagIsUpWhileTheTicketIsPickedAndEachDoorwayHasItsOwnCount() {
    for (int turn = 0; turn < 3; turn++) {
      long up = 2L * turn + 1;
      // The second look, for w1, follows the doorway.
      bakery.play(look -> assertThat(bakery.participant(1).flag).isEqualTo(up + look));
      ticket(bakery, 1);
      assertThat(bakery.looks).isEqualTo(2);
      assertThat(bakery.participant(1).flag).isEqualTo(up + 1);
    }
  }

  @Test
  void theLowerTicketGoesFirstAndATieGoesToTheLowerNumber() throws Exception {
    for (int other : new int[] {0, 2}) {
      for (long ticket = 4; ticket <= 6; ticket++) {
        bakery.participant(other).num = ticket;
        assertThat(bakery.admits(1, 5)).isEqualTo(ticket == 6 || (ticket == 5 && other == 2));
      }
    }
  }

  @Test
  void aLookTellsATicketFromADoorwayAndPassesAnAbandonedParticipant() throws Exception {
    bakery.participant(2).num = 1;
    assertThat(bakery.admits(1, 2)).isFalse();
    assertThat(bakery.participant(1).isBehindATicket()).isTrue();
    bakery.participant(2).num = Participant.ABANDONED;
    assertThat(bakery.admits(1, 2)).isTrue();
    bakery.participant(2).flag = 1;
    assertThat(bakery.admits(1, 2)).isFalse();
    assertThat(bakery.participant(1).isBehindATicket()).isFalse();
  }

  @Test
  void aParticipantsTryWaitsOutADoorway() throws Exception {
    FixedBakery fixed = new FixedBakery(2);
    fixed.participant(1).flag = 1;
    Arrival attempt = Arrival.parked(() -> fixed.entrance(0).enter(0, false) == null ? 0 : 1);
    fixed.participant(1).num = 2;
    fixed.participant(1).flag = 2;
    assertThat(attempt.get()).isOne();
  }

  @Test
  void aTicketThatIsBeingPickedIsWaitedForAndThenCompared() throws Exception {
    for (long picked : new long[] {1, 3}) {
      bakery.play(
          look -> {
            bakery.participant(2).flag = look < 5 ? 1 : 2;
            bakery.participant(2).num = look < 5 ? 0 : picked;
          });
      assertThat(bakery.admits(1, 2, picked == 3 ? FOREVER : 50_000_000)).isEqualTo(picked == 3);
    }
  }

  @Test
  void aFlagThatIsUpForALaterDoorwayDoesNotHoldAWaiterBack() throws Exception {
    bakery.play(look -> bakery.participant(0).flag = 2L * look + 1);
    assertThat(bakery.admits(1, 1, 5_000_000_000L)).isTrue();
    bakery.participant(2).flag = 1;
    assertThat(bakery.admits(1, 1, 50_000_000)).as("the next flag is judged afresh").isFalse();
  }

  @Test
  void aParticipantThatHasLeftIsNotWaitedFor() throws Exception {
    bakery.participant(2).num = 1;
    bakery.play(look -> bakery.present = look == 0 ? 0b110 : 0b011);
    assertThat(bakery.admits(1, 2)).isTrue();
  }

  @Test
  void aWaiterAtADoorwayLooksAgainUnwoken() throws Exception {
    bakery.play(look -> bakery.participant(0).flag = look < 5 ? 1 : 2);
    assertThat(bakery.admits(1, 1, FOREVER)).isTrue();
  }

  @Test
  void anExitWakesTheLowestTicketWithTiesToTheLowerNumber() throws Exception {
    long[][] ticketsOfOneAndTwo = {{2, 3}, {3, 2}, {2, 2}};
    for (long[] tickets : ticketsOfOneAndTwo) {
      int next = tickets[0] <= tickets[1] ? 1 : 2;
      bakery.participant(0).num = 1;
      bakery.participant(1).num = tickets[0];
      bakery.participant(2).num = tickets[1];
      Arrival waiter = Arrival.parked(() -> bakery.admits(next, 2, FOREVER) ? next : -1).untimed();
      bakery.leave(bakery.participant(0));
      bakery.handOver(0b111);
      assertThat(waiter.get()).isEqualTo(next);
    }
  }

  @Test
  void anExitThatWakesNobodyIsMadeUpForByTheNextToPark() throws Exception {
    bakery.participant(0).num = 1;
    Arrival first = Arrival.parked(() -> bakery.admits(1, 2, FOREVER) ? 1 : 0).untimed();
    bakery.participant(0).num = Participant.ABANDONED;
    assertThat(bakery.admits(2, 3, 50_000_000)).isFalse();
    assertThat(first.get()).isOne();
  }

  @Test
  void atTheLastTicketArrivalsAreRefusedUntilTheLineHasEmptied() throws Exception {
    FixedBakery fixed = new FixedBakery(64);
    fixed.participant(63).num = Long.MAX_VALUE - 1;
    assertThat(ticket(fixed, 1)).isEqualTo(Long.MAX_VALUE);
    Entrance late = fixed.entrance(2);
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> late.enter(FOREVER, true));
    assertThat(fixed.participant(2).flag).isEven();
    assertThat(fixed.participant(2).num).isZero();
    fixed.leave(fixed.participant(63));
    assertThat(fixed.awaitTurn(fixed.participant(1), 0, true)).isNotNull();
    fixed.leave(fixed.participant(1));
    assertThat(late.enter(0, true)).isSameAs(fixed.participant(2));
  }

  @Test
  void aParticipantThatGivesUpHasNoTicketAndOneThatHasCannotEnterAgain() throws Exception {
    FixedBakery fixed = new FixedBakery(2);
    assertThat(fixed.entrance(1).enter(0, true)).isSameAs(fixed.participant(1));
    assertThat(fixed.entrance(0).enter(1000, true)).isNull();
    assertThat(fixed.participant(0).num).isZero();
    assertThatIllegalStateException().isThrownBy(() -> fixed.entrance(1).enter(0, true));
  }

  @Test
  void thereIsAParticipantForEachBitOfAWord() {
    assertThat(BakeryLock.participants(1)).hasSize(1);
    assertThat(BakeryLock.participants(64)).hasSize(64);
    assertThatExceptionOfType(IllegalArgumentException.class)
        .isThrownBy(() -> BakeryLock.participants(65));
  }

  private static long ticket(Bakery bakery, int i) {
    bakery.doorway(bakery.participant(i));
    return bakery.participant(i).num;
  }
}
