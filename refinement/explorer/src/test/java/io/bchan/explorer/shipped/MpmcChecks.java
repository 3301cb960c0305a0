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
import static io.bchan.explorer.shipped.Shipped.addRacy;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;

/** The part of {@link Shipped} for LockFreeChannels. Most have segments of one or two slots. */
final class MpmcChecks {
  private MpmcChecks() {}

  static void addAll() {
    tryForms();
    waiting();
    ends();
    removals();
    unlinking();
    sinks();
    batches();
    soleReceiver();
  }

  static QueueScenario mapped(int capacity, int segmentLength) {
    return Scenario.channel(
            capacity, n -> TinySegments.lockFree(n, segmentLength, WaitStrategy.PARK))
        .mapping(MpmcBars::chBar);
  }

  private static ChannelScenarios scenarios(int segmentLength) {
    return new ChannelScenarios(n -> TinySegments.lockFree(n, segmentLength, WaitStrategy.PARK));
  }

  private static void tryForms() {
    add("lock-free 1:1", ALL, mapped(2, 2).messages(3));
    for (int n = 1; n <= 2; n++) {
      add("lock-free " + n + " 2:1", ALL, mapped(n, 1).producers(2).messages(1));
      add("lock-free " + n + " 1:2", ALL, mapped(n, 1).consumers(2).messages(2));
    }
    add(
        "lock-free 2:1 within segments",
        ALL,
        mapped(2, 2).thread(OFFER.times(2)).thread(OFFER.times(1)).thread(POLL.times(3)));
    add("lock-free 1:2 within segments", ALL, mapped(2, 2).consumers(2).messages(3));
    add(
        "lock-free batches",
        ALL,
        mapped(2, 2).thread(OFFER_SOME.times(3)).thread(POLL_SOME.times(3)));
    add(
        "lock-free as made",
        ALL,
        new ChannelScenarios(LockFreeChannels::mpmc)
            .from(2, 35, 35)
            .thread("sender", run -> run.offer(2))
            .thread("receiver", run -> run.poll(2)));
  }

  private static void waiting() {
    add("lock-free pair", 3, mapped(1, 2).blocking().messages(2));
    add(
        "lock-free waiting batches",
        2,
        mapped(2, 2).thread(PUT_SOME.times(3)).thread(TAKE_SOME.times(3)));
    add("lock-free 2:1 waiting", 2, mapped(1, 4).producers(2).messages(1).blocking());
    add("lock-free 1:2 waiting", 2, mapped(2, 4).consumers(2).messages(2).blocking());
    add(
        "lock-free node reused",
        2,
        mapped(1, 4).thread(TAKE.times(2)).thread(TAKE.times(1)).thread(PUT.times(3)));
    add("lock-free 1:3 waiting", 1, mapped(3, 4).consumers(3).messages(3).blocking());
    add(
        "lock-free withdrawal",
        2,
        mapped(2, 4).thread(TIMED_POLL.times(1)).thread(TAKE.times(1)).thread(PUT.times(2)));
    add("lock-free one waits", ALL, scenarios(2).oneWaitingSender(0));
    add("lock-free two wait", 2, scenarios(4).twoWaitingSenders());
  }

  private static void ends() {
    ChannelScenarios channels = scenarios(2);
    add("lock-free close", ALL, channels.close());
    add("lock-free close against send", ALL, channels.closeAgainstSend());
    add("lock-free close that stops", ALL, StoppedCloser.againstAWaitingSender(channels));
    add("lock-free cancel sender", ALL, channels.cancelWaitingSender());
    add("lock-free cancel receiver", ALL, channels.cancelWaitingReceiver());
    add("lock-free cancel after close", ALL, channels.cancelAfterClose());
    add("lock-free cancel in traffic", 1, channels.cancelInTraffic());
    add("lock-free interrupt", ALL, channels.interrupt());
    add("lock-free timeout", ALL, channels.timeout());
  }

