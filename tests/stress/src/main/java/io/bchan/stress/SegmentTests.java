package io.bchan.stress;

import static io.bchan.buffer.internal.ring.TinyRings.collected;
import static io.bchan.buffer.internal.ring.TinyRings.ring;
import static io.bchan.stress.Channels.advanced;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.rest;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The ring's sender changes arrays. An outcome that is not listed is forbidden. */
public final class SegmentTests {
  private SegmentTests() {}

  /** The receiver follows the sender from the last slot of an old array into a new one. */
  @JCStressTest
  @Outcome(
      id = {"null, null, 12", "null, 1, 2", "1, null, 2", "1, 2, empty"},
      expect = ACCEPTABLE)
  @State
  public static class Renewal {
    private final Channel<Integer> channel = collected(advanced(ring(2, 1), 1));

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

  /**
   * A batch crosses two ends, and takes the array that the receiver is leaving if that is spent.
   */
  @JCStressTest
  @Outcome(
      id = {"3, 1, 234", "3, 12, 34", "4, 1, 2345", "4, 12, 345"},
      expect = ACCEPTABLE)
  @State
  public static class SegmentEnd {
    private final Channel<Integer> channel = holding(advanced(ring(4, 1), 1), 1);

    @Actor
    public void sender(LLL_Result r) {
      r.r1 = channel.trySendSome(new Integer[] {2, 3, 4, 5}, 0, 4);
    }

    @Actor
    public void receiver(LLL_Result r) {
      Integer first = channel.tryReceive();
      Integer second = channel.tryReceive();
      r.r2 = second == null ? first : "" + first + second;
    }

    @Arbiter
    public void left(LLL_Result r) {
      r.r3 = rest(channel);
    }
  }

  /** An observer sees what the ring held, while arrays are dropped, made and moved. */
  @JCStressTest
  @Outcome(id = "[1-4], \\[(1|1, 2|2|2, 3|3|3, 4|4)\\]", expect = ACCEPTABLE)
  @State
  public static class Onlooker {
    private final Channel<Integer> channel = collected(holding(ring(2, 0), 1));

    @Actor
    public void traffic() {
      for (int message = 2; message <= 4; message++) {
        channel.trySend(message);
        channel.tryReceive();
      }
    }

    @Actor
    public void onlooker(LL_Result r) {
      r.r1 = channel.asQueue().peek();
      r.r2 = channel.toString();
    }
  }
}
