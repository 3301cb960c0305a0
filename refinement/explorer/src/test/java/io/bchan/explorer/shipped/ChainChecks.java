package io.bchan.explorer.shipped;

import static io.bchan.explorer.Call.Kind.OFFER;
import static io.bchan.explorer.Call.Kind.OFFER_SOME;
import static io.bchan.explorer.Call.Kind.POLL;
import static io.bchan.explorer.Call.Kind.POLL_SOME;
import static io.bchan.explorer.Call.Kind.PUT;
import static io.bchan.explorer.Call.Kind.PUT_SOME;
import static io.bchan.explorer.Call.Kind.TAKE;
import static io.bchan.explorer.Call.Kind.TAKE_SOME;
import static io.bchan.explorer.Call.Kind.TIMED_POLL;
import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.add;

import io.bchan.buffer.BufferInternals;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;

/** The part of {@link Shipped} for LockFreeChannels. Most have segments of one or two slots. */
final class ChainChecks {
  private static final int SEATS = 2;

  private ChainChecks() {}

  static void addAll() {
    tryForms();
    waiting();
    ends();
    removals();
  }

  static QueueScenario mapped(int capacity, int segmentLength, int keptSeats) {
    return Scenario.channel(capacity, n -> BufferInternals.chain(n, segmentLength, keptSeats))
        .mapping(ChainBars::chBar);
  }

  private static ChannelScenarios scenarios(int segmentLength) {
    return new ChannelScenarios(n -> BufferInternals.chain(n, segmentLength, SEATS));
  }

  private static void tryForms() {
    add("chain 1:1", ALL, mapped(2, 2, SEATS).messages(3));
    for (int n = 1; n <= 2; n++) {
      add("chain " + n + " 2:1", ALL, mapped(n, 1, SEATS).producers(2).messages(1));
      add("chain " + n + " 1:2", ALL, mapped(n, 1, SEATS).consumers(2).messages(2));
    }
    add(
        "chain 2:1 within segments",
        ALL,
        mapped(2, 2, SEATS).thread(OFFER.times(2)).thread(OFFER.times(1)).thread(POLL.times(3)));
    add("chain 1:2 within segments", ALL, mapped(2, 2, SEATS).consumers(2).messages(3));
    add(
        "chain batches",
        ALL,
        mapped(2, 2, SEATS).thread(OFFER_SOME.times(3)).thread(POLL_SOME.times(3)));
    add(
        "chain as made",
        ALL,
        new ChannelScenarios(LockFreeChannels::mpmc)
            .from(2, 35, 35)
            .thread("sender", run -> run.offer(2))
            .thread("receiver", run -> run.poll(2)));
  }

  private static void waiting() {
    add("chain pair", 3, mapped(1, 2, SEATS).blocking().messages(2));
    add(
        "chain waiting batches",
        2,
        mapped(2, 2, SEATS).thread(PUT_SOME.times(3)).thread(TAKE_SOME.times(3)));
    add("chain 2:1 waiting", 2, mapped(1, 4, SEATS).producers(2).messages(1).blocking());
    add("chain 1:2 waiting", 2, mapped(2, 4, SEATS).consumers(2).messages(2).blocking());
    add("chain with no kept seat", 2, mapped(2, 4, 0).consumers(2).messages(2).blocking());
    add("chain 1:3 waiting", 1, mapped(3, 4, 1).consumers(3).messages(3).blocking());
    add(
        "chain withdrawal",
        2,
        mapped(2, 4, SEATS).thread(TIMED_POLL.times(1)).thread(TAKE.times(1)).thread(PUT.times(2)));
    add("chain one waits", ALL, scenarios(2).oneWaitingSender(0));
    add("chain two wait", 2, scenarios(4).twoWaitingSenders());
  }

  private static void ends() {
    ChannelScenarios chains = scenarios(2);
    add("chain close", ALL, chains.close());
    add("chain close against send", ALL, chains.closeAgainstSend());
    add("chain cancel sender", ALL, chains.cancelWaitingSender());
    add("chain cancel receiver", ALL, chains.cancelWaitingReceiver());
    add("chain cancel after close", ALL, chains.cancelAfterClose());
    add("chain cancel in traffic", 1, chains.cancelInTraffic());
    add("chain interrupt", ALL, chains.interrupt());
    add("chain timeout", ALL, chains.timeout());
  }

  private static void removals() {
    ChannelScenarios chains = scenarios(2);
    ObserverScenarios observers = new ObserverScenarios(chains);
    RemovalScenarios removals = new RemovalScenarios(chains);
    add("chain observer", 2, observers.observer(false));
    add("chain never empty", ALL, observers.neverEmpty());
    add("chain search", ALL, observers.searchAgainstRemoval());
    add("chain polling sink", 3, chains.pollingSink());
    add("chain removal against receiver", ALL, removals.againstReceiver());
    add("chain removal against sender", ALL, removals.againstSender());
    add("chain two removals", ALL, removals.againstRemoval());
    add(
        "chain detours in one segment",
        ALL,
        new RemovalScenarios(scenarios(6)).twiceBesideAnObserver());
    add("chain refusing sink against receiver", ALL, removals.refusalAgainstReceiver());
    add("chain refusing sink against sender", ALL, removals.refusalAgainstSender());
  }
}
