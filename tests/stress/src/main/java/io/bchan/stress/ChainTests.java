package io.bchan.stress;

import static io.bchan.stress.Channels.filledWith;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.lockFree;
import static io.bchan.stress.Channels.oneToOne;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static io.bchan.stress.Channels.send;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** What is special to LockFreeChannels. An outcome that is not listed is forbidden. */
public final class ChainTests {
  private ChainTests() {}

  /** After a cancel, one drain finds whatever a racing send was told is sent. */
  @JCStressTest
  @Outcome(
      id = {"true, 1", "cancelled, empty"},
      expect = ACCEPTABLE)
  @State
  public static class SendAgainstCancel {
    private final Exception cause = new Exception();
    private final Channel<Integer> channel = lockFree(1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = outcome(() -> channel.trySend(1));
    }

    @Actor
    public void canceller(LL_Result r) {
      channel.cancel(cause);
      r.r2 = rest(channel);
    }
  }

  /** Two removals both take effect, and free their room at once. */
  @JCStressTest
  @Outcome(id = "true, true, 1455", expect = ACCEPTABLE)
  @State
  public static class TwoRemovals {
    private final Channel<Integer> channel = holding(lockFree(4), 1, 2, 3, 4);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = channel.asQueue().remove(2) && channel.trySend(5);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = channel.asQueue().remove(3) && channel.trySend(5);
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** Each side waits for the other in turn. A lost wake-up hangs an actor. */
  @JCStressTest
  @Outcome(id = "sent, 1, 2", expect = ACCEPTABLE)
  @State
  public static class BothWait {
    private final Channel<Integer> channel = filledWith(oneToOne(1), 1);

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = send(channel, 2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r2 = outcome(channel::receive);
      r.r3 = outcome(channel::receive);
    }
  }
}
