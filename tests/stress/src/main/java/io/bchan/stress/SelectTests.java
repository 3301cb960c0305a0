package io.bchan.stress;

import static io.bchan.stress.Channels.anyManyReceivers;
import static io.bchan.stress.Channels.anyOneToOne;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** Selects and lingering batches, on channels of any family. A lost wake-up hangs an actor. */
public final class SelectTests {
  private SelectTests() {}

  private static Select<Integer> either(Channel<Integer> a, Channel<Integer> b) {
    return Select.<Integer>create().onReceive(a, m -> m).onReceive(b, m -> m);
  }

  /**
   * One select waits for room in a, and the other for a message in b, which that one then sends.
   */
  @JCStressTest
  @Outcome(id = "sent, 1, 2", expect = ACCEPTABLE)
  @State
  public static class AgainstASelect {
    private final Channel<Integer> a = holding(anyOneToOne(1), 1);
    private final Channel<Integer> b = anyOneToOne(1);
    private final Channel<Integer> idle = anyManyReceivers(1);

    @Actor
    public void sender(LLL_Result r) {
      Select<String> select =
          Select.<String>create().onSend(a, 9, () -> "sent").onReceive(idle, m -> "idle");
      r.r1 = outcome(select::await);
      b.trySend(2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r2 = outcome(either(a, idle)::await);
      r.r3 = outcome(either(b, idle)::await);
    }
  }

  /** The two get a message each, whichever has the first. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class AgainstAReceiver {
    private final Channel<Integer> a = holding(anyManyReceivers(1), 1);
    private final Channel<Integer> b = anyOneToOne(1);

    @Actor
    public void select(LL_Result r) {
      r.r1 = outcome(either(a, b)::await);
      if ("1".equals(r.r1)) {
        a.trySend(2);
      }
    }

    @Actor
    public void receiver(LL_Result r) {
      r.r2 = outcome(a::receive);
      if ("1".equals(r.r2)) {
        b.trySend(2);
      }
    }
  }

  /** It skips the first close, gets the last message, and ends at the second close. */
  @JCStressTest
  @Outcome(id = "2, closed", expect = ACCEPTABLE)
  @State
  public static class AgainstCloses {
    private final Channel<Integer> a = anyOneToOne(1);
    private final Channel<Integer> b = anyOneToOne(1);

    @Actor
    public void closer() {
      a.close();
      b.trySend(2);
      b.close();
    }

    @Actor
    public void select(LL_Result r) {
      Select<Integer> select = either(a, b);
      r.r1 = outcome(select::await);
      r.r2 = outcome(select::await);
    }
  }

  /** Of two messages that land as the timeout ends, at most one is taken, and none is lost. */
  @JCStressTest
  @Outcome(
      id = {"1, empty, 2", "2, 1, empty", "null, 1, 2"},
      expect = ACCEPTABLE)
  @State
  public static class AtTheTimeout {
    private final Channel<Integer> a = anyOneToOne(1);
    private final Channel<Integer> b = anyOneToOne(1);
    private final Select<Integer> select = either(a, b);

    @Actor
    public void sender() {
      a.trySend(1);
      b.trySend(2);
    }

    @Actor
    public void select(LLL_Result r) {
      r.r1 = outcome(() -> select.await(Duration.ofNanos(200)));
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r2 = rest(a);
      r.r3 = rest(b);
    }
  }

  /** A batch with one in hand is woken by the message that completes it. */
  @JCStressTest
  @Outcome(id = "3", expect = ACCEPTABLE)
  @State
  public static class LingeringBatch {
    private final Channel<Integer> channel = holding(anyOneToOne(4), 1);

    @Actor
    public void sender() {
      channel.trySend(2);
      channel.trySend(3);
    }

    @Actor
    public void receiver(L_Result r) {
      r.r1 = outcome(() -> channel.receiveBatch(new Integer[3], 0, 3, Duration.ofDays(1)));
    }
  }
}
