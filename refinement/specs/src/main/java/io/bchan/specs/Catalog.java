package io.bchan.specs;

import java.util.List;

/**
 * Lists the specs that come with bchan, so that you can check them by name. These are the same
 * <i>modules</i> that the command {@code bchan check} offers.
 *
 * <pre>{@code
 * for (SpecModule module : Catalog.modules()) {
 *   System.out.println(module.name() + ": " + module.summary());
 * }
 * Catalog.module("BBuf").model("N=2").check("Spec => RefinesBChan").assertHolds();
 * }</pre>
 */
public final class Catalog {
  private static final String BUFFER = "N=3 K=2 M=2 L=8";
  private static final String BAKERY = "N=2 MaxNum=3";
  private static final String BAKERY_CHECKS =
      "invariant MutualExclusion, invariant Inv, Spec => FCFS,"
          + " FairSpec => DeadlockFree under BelowMax, FairSpec => StarvationFree under BelowMax";
  private static final String SPLIT_CHECKS = "Spec => RefinesFGBBuf, FairSpec => RefinesFairFGBBuf";

  private static final List<SpecModule> MODULES =
      List.of(
          new SpecModule(
              "BChan",
              "The bounded channel",
              "N=3 M=2 L=8",
              BChanSpec::define,
              "invariant Inv, invariant CorrectReceipt, FairSpec => Liveness"),
          new SpecModule(
              "BBuf",
              "The bounded buffer",
              BUFFER,
              BBufSpec::define,
              "invariant Inv, Spec => RefinesBChan, FairSpec => RefinesFairBChan"),
          new SpecModule(
              "FGBBuf",
              "The fine-grained buffer",
              BUFFER,
              FGBBufSpec::define,
              "invariant BufMutex, Spec => RefinesBBuf, Spec => RefinesBChan, FairSpec => RefinesFairBBuf"),
          new SpecModule(
              "SplitBBuf",
              "FGBBuf with p2 split in two",
              BUFFER,
              SplitBBufSpec::define,
              SPLIT_CHECKS),
          new SpecModule(
              "SplitBBufHistory",
              "The split, with a history variable",
              BUFFER,
              SplitBBufHistorySpec::define,
              SPLIT_CHECKS),
          new SpecModule(
              "NProcBBuf",
              "A process for each slot",
              BUFFER,
              NProcBBufSpec::define,
              "invariant PcInv, Spec => RefinesBBuf, FairSpec => RefinesFairBBuf"),
          new SpecModule(
              "BBufAsNProc",
              "BBuf as a refinement of NProcBBuf",
              BUFFER,
              BBufAsNProcSpec::define,
              "Spec => RefinesNProcBBuf, FairSpec => RefinesFairNProcBBuf"),
          new SpecModule(
              "OneBitProtocol",
              "The one-bit protocol",
              "",
              none -> OneBitProtocolSpec.define(),
              "invariant MutualExclusion, inductive Inv"),
          new SpecModule(
              "OneBit2ProcsFirst",
              "Two processes that both spin",
              "",
              none -> OneBit2ProcsFirstSpec.define(),
              "invariant MutualExclusion, inductive Inv, Spec => RefinesProtocol"),
          new SpecModule(
              "OneBit2Procs",
              "Two processes; one backs off",
              "",
              none -> OneBit2ProcsSpec.define(),
              "invariant MutualExclusion, inductive Inv, Spec => RefinesProtocol, FairSpec => DeadlockFree"),
          new SpecModule(
              "OneBitNProcs",
              "The one-bit algorithm for N",
              "N=3 AnyOther=FALSE",
              OneBitNProcsSpec::define,
              "invariant MutualExclusion, invariant Inv, FairSpec => DeadlockFree"),
          new SpecModule(
              "BigStepBakery",
              "A ticket taken in one step",
              "N=3 MaxNum=5",
              BigStepBakerySpec::define,
              BAKERY_CHECKS),
          new SpecModule(
              "FlaglessBakery",
              "The bakery without flags: broken",
              BAKERY + " PlusOne=TRUE",
              FlaglessBakerySpec::define,
              "invariant MutualExclusion"),
          new SpecModule(
              "AtomicBakery",
              "The bakery with atomic registers",
              BAKERY,
              AtomicBakerySpec::define,
              BAKERY_CHECKS + ", Spec => RefinesBakery"),
          new SpecModule(
              "Bakery",
              "The bakery with safe registers",
              BAKERY,
              BakerySpec::define,
              BAKERY_CHECKS),
          new SpecModule(
              "TwoProcBakery",
              "A bakery for two, tickets up to 3",
              "",
              none -> TwoProcBakerySpec.define(),
              "invariant TypeOK, invariant MutualExclusion, Spec => FCFS, FairSpec => StarvationFree"),
          new SpecModule(
              "ShippedRing",
              "The ring as shipped",
              "N=4 L=9 Batch=2 Stride=2 Whole=FALSE",
              ShippedRingSpec::define,
              "invariant BufMutex, invariant Cleared, Spec => Stable, Spec => RefinesBBuf, Spec => NothingLost, FairSpec => RefinesFairBChan, FairCancelSpec => Finishes"),
          new SpecModule(
              "ShippedLock",
              "A model of BakeryLock",
              "Threads=2 Slots=2 MaxNum=4 Flags=TRUE",
              ShippedLockSpec::define,
              "invariant MutualExclusion, invariant NoLeak, Spec => FCFS, FairSpec => StarvationFree under BelowMax"),
          new SpecModule(
              "ShippedChannel",
              "A model of the guarded channels",
              "Senders=2 Receivers=1 N=1 L=3 SingleLock=FALSE",
              ShippedChannelSpec::define,
              "Spec => ExactlyOnce, invariant NothingLost, Spec => RefinesBChan, Spec => FCFS, FairSpec => NoLostWakeUp, EagerSpec => RefinesFairBChan"),
          new SpecModule(
              "LockFree",
              "The lock-free channels",
              "Senders=2 Receivers=1 N=1 L=2 Stride=1",
              LockFreeSpec::define,
              "Spec => RefinesBChan, Spec => Truthful, Spec => StaysClosed, OneSenderSpec => SenderEnds, OneReceiverSpec => ReceiverEnds"),
          new SpecModule(
              "LockFreeLine",
              "A model of their waiters",
              "Waiters=2 Ringers=1 L=2 MostWoken=1",
              LockFreeLineSpec::define,
              "FairSpec => NoLostWakeUp"),
          new SpecModule(
              "LockFreeRemoval",
              "A model of their removals",
              "Senders=1 Receivers=1 Removers=1 N=2 L=3",
              LockFreeRemovalSpec::define,
              "Spec => RefinesBChanRemove, Spec => Counted, Spec => OneWinner, Spec => Truthful, OneSenderSpec => SenderEnds, OneRemoverSpec => RemoverEnds"),
          new SpecModule(
              "LockFreeUnlink",
              "A model of their segments' links",
              "Receivers=1 Held=2 L=4",
              LockFreeUnlinkSpec::define,
              "Spec => Reachable, Spec => BackLeadsOn, Spec => Counted, OneReceiverSpec => ReceiverEnds"),
          new SpecModule(
              "BChanRemove",
              "BChan with removal of any message",
              "N=3 L=5",
              BChanRemoveSpec::define,
              "invariant Inv, NoRemoveSpec => RefinesBChan"),
          new SpecModule(
              "Select",
              "A model of Select, on two channels",
              "Selects=1 Plain=1 L=1 Stops=TRUE",
              SelectSpec::define,
              "invariant AtMostOne, invariant NothingRegistered, FairSpec => NoLostWakeUp"),
          new SpecModule(
              "LossyBChan",
              "BChan that drops when it is full",
              "N=2 L=5 Oldest=TRUE",
              LossyBChanSpec::define,
              "invariant Inv, Spec => DropsOnlyWhenFull"),
          new SpecModule(
              "Dropping",
              "A model of the dropping channels",
              "Senders=2 N=2 L=4 Oldest=TRUE",
              DroppingSpec::define,
              "Spec => RefinesLossyBChan, invariant ReportedOnce, FairSpec => EveryDropIsReported"),
          new SpecModule(
              "LockFreeDrop",
              "A model of dropping the oldest without a lock",
              "Senders=2 N=2 L=5",
              LockFreeDropSpec::define,
              "Spec => RefinesLossyBChan, invariant NoSendIsLate"),
          new SpecModule(
              "Broadcast",
              "A model of Broadcast",
              "Senders=1 Clearers=1 Subs=2 Chain=TRUE N=1 L=2",
              BroadcastSpec::define,
              "Spec => RefinesBChan, Spec => Truthful, Spec => StartsInTime, Spec => GetsEveryMessage, Spec => StagesInOrder, FairSpec => Delivers"),
          new SpecModule(
              "Lane",
              "A lane between two processes",
              "N=6 H=2 Largest=3 L=3 Crashes=TRUE",
              LaneSpec::define,
              "Spec => RefinesBChan, Spec => InOrder, Spec => NeverOnlyPadding, Spec => RoomWhenEmpty, FairSpec => Delivers"),
          new SpecModule(
              "FileBakery",
              "The bakery among processes",
              "N=2 MaxNum=3 MaxTenure=4 Disk=FALSE",
              FileBakerySpec::define,
              "Spec => MutualExclusion, Spec => FCFS, Spec => Truthful, FairSpec => StarvationFree under InBounds"));

  private Catalog() {}

  /**
   * Returns all the modules. Those from Lamport's TLA+ Hyperbook come first, and then those that
   * describe bchan's own classes.
   */
  public static List<SpecModule> modules() {
    return MODULES;
  }

  /**
   * Returns the module of that name.
   *
   * @throws IllegalArgumentException with the valid names, if there is none
   */
  public static SpecModule module(String name) {
    for (SpecModule module : MODULES) {
      if (module.name().equals(name)) {
        return module;
      }
    }
    List<String> names = MODULES.stream().map(SpecModule::name).toList();
    throw new IllegalArgumentException(
        "there is no module " + name + "; choose from " + String.join(", ", names));
  }
}
