package io.bchan.stress;

import static io.bchan.stress.Channels.anyBroadcast;
import static io.bchan.stress.Channels.manySendersBroadcast;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.pick;
import static io.bchan.stress.Channels.send;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.buffer.Broadcast;
import io.bchan.buffer.Broadcast.Subscription;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * A broadcast and its subscriptions. An outcome that is not listed is forbidden, and a lost wake-up
 * hangs an actor, which jcstress reports.
 */
public final class BroadcastTests {
  private BroadcastTests() {}

  /** Receives what is ready, and returns one digit for each message. */
  private static String rest(Subscription<Integer> subscription) {
    StringBuilder digits = new StringBuilder();
    for (Integer message; (message = subscription.tryReceive()) != null; ) {
      digits.append(message);
    }
    return digits.isEmpty() ? "empty" : digits.toString();
  }

  /** Tries to send each message, and returns one digit for each that was accepted. */
  private static String accepted(Broadcast<Integer> broadcast, int... messages) {
    StringBuilder digits = new StringBuilder();
    for (int message : messages) {
      if (broadcast.trySend(message)) {
        digits.append(message);
      }
    }
    return digits.toString();
  }

  /** Exactly three of the four messages fit, and both subscriptions get them in the same order. */
  @JCStressTest
  @Outcome(
      id = {
        "12, 3, 123, 123", "12, 3, 132, 132", "12, 3, 312, 312",
        "1, 34, 134, 134", "1, 34, 314, 314", "1, 34, 341, 341"
      },
      expect = ACCEPTABLE)
  @State
  public static class TwoSendersOneOrder {
    private final Broadcast<Integer> broadcast = manySendersBroadcast(3);
    private final Subscription<Integer> a = broadcast.subscribe();
    private final Subscription<Integer> b = broadcast.subscribe();

    @Actor
    public void first(LLLL_Result r) {
      r.r1 = accepted(broadcast, 1, 2);
    }

    @Actor
    public void second(LLLL_Result r) {
      r.r2 = accepted(broadcast, 3, 4);
    }

    @Arbiter
    public void left(LLLL_Result r) {
      r.r3 = rest(a);
      r.r4 = rest(b);
    }
  }

  /**
   * A subscription starts at one message, holds the sender up from there, and misses no later one.
   */
  @JCStressTest
  @Outcome(
      id = {"12, 12, 4", "123, 23, 4", "123, 3, 4", "123, empty, 4"},
      expect = ACCEPTABLE)
  @State
  public static class JoinAgainstSend {
    private final Broadcast<Integer> broadcast = anyBroadcast(2);
    private @Nullable Subscription<Integer> joined;

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = accepted(broadcast, 1, 2, 3);
    }

    @Actor
    public void joiner() {
      joined = broadcast.subscribe();
    }

