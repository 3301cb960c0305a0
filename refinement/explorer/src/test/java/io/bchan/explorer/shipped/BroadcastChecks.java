package io.bchan.explorer.shipped;

import static io.bchan.channel.WaitStrategy.PARK;
import static io.bchan.channel.WaitStrategy.SPIN;
import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.add;

/** The part of {@link Shipped} for the broadcast. */
final class BroadcastChecks {
  /** After so many changes with no waiter, its signallers stop fencing. */
  private static final int LONG_RUN = 256;

  private BroadcastChecks() {}

  static void addAll() {
    BroadcastScenarios one = new BroadcastScenarios(true, PARK);
    BroadcastScenarios many = new BroadcastScenarios(false, PARK);
    add("broadcast 1:1", 2, one.oneSubscription(0, 2));
    add(
        "broadcast 1:1 spinning",
        3,
        new BroadcastScenarios(true, SPIN).oneSubscription(LONG_RUN, 3));
    add("broadcast at the last fence", 1, one.oneSubscription(LONG_RUN - 1, 2));
    add("broadcast after the last fence", 3, one.oneSubscription(LONG_RUN, 1));
    add("broadcast 1:2 backlog", 3, one.twoSubscriptionsOnABacklog());
    add("broadcast 1:2 finish together", ALL, one.twoSubscriptionsFinishTogether(LONG_RUN));
    add("broadcast 1:2 waiting", 1, one.twoSubscriptionsThatWait());
    add("broadcast send against a poll", ALL, many.sendAgainstAPoll());
    add("broadcast batches", 3, one.batchAgainstSends());
    add("broadcast 2 senders, room for 1", ALL, many.twoSenders(1));
    add("broadcast 2 senders, room for 2", ALL, many.twoSenders(2));
    add("broadcast poll behind 2 senders", 3, many.pollBehindTwoSenders(LONG_RUN));
    add("broadcast 2 waiting senders", 1, many.twoWaitingSenders());
    add("broadcast join", ALL, one.joinUnderTraffic());
    add("broadcast first join", 3, one.firstJoinAgainstSends());
    add("broadcast leave against a sender", 3, one.leaveAgainstAWaitingSender());
    add("broadcast leave against a receive", 3, one.leaveAgainstItsOwnReceive());
    add("broadcast later stage", 3, one.laterStage());
    add("broadcast diamond", 2, one.diamond());
    add("broadcast diamond from its last stage", 2, one.diamondFromItsLastStage());
    add("broadcast earlier stage leaves", 3, one.earlierStageLeaves());
    add("broadcast close against a send", ALL, many.closeAgainstASend());
    add("broadcast close against new stages", ALL, many.closeAgainstNewStages());
    add("broadcast cancel against a poll", ALL, many.cancelAgainstAPoll());
    for (boolean cancel : new boolean[] {false, true}) {
      String end = cancel ? "cancel" : "close";
      add("broadcast " + end + " against stages", 2, many.endAgainstAWaitingStage(cancel));
      add("broadcast " + end + " against a sender", 3, many.endAgainstAWaitingSender(cancel));
    }
  }
}
