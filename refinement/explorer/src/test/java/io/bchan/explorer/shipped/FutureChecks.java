package io.bchan.explorer.shipped;

import static io.bchan.channel.WaitStrategy.PARK;
import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.add;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.explorer.shipped.Shipped.Kind;

/** The part of {@link Shipped} for futures and publishers. */
final class FutureChecks {
  private FutureChecks() {}

  static void addAll() {
    FutureScenarios ring = new FutureScenarios(n -> Kind.RING.create(n, PARK));
    FutureScenarios lockFree = new FutureScenarios(n -> LockFreeChannels.mpmc(n, PARK));
    FutureScenarios guarded = new FutureScenarios(n -> Kind.MPMC.create(n, PARK));
    oneFuture("ring", ring, 3);
    oneFuture("lock-free", lockFree, 2);
    oneFuture("mpmc", guarded, 2);
    oneFuture("weighted", new FutureScenarios(BuilderScenarios::weighted), 2);
    add("lock-free future passes its wake-up on", 3, lockFree.cancelPassesTheWakeUpOn());
    add("lock-free future behind a stuck one", 3, lockFree.twoSendersPastAStuckExecutor());
    add("lock-free future behind one that leaves", ALL, lockFree.sendAgainstAFutureThatLeaves());
    add("mpmc future passes its wake-up on", 2, guarded.cancelPassesTheWakeUpOn());
    add("ring subscriber against a close", 3, ring.closeAgainstASubscriber());
    add("ring publisher against a request", 3, ring.requestAgainstAPublisherThatWaitsForIt());
    add("ring publisher cancelled with demand", ALL, ring.cancelAgainstAPublisherThatWaits(true));
    add(
        "ring publisher cancelled without demand",
        ALL,
        ring.cancelAgainstAPublisherThatWaits(false));
  }

  private static void oneFuture(String name, FutureScenarios futures, int bound) {
    add(name + " future against a send", bound + 1, futures.receiveAgainstASend());
    add(name + " future against a close", bound + 1, futures.closeAgainstAReceive());
    add(name + " future cancelled", bound, futures.cancelAgainstAReceive());
    add(name + " future timed out", bound, futures.timeoutAgainstASend());
  }
}
