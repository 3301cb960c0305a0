package io.bchan.specs;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Checker;
import io.bchan.checker.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The specs of the shipped classes, exhaustively; and each kind of check, on a broken form. */
class ShippedSpecsTest {
  private static final Map<String, String> CHECKS =
      Map.of(
          "ShippedRing",
          """
          invariant TypeOK, invariant Inv, invariant BufMutex, invariant Cleared,
          invariant CorrectReceipt, Spec => Stable,
          CancelSpec => RefinesBBuf, CancelSpec => RefinesBChan, CancelSpec => NothingLost,
          CancelSpec => RefusesOnlyWhenFull, FairSpec => RefinesFairBBuf,
          FairSpec => RefinesFairBChan, FairCancelSpec => Finishes""",
          "ShippedLock",
          """
          invariant TypeOK, invariant MutualExclusion, invariant NoLeak, Spec => FCFS,
          FairSpec => StarvationFree under BelowMax""",
          "ShippedChannel",
          """
          invariant TypeOK, invariant CorrectReceipt, invariant NothingLost, Spec => ExactlyOnce,
          Spec => RefinesBBuf, Spec => FCFS, FairSpec => NoLostWakeUp,
          EagerSpec => RefinesFairBChan""",
          "LockFree",
          """
          invariant TypeOK, invariant Hints, Spec => Truthful, Spec => StaysClosed,
          FairSpec => RefinesFairBChan, OneSenderSpec => SenderEnds,
          OneReceiverSpec => ReceiverEnds""",
          "LockFreeLine",
          "invariant TypeOK, invariant NobodyIsForgotten, FairSpec => NoLostWakeUp",
          "LockFreeRemoval",
          """
          invariant TypeOK, Spec => RefinesBChanRemove, Spec => Bounded, Spec => Counted,
          Spec => OneWinner, Spec => Truthful, OneSenderSpec => SenderEnds,
          OneReceiverSpec => ReceiverEnds, OneRemoverSpec => RemoverEnds""",
          "LockFreeUnlink",
          """
          invariant TypeOK, Spec => Reachable, Spec => BackLeadsOn, Spec => Counted,
          OneSenderSpec => SenderEnds, OneUnlinkerSpec => UnlinkerEnds,
          OneReceiverSpec => ReceiverEnds""",
          "Select",
          """
          invariant TypeOK, invariant AtMostOne, invariant NothingRegistered,
          invariant NobodyIsForgotten, FairSpec => NoLostWakeUp""",
          "Lane",
          """
          Spec => RefinesBChan, Spec => InOrder, Spec => NeverOnlyPadding, Spec => RoomWhenEmpty,
          FairSpec => Delivers""",
          "FileBakery",
          """
          Spec => MutualExclusion, Spec => FCFS, Spec => Truthful,
          FairSpec => StarvationFree under InBounds""");

