package io.bchan.stress;

import static io.bchan.stress.Channels.filledWith;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.manyOnBothSides;
import static io.bchan.stress.Channels.manyReceivers;
import static io.bchan.stress.Channels.manySenders;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static io.bchan.stress.Channels.send;
import static io.bchan.stress.Channels.tryReceiveTimes;
import static io.bchan.stress.Channels.trySendEach;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** Two threads on one side, guarded or lock-free. An outcome that is not listed is forbidden. */
public final class GuardedTests {
  private GuardedTests() {}

  /** Exactly one of two senders gets the last slot. */
  @JCStressTest
  @Outcome(
      id = {"true, false, 12", "false, true, 13"},
      expect = ACCEPTABLE)
  @State
  public static class TwoSenders {
    private final Channel<Integer> channel = filledWith(manySenders(2), 1);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = channel.trySend(2);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = channel.trySend(3);
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** Contention neither fails a receive nor repeats a message. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class TwoReceivers {
    private final Channel<Integer> channel = holding(manyReceivers(2), 1, 2);

    @Actor
    public void first(LL_Result r) {
      r.r1 = channel.tryReceive();
    }

    @Actor
    public void second(LL_Result r) {
      r.r2 = channel.tryReceive();
    }
  }

  /** Whichever sends fail, exactly the accepted messages come out, in each sender's order. */
  @JCStressTest
  @Outcome(id = "in order", expect = ACCEPTABLE)
  @State
  public static class SendersLoseNothing {
    private final Channel<Integer> channel = manySenders(3);
    private String low = "";
    private String high = "";

    @Actor
    public void first() {
      low = trySendEach(channel, 1, 2);
    }

    @Actor
    public void second() {
      high = trySendEach(channel, 3, 4);
    }

    @Arbiter
    public void left(L_Result r) {
      String all = tryReceiveTimes(channel, 5);
      boolean merged =
          all.replace("3", "").replace("4", "").equals(low)
              && all.replace("1", "").replace("2", "").equals(high);
      r.r1 = merged ? "in order" : "sent " + low + " and " + high + " but received " + all;
    }
  }

  /** Whichever receives fail, each message comes out once, and the older one first. */
  @JCStressTest
  @Outcome(
      id = {
        "12, none, none",
        "none, 12, none",
        "none, none, 12",
        "1, 2, none",
        "2, 1, none",
        "1, none, 2",
        "none, 1, 2"
      },
      expect = ACCEPTABLE)
  @State
  public static class ReceiversShareAll {
    private final Channel<Integer> channel = holding(manyReceivers(2), 1, 2);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = receive(2);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = receive(2);
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = receive(3);
    }

    private String receive(int times) {
      String received = tryReceiveTimes(channel, times);
      return received.isEmpty() ? "none" : received;
    }
  }

  /** A thread that has sent finds a message, even while the other's send is half done. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class SendThenReceive {
    private final Channel<Integer> channel = manyOnBothSides(2);

    @Actor
    public void first(LL_Result r) {
      r.r1 = channel.trySend(1) ? channel.tryReceive() : "refused";
    }

    @Actor
    public void second(LL_Result r) {
      r.r2 = channel.trySend(2) ? channel.tryReceive() : "refused";
    }
  }

  /** A message is refused, or is there by the time the close has returned. */
  @JCStressTest
  @Outcome(
      id = {"true, 1", "closed, closed"},
      expect = ACCEPTABLE)
  @State
  public static class SendAgainstClose {
    private final Channel<Integer> channel = manySenders(1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = outcome(() -> channel.trySend(1));
    }

    @Actor
    public void closer(LL_Result r) {
      channel.close();
      r.r2 = outcome(channel::tryReceive);
    }
  }

  /** A close from another thread releases a waiting sender. */
  @JCStressTest
  @Outcome(id = "closed, 1", expect = ACCEPTABLE)
  @State
  public static class CloseWakesSender {
    private final Channel<Integer> channel = holding(manySenders(1), 1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = send(channel, 2);
    }

    @Actor
    public void closer() {
      channel.close();
    }

    @Arbiter
    public void left(LL_Result r) {
      r.r2 = rest(channel);
    }
  }

  /** A sender that times out as room comes has sent exactly if it says so. */
  @JCStressTest
  @Outcome(
      id = {"true, 2", "false, empty"},
      expect = ACCEPTABLE)
  @State
  public static class SenderWithdraws {
    private final Channel<Integer> channel = filledWith(manySenders(1), 1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = outcome(() -> channel.send(2, Duration.ofNanos(200)));
    }

    @Actor
    public void receiver() {
      channel.tryReceive();
    }

    @Arbiter
    public void left(LL_Result r) {
      r.r2 = rest(channel);
    }
  }

  /** A message goes to the remover or to the receiver, never to both. */
  @JCStressTest
  @Outcome(
      id = {"true, 3, empty", "false, 2, 3"},
      expect = ACCEPTABLE)
  @State
  public static class RemoveAgainstReceive {
    private final Channel<Integer> channel = holding(manyReceivers(3), 1, 2, 3);

    @Actor
    public void remover(LLL_Result r) {
      r.r1 = channel.asQueue().remove(2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      channel.tryReceive();
      r.r2 = channel.tryReceive();
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }
}
