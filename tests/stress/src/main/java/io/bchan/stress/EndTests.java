package io.bchan.stress;

import static io.bchan.stress.Channels.anyKind;
import static io.bchan.stress.Channels.anyManySenders;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import io.bchan.channel.Sender;
import io.bchan.stress.Channels.Failure;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;

/**
 * Races at the end of a stream. A close is a sending-side call, so on a side for one thread only a
 * cancel may race with it. An outcome that is not listed is forbidden.
 */
public final class EndTests {
  private EndTests() {}

  /** The first close stands, for both closers and for good, and the backlog comes before it. */
  @JCStressTest
  @Outcome(
      id = {"closed, closed, 1, closed", "failed, failed, 1, failed"},
      expect = ACCEPTABLE)
  @State
  public static class FailureAgainstClose {
    private final Failure failure = new Failure();
    private final Channel<Integer> channel = holding(anyManySenders(2), 1);

    @Actor
    public void failer(LLLL_Result r) {
      channel.closeExceptionally(failure);
      r.r1 = outcome(() -> channel.trySend(2));
    }

    @Actor
    public void closer(LLLL_Result r) {
      channel.close();
      r.r2 = outcome(() -> channel.trySend(3));
    }

    @Arbiter
    public void left(LLLL_Result r) {
      r.r3 = outcome(channel::tryReceive);
      r.r4 = outcome(channel::tryReceive);
    }
  }

  /** A cancel always takes effect, with its own cause. Until then, the backlog comes first. */
  @JCStressTest
  @Outcome(
      id = {
        "1, failed, cancelled, empty",
        "1, cancelled, cancelled, empty",
        "cancelled, cancelled, cancelled, 1"
      },
      expect = ACCEPTABLE)
  @State
  public static class FailureAgainstCancel {
    private final Failure failure = new Failure();
    private final Exception cause = new Exception();
    private final Channel<Integer> channel = holding(anyKind(1), 1);

    @Actor
    public void failer(LLLL_Result r) {
      channel.closeExceptionally(failure);
      r.r1 = outcome(channel::tryReceive);
      r.r2 = outcome(channel::tryReceive);
    }

    @Actor
    public void canceller() {
      channel.cancel(cause);
    }

    @Arbiter
    public void left(LLLL_Result r) {
      r.r3 = outcome(channel::tryReceive);
      r.r4 = rest(channel);
    }
  }

  /** A message is refused, or is there by the time the last handle's close has returned. */
  @JCStressTest
  @Outcome(
      id = {"true, 1, closed", "closed, closed, closed"},
      expect = ACCEPTABLE)
  @State
  public static class SendAgainstLastClose {
    private final Channel<Integer> channel = anyManySenders(1);
    private final Sender<Integer> last;

    public SendAgainstLastClose() {
      List<Sender<Integer>> handles = channel.senders(2);
      handles.get(0).close();
      last = handles.get(1);
    }

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = outcome(() -> last.trySend(1));
    }

    @Actor
    public void closer(LLL_Result r) {
      last.close();
      r.r2 = outcome(channel::tryReceive);
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = outcome(channel::tryReceive);
    }
  }
}
