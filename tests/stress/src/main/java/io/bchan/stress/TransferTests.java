package io.bchan.stress;

import static io.bchan.stress.Channels.advanced;
import static io.bchan.stress.Channels.filledWith;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.oneToOne;
import static io.bchan.stress.Channels.outcome;
import static io.bchan.stress.Channels.rest;
import static io.bchan.stress.Channels.tryReceiveTimes;
import static io.bchan.stress.Channels.trySendEach;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;

/** One sender and one receiver, neither waiting. An outcome that is not listed is forbidden. */
public final class TransferTests {
  private TransferTests() {}

  /** A received message's plain fields are as the sender left them. */
  @JCStressTest
  @Outcome(
      id = {"-1, -1", "1, 2"},
      expect = ACCEPTABLE)
  @State
  public static class Publication {
    private final Channel<int[]> channel = oneToOne(1);
    private final int[] message = new int[2];

    @Actor
    public void sender() {
      message[0] = 1;
      message[1] = 2;
      channel.trySend(message);
    }

    @Actor
    public void receiver(II_Result r) {
      int[] received = channel.tryReceive();
      r.r1 = received == null ? -1 : received[0];
      r.r2 = received == null ? -1 : received[1];
    }
  }

  /** Messages arrive once each, in order, on the fast path of a roomy ring. */
  @JCStressTest
  @Outcome(
      id = {"null, null, 12", "null, 1, 2", "1, null, 2", "1, 2, empty"},
      expect = ACCEPTABLE)
  @State
  public static class Order {
    private final Channel<Integer> channel = advanced(oneToOne(64), 1);

    @Actor
    public void sender() {
      channel.trySend(1);
      channel.trySend(2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r1 = channel.tryReceive();
      r.r2 = channel.tryReceive();
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** The same while the slot index and both pointers wrap. */
  @JCStressTest
  @Outcome(
      id = {"null, null, 12", "null, 1, 2", "1, null, 2", "1, 2, empty"},
      expect = ACCEPTABLE)
  @State
  public static class WrapAround {
    private final Channel<Integer> channel = advanced(oneToOne(2), 3);

    @Actor
    public void sender() {
      channel.trySend(1);
      channel.trySend(2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r1 = channel.tryReceive();
      r.r2 = channel.tryReceive();
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** Whichever calls fail, exactly the accepted messages come out, in order. */
  @JCStressTest
  @Outcome(id = "in order", expect = ACCEPTABLE)
  @State
  public static class Traffic {
    private final Channel<Integer> channel = oneToOne(2);
    private String sent = "";
    private String received = "";

    @Actor
    public void sender() {
      sent = trySendEach(channel, 1, 6);
    }

    @Actor
    public void receiver() {
      received = tryReceiveTimes(channel, 6);
    }

    @Arbiter
    public void left(L_Result r) {
      String all = received + tryReceiveTimes(channel, 7);
      r.r1 = all.equals(sent) ? "in order" : "sent " + sent + " but received " + all;
    }
  }

  /**
   * A slot is reused only after it has been read, and its clearing does not erase the new message.
   */
  @JCStressTest
  @Outcome(
      id = {"false, 1, empty", "true, 1, 2"},
      expect = ACCEPTABLE)
  @State
  public static class SlotReuse {
    private final Channel<Integer> channel = filledWith(oneToOne(1), 1);

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = channel.trySend(2);
    }

    @Actor
    public void receiver(LLL_Result r) {
      r.r2 = channel.tryReceive();
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** The same where a batch makes the room. The name is a released one. */
  @JCStressTest
  @Outcome(id = "true", expect = ACCEPTABLE)
  @State
  public static class SlotReusePastAMark {
    private static final Integer[] ONES = Collections.nCopies(15, 1).toArray(Integer[]::new);
    private final Channel<Integer> channel = holding(oneToOne(16), ONES);
    private int sent;

    @Actor
    public void sender() {
      for (int i = 0; i < 8; i++) {
        sent += channel.trySend(2) ? 1 : 0;
      }
    }

    @Actor
    public void receiver() {
      channel.tryReceive();
      channel.tryReceiveSome(new Integer[8], 0, 8);
    }

    @Arbiter
    public void left(L_Result r) {
      r.r1 = rest(channel).equals("1".repeat(6) + "2".repeat(sent));
    }
  }

  /** An observer sees a size within the capacity while the pointers lap. */
  @JCStressTest
  @Outcome(id = "[01], [01]", expect = ACCEPTABLE)
  @State
  public static class SizeInRange {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void traffic() {
      advanced(channel, 3);
    }

    @Actor
    public void onlooker(II_Result r) {
      r.r1 = channel.size();
      r.r2 = channel.size();
    }
  }

  /** A sole receiver gets the message, and a sole sender the room, that the size showed. */
  @JCStressTest
  @Outcome(
      id = {"1, (true|false)", "0, true"},
      expect = ACCEPTABLE)
  @State
  public static class SizeThenAct {
    private final Channel<Integer> channel = holding(oneToOne(1), 1);
    private final Channel<Integer> other = oneToOne(1);

    @Actor
    public void sender(LL_Result r) {
      other.trySend(1);
      r.r1 = channel.size();
      r.r2 = channel.trySend(2);
    }

    @Actor
    public void receiver() {
      channel.tryReceive();
      if (other.size() == 1 && other.tryReceive() == null) {
        throw new AssertionError("the size showed a message that was not there");
      }
    }
  }

  /** Batches across the wrap neither lose, repeat nor reorder. */
  @JCStressTest
  @Outcome(
      id = {"2, 1, 23", "2, 12, 3", "2, 123, empty", "3, 1, 234", "3, 12, 34", "3, 123, 4"},
      expect = ACCEPTABLE)
  @State
  public static class Batches {
    private final Channel<Integer> channel = holding(advanced(oneToOne(3), 4), 1);

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = channel.trySendSome(new Integer[] {2, 3, 4}, 0, 3);
    }

    @Actor
    public void receiver(LLL_Result r) {
      Integer[] target = new Integer[3];
      int moved = channel.tryReceiveSome(target, 0, 3);
      r.r2 = Arrays.stream(target, 0, moved).map(String::valueOf).collect(Collectors.joining());
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** The close never overtakes the last message. */
  @JCStressTest
  @Outcome(
      id = {"null, null", "null, 1", "1, null", "1, closed"},
      expect = ACCEPTABLE)
  @State
  public static class Close {
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender() {
      channel.trySend(1);
      channel.close();
    }

    @Actor
    public void receiver(LL_Result r) {
      r.r1 = outcome(channel::tryReceive);
      r.r2 = outcome(channel::tryReceive);
    }
  }

  /** A send that races with a cancel is refused, or its message stays to be drained. */
  @JCStressTest
  @Outcome(
      id = {"true, 1", "cancelled, empty"},
      expect = ACCEPTABLE)
  @State
  public static class Cancel {
    private final Exception cause = new Exception();
    private final Channel<Integer> channel = oneToOne(1);

    @Actor
    public void sender(LL_Result r) {
      r.r1 = outcome(() -> channel.trySend(1));
    }

    @Actor
    public void canceller() {
      channel.cancel(cause);
    }

    @Arbiter
    public void left(LL_Result r) {
      r.r2 = rest(channel);
    }
  }
}
