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
    add("ring onClose", ALL, ring.onCloseAgainstTheClose());
    manySenders("lock-free", new EndScenarios(n -> LockFreeChannels.mpmc(n, WaitStrategy.PARK)), 2);
    manySenders("mpsc", new EndScenarios(n -> Kind.MPSC.create(n, WaitStrategy.PARK)), 1);
    manySenders("weighted", new EndScenarios(BuilderScenarios::weighted), 1);

    add("drop-oldest 1 against a receive", ALL, BuilderScenarios.dropOldestAgainstAReceive(1));
    add("drop-oldest 2 against a receive", ALL, BuilderScenarios.dropOldestAgainstAReceive(2));
    add("weighted heavy sender", ALL, BuilderScenarios.waitingForWeight(false));
    add("weighted heavy and light senders", 1, BuilderScenarios.waitingForWeight(true));
  }

  private static void manySenders(String name, EndScenarios ends, int boundForThree) {
    add(name + " failure against close", boundForThree, ends.failureAgainstClose());
    add(name + " failure against cancel", boundForThree, ends.failureAgainstCancel());
    add(name + " last handle against a send", ALL, ends.lastHandleAgainstASend());
    add(name + " two handles close", 2, ends.twoHandlesClose());
    add(name + " onClose", ALL, ends.onCloseAgainstTheClose());
  }
}