    @Arbiter
    public void left(LLL_Result r) {
      Subscription<Integer> subscription = Objects.requireNonNull(joined);
      r.r2 = rest(subscription);
      broadcast.trySend(4);
      r.r3 = rest(subscription);
    }
  }

  /** A message is refused, or is there for every subscription once the close has returned. */
  @JCStressTest
  @Outcome(
      id = {"true, 1, 1, closed", "closed, closed, closed, closed"},
      expect = ACCEPTABLE)
  @State
  public static class CloseAgainstSend {
    private final Broadcast<Integer> broadcast = manySendersBroadcast(1);
    private final Subscription<Integer> a = broadcast.subscribe();
    private final Subscription<Integer> b = broadcast.subscribe();

    @Actor
    public void sender(LLLL_Result r) {
      r.r1 = outcome(() -> broadcast.trySend(1));
    }

    @Actor
    public void closer(LLLL_Result r) {
      broadcast.close();
      r.r2 = outcome(a::tryReceive);
    }

    @Arbiter
    public void left(LLLL_Result r) {
      r.r3 = outcome(b::tryReceive);
      r.r4 = outcome(a::tryReceive);
    }
  }

  /** A later stage is woken when the earlier one has finished, and sees its plain writes. */
  @JCStressTest
  @Outcome(id = "1", expect = ACCEPTABLE)
  @State
  public static class LaterStageSeesWrites {
    private final Broadcast<Integer> broadcast = anyBroadcast(1);
    private final Subscription<Integer> earlier = broadcast.subscribe();
    private final Subscription<Integer> later = broadcast.subscribe(earlier);
    private final boolean finishesByClosing = pick(2) == 0;
    private int written;

    public LaterStageSeesWrites() {
      broadcast.trySend(1);
    }

    @Actor
    public void earlierStage() {
      written = Objects.requireNonNull(earlier.tryReceive());
      if (finishesByClosing) {
        earlier.close();
      } else {
        earlier.tryReceive();
      }
    }

    @Actor
    public void laterStage(L_Result r) {
      r.r1 =
          outcome(
              () -> {
                later.receive();
                return written;
              });
    }
  }

  /** A subscription's close lets go of its messages, and ends a receive that takes one or waits. */
  @JCStressTest
  @Outcome(
      id = {"1, 2, closed", "1, closed, closed", "closed, closed, closed"},
      expect = ACCEPTABLE)
  @State
  public static class LeaveAgainstReceive {
    private final Broadcast<Integer> broadcast = anyBroadcast(2);
    private final Subscription<Integer> subscription = broadcast.subscribe();

    public LeaveAgainstReceive() {
      accepted(broadcast, 1, 2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r1 = outcome(subscription::receive);
      r.r2 = outcome(subscription::receive);
      r.r3 = outcome(subscription::receive);
    }

    @Actor
    public void closer() {
      subscription.close();
    }
  }

  /** The close of the subscription that holds a sender up wakes that sender. */
  @JCStressTest
  @Outcome(id = "sent, 2", expect = ACCEPTABLE)
  @State
  public static class WakeUpByLeaving {
    private final Broadcast<Integer> broadcast = anyBroadcast(1);
    private final Subscription<Integer> slow = broadcast.subscribe();
    private final Subscription<Integer> fast = broadcast.subscribe();

    public WakeUpByLeaving() {
      broadcast.trySend(1);
      fast.tryReceive();
    }

    @Actor
    public void sender(LL_Result r) {
      r.r1 = send(broadcast, 2);
    }

    @Actor
    public void closer() {
      slow.close();
    }

    @Arbiter
    public void left(LL_Result r) {
      r.r2 = rest(fast);
    }
  }

  /** A subscription waits for the sender, and the sender for the slower subscription. */
  @JCStressTest
  @Outcome(id = "1, 1, 2, 2", expect = ACCEPTABLE)
  @State
  public static class WakeUpByTraffic {
    private final Broadcast<Integer> broadcast = anyBroadcast(1);
    private final Subscription<Integer> a = broadcast.subscribe();
    private final Subscription<Integer> b = broadcast.subscribe();

    @Actor
    public void sender() {
      send(broadcast, 1);
      send(broadcast, 2);
    }

    @Actor
    public void receiver(LLLL_Result r) {
      r.r1 = outcome(a::receive);
      r.r2 = outcome(b::receive);
      r.r3 = outcome(b::receive);
      r.r4 = outcome(a::receive);
    }
  }

  /** A close or a cancel wakes a sender that waits for room, or a subscription that waits. */
  @JCStressTest
  @Outcome(
      id = {"close, closed", "cancel, cancelled"},
      expect = ACCEPTABLE)
  @State
  public static class WakeUpByEnd {
    private final Exception cause = new Exception();
    private final Broadcast<Integer> broadcast = manySendersBroadcast(1);
    private final Subscription<Integer> subscription = broadcast.subscribe();
    private final boolean full = pick(2) == 0 && broadcast.trySend(1);

    @Actor
    public void ender(LL_Result r) {
      if (pick(2) == 0) {
        r.r1 = "close";
        broadcast.close();
      } else {
        r.r1 = "cancel";
        broadcast.cancel(cause);
      }
    }

    @Actor
    public void waiter(LL_Result r) {
      r.r2 = full ? send(broadcast, 2) : outcome(subscription::receive);
    }
  }
}
