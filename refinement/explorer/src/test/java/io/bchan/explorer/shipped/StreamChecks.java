package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.add;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.shipped.Shipped.Kind;

/** The part of {@link Shipped} for the ends of streams, and for the builder's channels. */
final class StreamChecks {
  private StreamChecks() {}

  static void addAll() {
    EndScenarios ring = new EndScenarios(n -> Kind.RING.create(n, WaitStrategy.PARK));
    add("ring failure against cancel", 2, ring.failureAgainstCancel());
    add("ring onClose", 3, ring.onCloseAgainstTheClose());
    add("ring select in order", 2, ring.inOrderAgainstASendAndAStop());
    EndScenarios lockFree = new EndScenarios(n -> LockFreeChannels.mpmc(n, WaitStrategy.PARK));
    add("lock-free select in order", 2, lockFree.inOrderAgainstASendAndAStop());
    add("lock-free select woken by a close", 3, lockFree.cancelAfterACloseThatWakes());
    add("lock-free onClose", 3, lockFree.onCloseAgainstTheClose());
    manySenders("lock-free", lockFree, 2);
    manySenders("mpsc", new EndScenarios(n -> Kind.MPSC.create(n, WaitStrategy.PARK)), 1);
    manySenders("weighted", new EndScenarios(BuilderScenarios::weighted), 1);

    add("drop-oldest 1 against a receive", ALL, BuilderScenarios.dropOldestAgainstAReceive(1));
    add("drop-oldest 2 against a receive", ALL, BuilderScenarios.dropOldestAgainstAReceive(2));
    add("drop-oldest drained after a cancel", 2, BuilderScenarios.drainAfterACancel());
    add("drop-oldest 2:1", 3, BuilderScenarios.twoDroppingSendersAndAReceiver());
    add("weighted heavy sender", 3, BuilderScenarios.waitingForWeight(false));
    add("weighted heavy and light senders", 1, BuilderScenarios.waitingForWeight(true));
  }

  private static void manySenders(String name, EndScenarios ends, int boundForThree) {
    add(name + " failure against close", boundForThree, ends.failureAgainstClose());
    add(name + " failure against cancel", boundForThree, ends.failureAgainstCancel());
    add(name + " last handle against a send", ALL, ends.lastHandleAgainstASend());
    add(name + " two handles close", 2, ends.twoHandlesClose());
  }
}