  private static void removals() {
    ChannelScenarios channels = scenarios(2);
    ObserverScenarios observers = new ObserverScenarios(channels);
    RemovalScenarios removals = new RemovalScenarios(channels);
    add("lock-free observer", 2, observers.observer(false));
    add("lock-free never empty", ALL, observers.neverEmpty());
    add("lock-free search", ALL, observers.searchAgainstRemoval());
    add("lock-free polling sink", 3, channels.pollingSink());
    add("lock-free removal against receiver", ALL, removals.againstReceiver());
    add("lock-free removal against sender", ALL, removals.againstSender());
    add("lock-free two removals", ALL, removals.againstRemoval());
    add("lock-free one message removed twice", ALL, removals.ofOneMessageTwice());
    add("lock-free removal against poll and offer", ALL, removals.againstPollAndOffer());
    add("lock-free removal against size", ALL, removals.againstSize());
    add("lock-free removal against toArray", ALL, removals.againstToArray());
    add(
        "lock-free tombstones counted twice",
        ALL,
        new RemovalScenarios(scenarios(5)).tombstonesCountedTwice());
  }

  private static void unlinking() {
    RemovalScenarios removals = new RemovalScenarios(scenarios(1));
    add("lock-free unlink against the front", ALL, removals.unlinkAgainstTheFront());
    add("lock-free unlink against the back", ALL, removals.unlinkAgainstTheBack());
    add("lock-free unlink against an iterator", ALL, removals.unlinkAgainstAnIterator());
    add("lock-free two unlinkers", ALL, removals.twoUnlinkers());
  }

  private static void sinks() {
    SinkScenarios sinks = new SinkScenarios(scenarios(2));
    add("lock-free refusing sink against receiver", ALL, sinks.againstWaitingReceiver());
    add("lock-free refusing sink against sender", ALL, sinks.againstWaitingSender());
    add("lock-free refusing sink against poll", ALL, sinks.againstPoll());
    add("lock-free refusing sink against close", ALL, sinks.againstClose());
    add("lock-free refusing sink against removal", ALL, sinks.removalAgainstPoll());
    add("lock-free refusing sink against size", ALL, sinks.againstSize());
    add("lock-free two refusals against size", ALL, sinks.twiceAgainstSize());
    add("lock-free two refusing sinks", ALL, sinks.twoAtOnce());
    SinkScenarios inOneSegment = new SinkScenarios(scenarios(4));
    add("lock-free refusal, send and poll", ALL, inOneSegment.sendAfterRefusal(run -> run.poll(1)));
    add(
        "lock-free refusal, send and batch",
        ALL,
        inOneSegment.sendAfterRefusal(run -> run.pollBatch(2)));
    add(
        "lock-free refusal, send and drain",
        ALL,
        inOneSegment.sendAfterRefusal(SinkScenarios::drainTheFirst));
  }

  private static void batches() {
    BatchScenarios atALink = new BatchScenarios(scenarios(1));
    add("lock-free two batches at a link", ALL, atALink.twoSendersAtALink());
    add("lock-free batch against close", ALL, atALink.senderAgainstClose());
    add("lock-free poll behind an observer", ALL, atALink.pollBehindAnObserver());
    add(
        "lock-free batch against poll",
        ALL,
        new BatchScenarios(scenarios(4)).receiverAgainstPoll());
  }

  /** Its batch marks the slots with plain stores, which other threads may read meanwhile. */
  private static void soleReceiver() {
    BatchScenarios batches = new BatchScenarios(forOneReceiver(4));
    addRacy("sole batch against sender", "slots", batches.receiverAgainstWaitingSender());
    addRacy("sole batch against refusal", "slots", batches.receiverAgainstRefusal());
    for (BatchScenarios.Look look : BatchScenarios.Look.values()) {
      addRacy("sole batch against " + look, "slots", batches.receiverAgainst(look));
    }
    addRacy(
        "sole batch against unlink",
        "slots",
        new RemovalScenarios(forOneReceiver(2)).unlinkAgainstABatch());
  }

  private static ChannelScenarios forOneReceiver(int segmentLength) {
    return new ChannelScenarios(
        n -> TinySegments.lockFreeForOneReceiver(n, segmentLength, WaitStrategy.PARK));
  }
}
