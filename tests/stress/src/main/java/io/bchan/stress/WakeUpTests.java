package io.bchan.stress;

import static io.bchan.stress.Channels.advanced;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.oneToOne;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static io.bchan.stress.Channels.send;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** One sender and one receiver that wait. A lost wake-up hangs an actor, which jcstress reports. */
public final class WakeUpTests {
  private WakeUpTests() {}

  /** Each side waits for the other in turn. */
  @JCStressTest
  @Outcome(id = "sent, 1, 2", expect = ACCEPTABLE)
  @State
  public static class BySendAndReceive {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender(LLL_Result r) {
      send(channel, 1);
      r.r1 = send(channel, 2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r2 = outcome(channel::receive);
      r.r3 = outcome(channel::receive);
    }
  }

  /** The first send is the one at which the ring gives up its fences, and the second has none. */
  @JCStressTest
  @Outcome(id = "1, 2", expect = ACCEPTABLE)
  @State
  public static class AsFencesAreGivenUp {
    private final Channel<Integer> channel =
        advanced(FGBBuf.create(2, WaitStrategy.PARK), Channels.LONG_RUN - 1);

    @Actor
    public void sender() {
      channel.trySend(1);
      channel.trySend(2);
    }

    @Actor
    public void receiver(LL_Result r) {
      r.r1 = outcome(channel::receive);
      r.r2 = outcome(channel::receive);
    }
  }

  /** A close wakes the receiver. */
  @JCStressTest
  @Outcome(id = "closed", expect = ACCEPTABLE)
  @State
  public static class ByClose {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender() {
      channel.close();
    }

    @Actor
    public void receiver(L_Result r) {
      r.r1 = outcome(channel::receive);
    }
  }

  /** A cancel wakes a sender, and a receiver. */
  @JCStressTest
  @Outcome(id = "cancelled, cancelled", expect = ACCEPTABLE)
  @State
  public static class ByCancel {
    private final Exception cause = new Exception();
    private final Channel<Integer> full = holding(oneToOne(1), 1);
    private final Channel<Integer> empty = oneToOne(1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = send(full, 2);
      empty.cancel(cause);
    }

    @Actor
    public void receiver(LL_Result r) {
      full.cancel(cause);
      r.r2 = outcome(empty::receive);
    }
  }

  /** A message wakes a timed receiver, which would otherwise outlast the test. */
  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE)
  @State
  public static class BeforeTheTimeout {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender() {
      channel.trySend(1);
    }

    @Actor
    public void receiver(L_Result r) {
      r.r1 = outcome(() -> channel.receive(Duration.ofHours(1)));
    }
  }

  /** A message that lands as the timeout ends is received or stays. */
  @JCStressTest
  @Outcome(
      id = {"1, empty", "null, 1"},
      expect = ACCEPTABLE)
  @State
  public static class AtTheTimeout {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender() {
      channel.trySend(1);
    }

    @Actor
    public void receiver(LL_Result r) {
      r.r1 = outcome(() -> channel.receive(Duration.ofNanos(200)));
    }

    @Arbiter
    public void left(LL_Result r) {
      r.r2 = rest(channel);
    }
  }
}
