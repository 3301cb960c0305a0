package io.bchan.explorer.shipped;

import static io.bchan.channel.WaitStrategy.SPIN;
import static io.bchan.explorer.Call.Kind.OFFER_SOME;
import static io.bchan.explorer.Call.Kind.POLL_SOME;
import static io.bchan.explorer.shipped.ChannelScenarios.untilEnded;
import static io.bchan.explorer.shipped.Shipped.ALL;
import static io.bchan.explorer.shipped.Shipped.segmented;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.buffer.internal.lockfree.MpmcHolder;
import io.bchan.buffer.internal.ring.RingBuffers;
import io.bchan.channel.ChannelClosedException;
import io.bchan.explorer.Action;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.Shipped.Kind;
import java.util.LinkedHashMap;
import java.util.Map;

/** The scenarios in which the ring and the lock-free channels are tied to their specs, by name. */
final class Ties {
  static final Map<String, Tie> BY_NAME = new LinkedHashMap<>();

  static {
    rings();
    segments();
    ends();
    lockFreeChannels();
    heldLockFreeChannels();
  }

  private Ties() {}

  private static void ring(String name, String sizes, int stride, int bound, Scenario scenario) {
    BY_NAME.put(name, new Tie("ShippedRing", "Spec", sizes, stride, bound, scenario));
  }

  private static void lockFree(
      String name, String sizes, int stride, int bound, Scenario scenario) {
    BY_NAME.put(name, new Tie("LockFree", "Spec", sizes, stride, bound, scenario));
  }

  private static void under(String formula, String name) {
    BY_NAME.compute(name, (key, tie) -> tie.to(formula, tie.sizes()));
  }

  private static QueueScenario batches(QueueScenario channel, int messages) {
    return channel.thread(OFFER_SOME.times(messages)).thread(POLL_SOME.times(messages));
  }

  /** As the factory makes them. A stream has no fences. */
  private static void rings() {
    for (int n = 1; n <= 3; n++) {
      int length = 2 * n + 1;
      int stride = n == 3 ? 4 : n;
      String sizes = "N=" + n + " L=" + length + " Batch=";
      ring("stream " + n, sizes + 1, stride, ALL, Kind.STREAM.of(n).messages(length));
      ring("ring " + n, sizes + 1, stride, ALL, Kind.RING.of(n).messages(length));
      ring("stream " + n + " batches", sizes + n, stride, ALL, batches(Kind.STREAM.of(n), length));
    }
    ring("ring waiting", "N=1 L=3 Batch=1", 1, ALL, Kind.RING.of(1).blocking().messages(3));
  }

  /** With tiny segments, at the end of any of which there may have been a collection. */
  private static void segments() {
    ring("renewed", "N=2 L=5 Batch=1", 2, ALL, segmented(2, 1, SPIN).messages(5));
    ring("segments of 1", "N=2 L=4 Batch=1", 1, ALL, segmented(2, 0, SPIN).messages(4));
    ring("segments of 2", "N=3 L=7 Batch=1", 2, ALL, segmented(3, 1, SPIN).messages(7));
    ring("segments, batches", "N=3 L=7 Batch=3", 2, ALL, batches(segmented(3, 1, SPIN), 7));
    ring(
        "made whole",
        "N=2 L=4 Batch=1 Whole=TRUE",
        1,
        ALL,
        Scenario.channel(2, n -> RingBuffers.whole(n, 0)).messages(4));
  }

  private static void ends() {
    ring("ring close", "N=2 L=2 Batch=1", 2, ALL, Kind.RING.scenarios().close());
    ring(
        "stream cancel",
        "N=3 L=3 Batch=1",
        4,
        ALL,
        Kind.STREAM
            .scenarios()
            .unordered(3, 0)
            .thread("sender", untilEnded(run -> run.offer(3)))
            .thread("receiver", untilEnded(run -> run.poll(2)))
            .thread("canceller", run -> run.ring.cancel(new Exception("stop"))));
    under("CancelSpec", "stream cancel");
  }

