package io.bchan.explorer.shipped;

import static io.bchan.channel.WaitStrategy.PARK;
import static io.bchan.explorer.Call.Kind.OFFER;
import static io.bchan.explorer.Call.Kind.OFFER_SOME;
import static io.bchan.explorer.Call.Kind.POLL;
import static io.bchan.explorer.Call.Kind.POLL_SOME;
import static io.bchan.explorer.Call.Kind.PUT;
import static io.bchan.explorer.Call.Kind.PUT_SOME;
import static io.bchan.explorer.Call.Kind.TAKE;
import static io.bchan.explorer.Call.Kind.TAKE_SOME;
import static io.bchan.explorer.Call.Kind.TIMED_OFFER;
import static io.bchan.explorer.Call.Kind.TIMED_POLL;
import static io.bchan.explorer.shipped.LockScenarios.Way.LOCK;
import static io.bchan.explorer.shipped.LockScenarios.Way.TIMED;
import static io.bchan.explorer.shipped.LockScenarios.Way.TRY;
import static io.bchan.explorer.shipped.LockScenarios.firstComeFirstServed;

import io.bchan.bakery.BakeryChannels;
import io.bchan.bakery.BakeryInternals;
import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The scenarios of the shipped classes, by name, each with how far CI searches it. */
final class Shipped {
  static final int ALL = Integer.MAX_VALUE;

  /** {@code bound} is the number of deviations that CI covers, or {@link #ALL}. */
  record Check(Scenario scenario, int bound, Explorer options) {
    Explorer explorer(int deviations) {
      return deviations == ALL ? options.exhaustive() : options.bounded(deviations);
    }
  }

  enum Kind {
    RING,
    MPSC,
    SPMC,
    MPMC,
    SINGLE_LOCK;

    <T> Channel<T> create(int n, WaitStrategy strategy) {
      return switch (this) {
        case RING -> FGBBuf.create(n, strategy);
        case MPSC -> BakeryChannels.mpsc(n, strategy);
        case SPMC -> BakeryChannels.spmc(n, strategy);
        case MPMC -> BakeryChannels.mpmc(n, strategy);
        case SINGLE_LOCK -> BakeryChannels.singleLock(n, strategy);
      };
    }

    /** Waiters park at once, which reaches every state of waiting in the fewest steps. */
    QueueScenario of(int capacity) {
      return Scenario.channel(capacity, n -> create(n, PARK));
    }

    ChannelScenarios scenarios() {
      return new ChannelScenarios(n -> create(n, PARK));
    }
  }

  static final Map<String, Check> CHECKS = new LinkedHashMap<>();

  static {
    ring();
    largerRings();
    ends("ring", Kind.RING);
    locks();
    guarded();
  }

  private Shipped() {}

  private static void add(String name, int bound, Scenario scenario) {
    CHECKS.put(name, new Check(scenario, bound, Explorer.create()));
  }

  private static void ring() {
    for (int n = 1; n <= 3; n++) {
      QueueScenario ring = Kind.RING.of(n);
      int wrap = 2 * n + 1;
      add("ring " + n, ALL, Bars.checked(ring.messages(wrap), 1));
      add(
          "ring " + n + " batches",
          ALL,
          Bars.checked(ring.thread(OFFER_SOME.times(wrap)).thread(POLL_SOME.times(wrap)), n));
      add(
          "ring " + n + " waiting",
          n == 1 ? ALL : 3,
          Bars.checked(ring.blocking().messages(wrap), 1));
    }
    QueueScenario ring = Kind.RING.of(2);
    add(
        "ring mixed",
        ALL,
        Bars.checked(
            ring.thread(OFFER_SOME.times(2), OFFER.times(1), OFFER_SOME.times(2))
                .thread(POLL.times(2), POLL_SOME.times(3)),
            2));
    add(
        "ring waiting batches",
        ALL,
        Bars.checked(ring.thread(PUT_SOME.times(3)).thread(TAKE_SOME.times(3)), 2));
    add(
        "ring timed",
        ALL,
        Bars.checked(Kind.RING.of(1).thread(TIMED_OFFER.times(2)).thread(TIMED_POLL.times(2)), 1));
    for (WaitStrategy strategy : WaitStrategy.values()) {
      add(
          "ring " + strategy,
          ALL,
          Scenario.channel(1, n -> FGBBuf.create(n, strategy)).blocking().messages(2));
    }
    add("ring cancel in traffic", 3, Kind.RING.scenarios().cancelInTraffic());
    add("ring observer", ALL, Kind.RING.scenarios().observer(false));
    CHECKS.put(
        "ring observer of batches",
        new Check(
            Kind.RING.scenarios().observer(true), ALL, Explorer.create().acceptingRacesOn("buf")));
    CHECKS.put(
        "ring with its misuse check",
        new Check(Bars.checked(ring, 1), ALL, Explorer.create().withAssertions()));
  }

