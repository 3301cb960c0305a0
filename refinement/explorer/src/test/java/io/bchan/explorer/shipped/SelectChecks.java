package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.add;

import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.buffer.internal.ring.RingBuffers;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.Shipped.Kind;

/** The part of {@link Shipped} for selects, lingering batches and isClosed. */
final class SelectChecks {
  private SelectChecks() {}

  static void addAll() {
    SizedFactory<Channel<Box>> ring = n -> Kind.RING.create(n, WaitStrategy.PARK);
    SizedFactory<Channel<Box>> lockFree = n -> TinySegments.lockFree(n, 4, WaitStrategy.PARK);
    SizedFactory<Channel<Box>> mpmc = n -> Kind.MPMC.create(n, WaitStrategy.PARK);
    oneWaiter("ring", ring, ALL, 2);
    oneWaiter("lock-free", lockFree, 2, 1);
    oneWaiter("mpmc", mpmc, 2, 1);
    twoWaiters("lock-free", lockFree);
    twoWaiters("mpmc", mpmc);
    add("ring select added during a cancel", ALL, new SelectScenarios(ring).addedDuringACancel());
    SelectScenarios selects = new SelectScenarios(lockFree);
    add("lock-free select added during a cancel", ALL, selects.addedDuringACancel());
    add("lock-free select against a refusing sink", ALL, selects.againstARefusingSink());
    add("lock-free select against two refusals", ALL, selects.againstTwoRefusalsInARow());
    add(
        "lock-free select against a refusing sink and a close",
        3,
        selects.againstARefusingSinkAndAClose());
    add(
        "lock-free select against a refusing sink and a close that stops",
        3,
        selects.againstARefusingSinkAfterAStoppedClose());
    add(
        "lock-free linger ahead of a receiver",
        2,
        new LingerScenarios(new ChannelScenarios(lockFree)).aheadOfAPlainReceiver());
    Shipped.addRacy( // As in twoWaiters.
        "spmc linger behind a timeout",
        1,
        "directory",
        new LingerScenarios(Kind.SPMC.scenarios()).behindOneThatTimesOut());
    for (int before = 1; before <= 3; before++) {
      add(
          "ring linger " + before + " before the last fence",
          ALL,
          new LingerScenarios(Kind.RING.scenarios()).untilComplete(RingBuffers.LONG_RUN - before));
    }
    isClosed("stream", new LingerScenarios(Kind.STREAM.scenarios()));
  }

  private static void oneWaiter(
      String name, SizedFactory<Channel<Box>> factory, int bound, int forTwoSelects) {
    SelectScenarios selects = new SelectScenarios(factory);
    add(name + " select one message", ALL, selects.againstOneMessage());
    add(name + " select two messages", bound, selects.againstTwoMessages());
    add(name + " select against select", forTwoSelects, selects.againstASendingSelect());
    add(name + " select close", bound, selects.againstCloses());
    add(name + " select cancel", ALL, selects.againstACancelAfterAClose());
    add(name + " select timeout", bound, selects.againstItsTimeout());
    LingerScenarios batches = new LingerScenarios(new ChannelScenarios(factory));
    add(name + " linger", bound, batches.untilComplete(0));
    isClosed(name, batches);
  }

  private static void isClosed(String name, LingerScenarios scenarios) {
    add(name + " isClosed", ALL, scenarios.noSendSucceedsOnceClosedIsSeen());
    add(name + " isClosed, then a receive", ALL, scenarios.noReceiveFindsItOpenOnceClosedIsSeen());
  }

  private static void twoWaiters(String name, SizedFactory<Channel<Box>> factory) {
    SelectScenarios selects = new SelectScenarios(factory);
    add(name + " select against a rival", 1, selects.againstARivalSelect());
    add(name + " select against a receiver", 1, selects.againstAPlainReceiver());
    // A guarded waiter asks for the size, and so observes a ring in which a batch clears slots.
    Shipped.addRacy(
        name + " linger beside a receiver",
        1,
        "directory",
        new LingerScenarios(new ChannelScenarios(factory)).besideAPlainReceiver());
  }
}