  private static QueueScenario mapped(int n, int stride) {
    return MpmcChecks.mapped(n, stride);
  }

  private static void lockFreeChannels() {
    String pair = "Senders=1 Receivers=1 ";
    lockFree("lock-free 1:1", pair + "N=2 L=5", 2, ALL, mapped(2, 2).messages(5));
    lockFree("lock-free 1:1, N=1", pair + "N=1 L=3", 1, ALL, mapped(1, 1).messages(3));
    lockFree(
        "lock-free as made",
        pair + "N=2 L=3",
        36,
        ALL,
        Scenario.channel(2, LockFreeChannels::mpmc).mapping(MpmcBars::chBar).messages(3));
    for (int n = 1; n <= 2; n++) {
      String sizes = " N=" + n + " L=2";
      QueueScenario channel = mapped(n, 1);
      lockFree(
          "lock-free " + n + " 2:1",
          "Senders=2 Receivers=1" + sizes,
          1,
          ALL,
          channel.producers(2).messages(1));
      lockFree(
          "lock-free " + n + " 1:2",
          "Senders=1 Receivers=2" + sizes,
          1,
          ALL,
          channel.consumers(2).messages(2));
    }
    // Within a segment, as the spec appends only empty ones. A run stores one hint for all its
    // messages, and the spec leaves out such a store only on a side that has two threads.
    lockFree(
        "lock-free batches", "Senders=2 Receivers=2 N=2 L=3", 3, ALL, batches(mapped(2, 3), 3));
    lockFree("lock-free waiting", pair + "N=1 L=2", 1, 3, mapped(1, 1).blocking().messages(2));
    under("LookingSpec", "lock-free batches");
    under("LookingSpec", "lock-free waiting");
  }

  /** Each thread makes so many tries, and does not repeat one that is refused. */
  private static void heldLockFreeChannels() {
    lockFree(
        "lock-free close",
        "Senders=2 Receivers=1 N=2 L=2",
        1,
        ALL,
        held(2, 1)
            .thread("sender", sends(2))
            .thread("receiver", receives(2))
            .thread("closer", held -> held.channel.close()));
    lockFree(
        "lock-free 2:1, longer",
        "Senders=2 Receivers=1 N=2 L=4",
        4,
        ALL,
        held(2, 4)
            .thread("sender 1", sends(2))
            .thread("sender 2", sends(2))
            .thread("receiver", receives(1)));
    lockFree(
        "lock-free 2:0",
        "Senders=2 Receivers=1 N=6 L=6",
        8,
        4,
        held(6, 8).thread("sender 1", sends(3)).thread("sender 2", sends(3)));
    lockFree(
        "lock-free 1:2, longer",
        "Senders=1 Receivers=2 N=4 L=4",
        4,
        ALL,
        held(4, 4)
            .thread("sender", sends(4))
            .thread("receiver 1", receives(2))
            .thread("receiver 2", receives(2)));
    Action<MpmcHolder> sendsAndLooks =
        repeating(
            3,
            held -> {
              held.channel.trySend(1);
              held.channel.size();
            });
    lockFree(
        "lock-free size",
        "Senders=1 Receivers=1 N=3 L=3",
        1,
        ALL,
        held(3, 1).thread("sender", sendsAndLooks).thread("receiver", receives(1)));
    under("LookingSpec", "lock-free size");
  }

  private static ThreadScenario<MpmcHolder> held(int n, int stride) {
    return Scenario.of(() -> new MpmcHolder(n, stride));
  }

  private static Action<MpmcHolder> sends(int tries) {
    return repeating(tries, held -> held.channel.trySend(1));
  }

  private static Action<MpmcHolder> receives(int tries) {
    return repeating(tries, held -> held.channel.tryReceive());
  }

  private static Action<MpmcHolder> repeating(int tries, Action<MpmcHolder> call) {
    return held -> {
      try {
        for (int i = 0; i < tries; i++) {
          call.run(held);
        }
      } catch (ChannelClosedException e) {
        // It has met the close, and has nothing more to write.
      }
    };
  }
}
