package io.bchan.stress;

import static io.bchan.stress.Channels.dropOldest;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.pick;
import static io.bchan.stress.Channels.rest;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;

/** Channels that drop messages when they are full. An outcome that is not listed is forbidden. */
public final class DropTests {
  private DropTests() {}

  /**
   * Each message is received, dropped or held, once. A receive that comes first prevents the drop,
   * and none finds the channel empty. An outcome is the capacity, and then those three.
   */
  @JCStressTest
  @Outcome(
      id = {"1, 1, none, 3", "1, 3, 1, empty", "2, 1, none, 23", "2, 2, 1, 3"},
      expect = ACCEPTABLE)
  @State
  public static class OldestAgainstReceive {
    private final StringBuilder dropped = new StringBuilder();
    private final Channel<Integer> channel =
        pick(2) == 0
            ? holding(dropOldest(1, dropped::append), 1)
            : holding(dropOldest(2, dropped::append), 1, 2);

    @Actor
    public void sender(LLLL_Result r) {
      channel.trySend(3);
      r.r3 = dropped.isEmpty() ? "none" : dropped.toString();
    }

    @Actor
    public void receiver(LLLL_Result r) {
      r.r2 = channel.tryReceive();
    }

    @Arbiter
    public void left(LLLL_Result r) {
      r.r1 = channel.capacity();
      r.r4 = rest(channel);
    }
  }
}