  /** Marks begin at 16 slots, repeated looks at a mark at 128, and clearing in pieces at 2048. */
  private static void largerRings() {
    add(
        "ring 16",
        3,
        Bars.checked(
            Kind.RING
                .of(16)
                .thread(OFFER_SOME.times(14), OFFER.times(8))
                .thread(POLL.times(5), POLL_SOME.times(17)),
            16));
    ChannelScenarios rings = Kind.RING.scenarios();
    for (int n : new int[] {16, 19, 128}) {
      int sent = 2 * n - 2;
      int stride = Integer.highestOneBit(n / 4);
      add(
          "ring " + n + " marks",
          ALL,
          rings
              .from(n, sent, n - 1)
              .thread("sender", run -> run.offer(4))
              .thread("receiver", run -> run.poll(3)));
      add(
          "ring " + n + " marks and batches",
          ALL,
          rings
              .from(n, n - 1, 0)
              .thread("sender", run -> run.offer(4))
              .thread("receiver", run -> run.pollBatch(stride + 2)));
    }
    add(
        "ring 2048",
        ALL,
        rings
            .from(2048, 2047, 0)
            .thread("sender", run -> run.offer(2))
            .thread("receiver", run -> run.pollBatch(520)));
  }

  private static void ends(String name, Kind kind) {
    ChannelScenarios channels = kind.scenarios();
    int bound = kind == Kind.RING ? ALL : kind == Kind.SINGLE_LOCK ? 2 : 3;
    add(name + " close", bound, channels.close());
    add(name + " cancel sender", bound, channels.cancelWaitingSender());
    add(name + " cancel receiver", bound, channels.cancelWaitingReceiver());
    add(name + " cancel after close", bound, channels.cancelAfterClose());
    add(name + " interrupt", bound, channels.interrupt());
    add(name + " timeout", bound, channels.timeout());
  }

  private static void locks() {
    LockScenarios parking = LockScenarios.shared(() -> BakeryInternals.leased(3, PARK));
    LockScenarios oneSlot = LockScenarios.shared(() -> BakeryInternals.leased(1, PARK));
    LockScenarios twoSlots = LockScenarios.shared(() -> BakeryInternals.leased(2, PARK));
    LockScenarios fixed = new LockScenarios(() -> BakeryLock.participants(2));
    add("lock 2", ALL, Scenario.lock(BakeryLock::new).rounds(1));
    add("lock 3", 2, Scenario.lock(BakeryLock::new).threads(3).rounds(1));
    add("lock parking", ALL, parking.visits(LOCK, LOCK));
    add("lock returning", 3, parking.returning());
    add("lock order 2", ALL, firstComeFirstServed(parking.visits(LOCK, LOCK)));
    add("lock order 3", 2, firstComeFirstServed(parking.visits(LOCK, LOCK, LOCK)));
    add("lock try", ALL, parking.visits(LOCK, TRY));
    add("lock timeout", ALL, parking.visits(LOCK, TIMED));
    add("lock withdrawal among 3", 2, firstComeFirstServed(parking.visits(LOCK, TIMED, LOCK)));
    add("lock interrupt", ALL, parking.interrupted());
    add("lock condition", 3, parking.condition());
    add("lock lobby 2", ALL, oneSlot.visits(LOCK, LOCK));
    add("lock lobby timeout", 3, oneSlot.visits(LOCK, TIMED, LOCK));
    add("lock lobby 3", 2, twoSlots.visits(LOCK, LOCK, LOCK));
    add("participants 2", ALL, firstComeFirstServed(fixed.visits(LOCK, LOCK)));
    add(
        "participants 3",
        2,
        firstComeFirstServed(
            new LockScenarios(() -> BakeryLock.participants(3)).visits(LOCK, LOCK, LOCK)));
  }

  private static void guarded() {
    for (Kind kind : new Kind[] {Kind.MPSC, Kind.SPMC, Kind.MPMC, Kind.SINGLE_LOCK}) {
      String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      QueueScenario crowd =
          kind.of(1)
              .producers(kind == Kind.SPMC ? 1 : 2)
              .consumers(kind == Kind.SPMC ? 2 : 1)
              .messages(kind == Kind.SPMC ? 2 : 1);
      add(name, kind == Kind.MPSC || kind == Kind.MPMC ? 2 : 1, Bars.checked(crowd, 1));
      add(name + " waiting", 2, Bars.checked(crowd.blocking(), 1));
      add(name + " pair", kind == Kind.SINGLE_LOCK ? 2 : ALL, kind.of(1).blocking().messages(2));
      ends(name, kind);
    }
    add(
        "mpmc 2:2 waiting",
        1,
        Bars.checked(Kind.MPMC.of(1).producers(2).consumers(2).messages(1).blocking(), 1));
    add(
        "mpmc batches",
        2,
        Bars.checked(
            Kind.MPMC
                .of(2)
                .thread(PUT_SOME.times(3))
                .thread(TAKE_SOME.times(2))
                .thread(TAKE.times(1)),
            2));
    add(
        "mpsc withdrawal",
        1,
        Kind.MPSC
            .of(1)
            .thread(PUT.times(1), TIMED_OFFER.times(1))
            .thread(PUT.times(1))
            .thread(TAKE.times(3)));
    for (ChannelScenarios.Removal removal : ChannelScenarios.Removal.values()) {
      add("mpmc " + removal, 3, Kind.MPMC.scenarios().removalAgainstWaiter(removal));
    }
    add("mpsc one waits", ALL, Kind.MPSC.scenarios().oneWaitingSender());
    add("mpsc two wait", 3, Kind.MPSC.scenarios().twoWaitingSenders());
    add("mpsc close against send", 3, Kind.MPSC.scenarios().closeAgainstSend());
  }
}