  @ParameterizedTest
  @CsvSource({
    "ShippedRing, N=1 L=3 Batch=1",
    "ShippedLock, Threads=2 Slots=0",
    "ShippedLock, Threads=2 Slots=2",
    "ShippedLock, Threads=3 Slots=1",
    "ShippedChannel, Senders=2 Receivers=1 N=1 L=2 SingleLock=TRUE",
    "LockFree, Senders=1 Receivers=1 N=1 L=2 Stride=1",
    "LockFreeLine, Waiters=1 Ringers=1 L=2",
    "LockFreeRemoval, Removers=1 N=1 L=2",
    "LockFreeUnlink, Held=1 L=3",
    "Select, Selects=1 Plain=0 L=1",
    "FileBakery, N=2 MaxNum=2 MaxTenure=4 Disk=TRUE"
  })
  void holds(String module, String parameters) {
    List<String> checks = List.of(CHECKS.get(module).split(",\\s+"));
    for (Result<?> result : Catalog.module(module).model(parameters).check(new Checker(), checks)) {
      assertThat(result.holds()).as("%s", result).isTrue();
      assertThat(result.toString()).doesNotContain("holds for nothing");
    }
  }

  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "ShippedRing, N=2 L=5 Batch=2 Stride=0",
    "ShippedRing, N=3 L=7 Batch=3 Stride=0",
    "ShippedRing, N=2 L=7 Batch=2 Stride=3",
    "ShippedRing, N=3 L=7 Batch=3 Stride=1",
    "ShippedRing, N=5 L=11 Batch=2 Stride=2",
    "ShippedRing, N=2 L=4 Batch=1 Stride=1 Whole=TRUE",
    "ShippedChannel, Senders=2 Receivers=1 N=1 L=3",
    "ShippedChannel, Senders=1 Receivers=2 N=2 L=3",
    "LockFree, Senders=2 Receivers=1 N=1 L=2 Stride=1",
    "LockFree, Senders=1 Receivers=2 N=2 L=3 Stride=2",
    "LockFreeLine, Waiters=2 Ringers=1 L=2",
    "LockFreeRemoval, Removers=2 N=1 L=2",
    "LockFreeRemoval, Removers=1 N=2 L=3",
    "Select, Selects=2 Plain=0 L=1"
  })
  void holdsAtMiddlingSizes(String module, String parameters) {
    holds(module, parameters);
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({
    "ShippedRing, N=16 L=33 Batch=1 Stride=4",
    "ShippedRing, N=3 L=7 Batch=2 Stride=2 Whole=TRUE",
    "ShippedLock, Threads=3 Slots=0 MaxNum=4",
    "ShippedLock, Threads=3 Slots=2 MaxNum=4",
    "ShippedChannel, Senders=2 Receivers=2 N=1 L=2",
    "ShippedChannel, Senders=3 Receivers=1 N=1 L=3",
    "ShippedChannel, Senders=1 Receivers=3 N=1 L=2",
    "LockFree, Senders=2 Receivers=1 N=1 L=3 Stride=2",
    "LockFreeLine, Waiters=2 Ringers=1 L=4",
    "LockFreeRemoval, Removers=2 N=2 L=3",
    "LockFreeRemoval, Senders=2 Receivers=2 Removers=1 N=1 L=2",
    "LockFreeUnlink, Held=4 L=5",
    "LockFreeUnlink, Receivers=2 Held=3 L=4",
    "Select, Selects=1 Plain=1 L=3",
    "Lane, N=7 H=2 Largest=3 L=6",
    "Lane, N=8 H=2 Largest=4 L=5 Crashes=FALSE",
    "FileBakery, N=2 MaxNum=4 MaxTenure=8 Disk=FALSE",
    "FileBakery, N=2 MaxNum=4 MaxTenure=8 Disk=TRUE",
    "FileBakery, N=3 MaxNum=3 MaxTenure=0 Disk=FALSE",
    "FileBakery, N=3 MaxNum=3 MaxTenure=0 Disk=TRUE"
  })
  void holdsAtLargerSizes(String module, String parameters) {
    holds(module, parameters);
  }

  @ParameterizedTest
  @CsvSource({
    "ShippedRing, N=2 L=2, Spec => RefinesBChanPlain",
    "ShippedRing, N=2 L=2, NoSecondLookSpec => NothingLost",
    "ShippedRing, N=2 L=3 Stride=0, LateArraySpec => Stable",
    "ShippedRing, N=3 L=3 Stride=2, LateArraySpec => Stable",
    "ShippedRing, N=1 L=2, NoRecheckSpec => Finishes",
    "ShippedRing, N=1 L=2, SilentUnfenceSpec => Finishes",
    "ShippedLock, Slots=0, Spec => OneWins",
    "ShippedLock, Flags=FALSE, invariant MutualExclusion",
    "ShippedLock, Flags=TRUE, NoRecheckSpec => StarvationFree under BelowMax",
    "ShippedLock, Flags=TRUE, UncountedSpec => StarvationFree under BelowMax",
    "ShippedChannel, L=2, NoLockSpec => RefinesBChan",
    "ShippedChannel, L=2, NoWakeSpec => NoLostWakeUp",
    "LockFree, L=1, Spec => RefinesBChanPlain",
    "LockFree, L=2, TrustingSpec => Truthful",
    "LockFree, L=2 N=2 Stride=2, WaitingSpec => SenderEnds",
    "LockFreeLine, L=1, NoPassingOnSpec => NoLostWakeUp",
    "LockFreeLine, Waiters=1, BlindClearingSpec => NoLostWakeUp",
    "LockFreeLine, Waiters=1 Ringers=2 L=1, NoHelpingSpec => RingServes",
    "LockFreeLine, Waiters=1 Ringers=2 L=1, EarlyUnlinkSpec => RingServes",
    "LockFreeRemoval, N=1 L=2, LateCountSpec => Truthful",
    "LockFreeRemoval, N=1 L=3, EarlyCountSpec => Bounded",
    "LockFreeRemoval, N=1 L=2, EarlyCountSpec => RefinesBChanRemove",
    "LockFreeRemoval, N=1 L=1, AssumingSpec => OneWinner",
    "LockFreeRemoval, Removers=2 L=2, NoHelpingSpec => Counted",
    "LockFreeRemoval, Removers=2 L=1, WaitingSpec => RemoverEnds",
    "LockFreeUnlink, Held=3 L=3, NoLookSpec => Reachable",
    "LockFreeUnlink, Held=4 L=4, OneLookSpec => Reachable",
    "LockFreeUnlink, Held=2 L=3, StaleBackSpec => BackLeadsOn",
    "LockFreeUnlink, Held=3 L=3, NoGapSpec => Counted",
    "Select, Plain=0 L=1, NoSecondLookSpec => NoLostWakeUp",
    "Select, Plain=0 Stops=FALSE, invariant AtMostOne",
    "Broadcast, Subs=1 Clearers=0, EarlyStartSpec => RefinesBChan",
    "Broadcast, Subs=1 L=1, UncappedSpec => GetsEveryMessage",
    "Broadcast, Subs=1 L=1, StaleHelpSpec => StartsInTime",
    "Broadcast, Subs=1 Clearers=0, CountsClosedSpec => Truthful",
    "Broadcast, Clearers=0 L=1, NoFinishedSpec => StagesInOrder",
    "FileBakery, MaxTenure=0 Disk=TRUE, OneBlockSpec => MutualExclusion"
  })
  void fails(String module, String parameters, String check) {
    assertThat(Catalog.module(module).model(parameters).check(check).verdict())
        .isEqualTo(Result.Verdict.VIOLATED);
  }

  @ParameterizedTest
  @Tag("thorough")
  @CsvSource({
    "ShippedChannel, Senders=1 Receivers=3 N=1 L=1, OldestFirstSpec => NoLostWakeUp",
    "ShippedChannel, Senders=1 Receivers=2 N=2 L=2, OvertakingDrainSpec => FCFS",
    "LockFree, L=2, EarlyCutSpec => SenderEnds",
    "LockFreeUnlink, Held=5 L=5, UncutSpec => Reachable",
    "Select, Selects=2 Plain=0 L=1, NoPassingOnSpec => NoLostWakeUp"
  })
  void failsAfterALongerSearch(String module, String parameters, String check) {
    fails(module, parameters, check);
  }

  @Test
  @Tag("thorough")
  void lookingForTheHeadOutsideATryChangesNoClaim() {
    List<String> checks =
        Stream.of("RefinesBChan", "Truthful", "StaysClosed")
            .map(claim -> "LookingSpec => " + claim)
            .toList();
    Catalog.module("LockFree")
        .model("Senders=1 N=2 L=3")
        .check(new Checker(), checks)
        .forEach(result -> result.assertHolds());
  }

  /** Five segments are the fewest with which an uncut link loses a message. */
  @Test
  @Tag("thorough")
  void unlinkingTwoSegmentsInARowLosesNoMessage() {
    Catalog.module("LockFreeUnlink")
        .model("Held=5 L=5")
        .check("Spec => Reachable")
        // There is nothing left to send.
        .assertHolds("send(1)", "readBack(1)", "append(1)", "advance(1)");
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"N=3 MaxNum=2 MaxTenure=4 Disk=FALSE", "N=3 MaxNum=1 MaxTenure=4 Disk=TRUE"})
  void aHolderAmongThreeProcessesLearnsWhetherTheLastOneDied(String parameters) {
    Catalog.module("FileBakery").model(parameters).check("Spec => Truthful").assertHolds();
  }

  @Test
  void oneOfThoseWhoTryAFreeLockGetsIt() {
    Result<?> result =
        Catalog.module("ShippedLock").model("Threads=4").check("Spec => OneWins under OnlyTries");
    assertThat(result.holds()).as("%s", result).isTrue();
    assertThat(result.neverTaken()).doesNotContain("cs(1)", "giveUp(1)");
  }

  @Test
  void aSignallerThatStopsAnywhereKeepsNoOtherFromWakingAWaiter() {
    Catalog.module("LockFreeLine")
        .model("Waiters=1 Ringers=2 L=1")
        .check("StoppedRingerSpec => RingServes")
        // The only waiter has nobody to wake.
        .assertHolds(
            "test(1)",
            "readTarget(1)",
            "readSignaller(1)",
            "claim(1)",
            "wake(1)",
            "unpark(1)",
            "mark(1)");
  }

  @Test
  @Tag("thorough")
  void everyActionIsTaken() {
    Catalog.module("LockFree").model("Senders=1 L=3").check("invariant Hints").assertHolds();
    Catalog.module("LockFreeRemoval").model().check("Spec => Counted").assertHolds();
    Catalog.module("LockFreeUnlink").model().check("Spec => Counted").assertHolds();
    Catalog.module("Broadcast").model("L=1").check("Spec => RefinesBChan").assertHolds();
    Catalog.module("ShippedRing").model().check("CancelSpec => NothingLost").assertHolds();
    Catalog.module("ShippedChannel").model("L=3").check("invariant TypeOK").assertHolds();
    Catalog.module("ShippedLock").model().check("nodeadlock under BelowMax").assertHolds();
  }
}
