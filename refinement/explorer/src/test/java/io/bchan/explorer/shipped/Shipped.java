package io.bchan.explorer.shipped;

import static io.bchan.channel.WaitStrategy.PARK;
import static io.bchan.channel.WaitStrategy.SPIN;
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
import io.bchan.buffer.internal.ring.RingBuffers;
import io.bchan.buffer.internal.ring.TinyRings;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The scenarios of the shipped classes, by name, each with how far it is searched. */
final class Shipped {
  static final int ALL = Integer.MAX_VALUE;

  /** {@code bound} is the number of deviations to cover, or {@link #ALL}. */
  record Check(Scenario scenario, int bound, Explorer options) {
    Explorer explorer(int deviations) {
      return covering(deviations, options);
    }
  }

  static Explorer covering(int deviations, Explorer options) {
    return deviations == ALL ? options.exhaustive() : options.bounded(deviations);
  }

  enum Kind {
    RING,
    /** A ring that never parks, and so has no fences to hide a weak access. */
    STREAM,
    MPSC,
    SPMC,
    MPMC,
    SINGLE_LOCK;

    <T> Channel<T> create(int n, WaitStrategy strategy) {
      return switch (this) {
        case RING -> FGBBuf.create(n, strategy);
        case STREAM -> FGBBuf.create(n, SPIN);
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

    ObserverScenarios observers() {
      return new ObserverScenarios(scenarios());
    }

    ChannelScenarios scenarios() {
      return new ChannelScenarios(n -> create(n, PARK));
    }
  }

  static final Map<String, Check> CHECKS = new LinkedHashMap<>();

  static {
    for (Kind kind : new Kind[] {Kind.RING, Kind.STREAM}) {
      tryForms(nameOf(kind), kind);
      largerRings(nameOf(kind), kind);
    }
    segments();
    waitingRings();
    givingUpFences();
    ends("ring", Kind.RING);
    add("stream close", ALL, Kind.STREAM.scenarios().close());
    add("stream cancel sender", ALL, Kind.STREAM.scenarios().cancelWaitingSender());
    add("stream cancel receiver", ALL, Kind.STREAM.scenarios().cancelWaitingReceiver());
    addRacy(
        "stream search against moves of new messages",
        "directory",
        Kind.STREAM.observers().searchAgainstMovesOfNewMessages());
    locks();
    guarded();
    MpmcChecks.addAll();
    SelectChecks.addAll();
    StreamChecks.addAll();
    FutureChecks.addAll();
    BroadcastChecks.addAll();
  }

  private Shipped() {}

  static void add(String name, int bound, Scenario scenario) {
    CHECKS.put(name, new Check(scenario, bound, Explorer.create()));
  }

  /** Adds a search to the end that accepts races on the elements of the arrays in a field. */
  static void addRacy(String name, String field, Scenario scenario) {
    addRacy(name, ALL, field, scenario);
  }

  static void addRacy(String name, int bound, String field, Scenario scenario) {
    CHECKS.put(name, new Check(scenario, bound, Explorer.create().acceptingRacesOn(field)));
  }

  private static String nameOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static void tryForms(String name, Kind kind) {
    for (int n = 1; n <= 3; n++) {
      QueueScenario ring = kind.of(n);
      add(name + " " + n, ALL, Bars.checked(ring.messages(2 * n + 1), 1));
      add(name + " " + n + " batches", ALL, batches(ring, n));
    }
    add(
        name + " mixed",
        ALL,
        Bars.checked(
            kind.of(2)
                .thread(OFFER_SOME.times(2), OFFER.times(1), OFFER_SOME.times(2))
                .thread(POLL.times(2), POLL_SOME.times(3)),
            2));
    add(name + " polling sink", ALL, kind.scenarios().pollingSink());
    add(name + " search", ALL, kind.observers().searchAgainstRemoval());
    add(name + " observer", ALL, kind.observers().observer(false));
    addRacy(name + " observer of batches", "directory", kind.observers().observer(true));
    addRacy(name + " never empty in batches", "directory", kind.observers().neverEmptyInBatches());
    addRacy(name + " peek against moves", "directory", kind.observers().peekAgainstMoves());
    addRacy(name + " search against moves", "directory", kind.observers().searchAgainstMoves());
    SinkScenarios sinks = new SinkScenarios(kind.scenarios());
    add(name + " refusing sink", ALL, sinks.againstWaitingSender());
    add(name + " refusing sink against size", ALL, sinks.againstSize());
    add(name + " two refusals against size", ALL, sinks.twiceAgainstSize());
  }

  /** The fences go at the second change, at the first, or have gone already. */
  private static void givingUpFences() {
    ChannelScenarios rings = Kind.RING.scenarios();
    int messages = RingBuffers.LONG_RUN - 2;
    for (String when : new String[] {"before", "at", "after"}) {
      add("receiver waits " + when + " the last fence", ALL, rings.receiverWaitsAfter(messages));
      add("sender waits " + when + " the last fence", ALL, rings.senderWaitsAfter(messages));
      messages++;
    }
    add(
        "cancel at the sender's last fence",
        ALL,
        rings.cancelAgainstASend(RingBuffers.LONG_RUN - 1));
    add(
        "cancel at the receiver's last fence",
        ALL,
        rings.cancelAgainstAPoll(RingBuffers.LONG_RUN - 1));
  }

  private static void waitingRings() {
    for (int n = 1; n <= 3; n++) {
      add(
          "ring " + n + " waiting",
          n == 1 ? ALL : 3,
          Bars.checked(Kind.RING.of(n).blocking().messages(2 * n + 1), 1));
    }
    QueueScenario ring = Kind.RING.of(2);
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
    CHECKS.put(
        "ring with its misuse check",
        new Check(Bars.checked(ring, 1), ALL, Explorer.create().withAssertions()));
  }

  /** Back-off begins at 32 slots, margins at 128, and clearing in pieces at batches of 258. */
  private static void largerRings(String name, Kind kind) {
    add(
        name + " 16",
        3,
        Bars.checked(
            kind.of(16)
                .thread(OFFER_SOME.times(14), OFFER.times(8))
                .thread(POLL.times(5), POLL_SOME.times(17)),
            16));
    ChannelScenarios rings = kind.scenarios();
    for (int n : new int[] {16, 51, 128}) {
      int sent = 2 * Integer.highestOneBit(n) - 2;
      add(
          name + " " + n + " nearly full",
          ALL,
          rings
              .from(n, sent, sent - n + 1)
              .thread("sender", run -> run.offer(4))
              .thread("receiver", run -> run.poll(3)));
      add(
          name + " " + n + " nearly full, batches",
          ALL,
          rings
              .from(n, n - 1, 0)
              .thread("sender", run -> run.offer(4))
              .thread("receiver", run -> run.pollBatch(n / 4 + 2)));
    }
    add(
        name + " 2048",
        ALL,
        rings
            .from(2048, 2047, 0)
            .thread("sender", run -> run.offer(2))
            .thread("receiver", run -> run.pollBatch(520)));
  }

  /**
   * Renewal and the ends of segments: in rings with tiny segments, where a collection may come at
   * each, and then in rings as the factory makes them.
   */
  private static void segments() {
    add("stream 1 renewed", ALL, Bars.checked(segmented(1, 0, SPIN).messages(3), 1));
    add("stream 2 renewed", ALL, Bars.checked(segmented(2, 1, SPIN).messages(5), 1));
    add("stream 2 in segments", ALL, Bars.checked(segmented(2, 0, SPIN).messages(4), 1));
    add("stream 3 in segments", ALL, Bars.checked(segmented(3, 1, SPIN).messages(7), 1));
    add("stream 2 renewed, batches", ALL, batches(segmented(2, 1, SPIN), 2));
    add("stream 3 in segments, batches", ALL, batches(segmented(3, 1, SPIN), 3));
    add(
        "ring renewed, waiting",
        ALL,
        Bars.checked(segmented(1, 0, PARK).blocking().messages(2), 1));
    for (int shift = 0; shift <= 1; shift++) {
      int bits = shift;
      ObserverScenarios rings =
          new ObserverScenarios(new ChannelScenarios(n -> TinyRings.ring(n, bits, SPIN)));
      String name = shift == 0 ? "segments" : "renewal";
      add("observer of " + name, ALL, rings.observer(false));
      add("never empty across " + name, ALL, rings.neverEmpty());
      add("search across " + name, ALL, rings.searchAgainstRemoval());
    }
    for (int n : new int[] {4, 4097}) {
      add(
          "stream " + n + (n == 4 ? " at its first renewal" : " at a segment's end"),
          ALL,
          Bars.checked(
              Kind.STREAM
                  .scenarios()
                  .from(n, 4095, 4095)
                  .thread("sender", run -> run.offer(2))
                  .thread("receiver", run -> run.poll(2)),
              1));
    }
  }

  static QueueScenario segmented(int capacity, int shift, WaitStrategy strategy) {
    return Scenario.channel(capacity, n -> TinyRings.ring(n, shift, strategy));
  }

  private static Scenario batches(QueueScenario ring, int n) {
    int wrap = 2 * n + 1;
    return Bars.checked(ring.thread(OFFER_SOME.times(wrap)).thread(POLL_SOME.times(wrap)), n);
  }

  private static void ends(String name, Kind kind) {
    ChannelScenarios channels = kind.scenarios();
    int bound = kind == Kind.RING ? ALL : kind == Kind.SINGLE_LOCK ? 2 : 3;
    // A close on one lock meets both sides there.
    add(name + " close", kind == Kind.SINGLE_LOCK ? 1 : bound, channels.close());
    add(name + " cancel sender", bound, channels.cancelWaitingSender());
    add(name + " cancel receiver", bound, channels.cancelWaitingReceiver());
    add(name + " cancel after close", bound, channels.cancelAfterClose());
    add(name + " interrupt", bound, channels.interrupt());
    add(name + " timeout", bound, channels.timeout());
  }

  private static void locks() {
    LockScenarios parking = LockScenarios.shared(() -> BakeryInternals.leased(3, PARK));
    LockScenarios oneParticipant = LockScenarios.shared(() -> BakeryInternals.leased(1, PARK));
    LockScenarios fixed = new LockScenarios(() -> BakeryLock.participants(2));
    add("lock 2", ALL, Scenario.lock(BakeryLock::new).rounds(1));
    add("lock 3", 1, Scenario.lock(BakeryLock::new).threads(3).rounds(1));
    add("lock parking", ALL, parking.visits(LOCK, LOCK));
    add(
        "lock doorway",
        3,
        firstComeFirstServed(
            LockScenarios.shared(() -> BakeryInternals.withoutParticipantZero(2, PARK)).doorway()));
    // A scan that misses a lease takes four deviations, which are too many where waiters park.
    add(
        "lock doorway, spinning",
        4,
        LockScenarios.shared(() -> BakeryInternals.withoutParticipantZero(2, SPIN)).doorway());
    add("lock race", ALL, parking.race(TRY));
    add("lock timed race", ALL, parking.race(TIMED));
    add("participants race", ALL, fixed.race(TRY));
    add("participants timed race", 4, fixed.race(TIMED));
    add("lock returning", 3, parking.returning());
    add("lock order 2", ALL, firstComeFirstServed(parking.visits(LOCK, LOCK)));
    add("lock order 3", 2, firstComeFirstServed(parking.visits(LOCK, LOCK, LOCK)));
    add("lock try", ALL, parking.visits(LOCK, TRY));
    add("lock timeout", ALL, parking.visits(LOCK, TIMED));
    add("lock withdrawal among 3", 2, firstComeFirstServed(parking.visits(LOCK, TIMED, LOCK)));
    add("lock interrupt", ALL, parking.interrupted());
    add("lock condition", 3, parking.condition());
    add(
        "lock overflow 2",
        ALL,
        LockScenarios.shared(() -> BakeryInternals.withoutParticipantZero(1, PARK)).doorway());
    add("lock overflow timeout", 3, oneParticipant.visits(LOCK, TIMED, LOCK));
    add("lock overflow 3", 2, oneParticipant.visits(LOCK, LOCK, LOCK));
    add("participants 2", ALL, firstComeFirstServed(fixed.visits(LOCK, LOCK)));
    add(
        "participants 3",
        2,
        firstComeFirstServed(
            new LockScenarios(() -> BakeryLock.participants(3)).visits(LOCK, LOCK, LOCK)));
  }

  private static void guarded() {
    for (Kind kind : new Kind[] {Kind.MPSC, Kind.SPMC, Kind.MPMC, Kind.SINGLE_LOCK}) {
      String name = nameOf(kind);
      QueueScenario crowd =
          kind.of(1)
              .producers(kind == Kind.SPMC ? 1 : 2)
              .consumers(kind == Kind.SPMC ? 2 : 1)
              .messages(kind == Kind.SPMC ? 2 : 1);
      add(name, kind == Kind.MPSC || kind == Kind.MPMC ? 2 : 1, Bars.checked(crowd, 1));
      add(name + " waiting", kind == Kind.SINGLE_LOCK ? 1 : 2, Bars.checked(crowd.blocking(), 1));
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
    CHECKS.put(
        "mpsc withdrawal against room",
        new Check(
            Kind.MPSC.scenarios().withdrawalAgainstRoom(), 5, Explorer.create().timeoutsLast()));
    for (ChannelScenarios.Removal removal : ChannelScenarios.Removal.values()) {
      add("spmc " + removal, 2, Kind.SPMC.scenarios().removalAgainstWaiter(removal));
    }
    add("spmc REMOVE_IF of a batch", 1, Kind.SPMC.scenarios().batchRemovalAgainstWaiter());
    add("mpsc 2 served together", 1, Kind.MPSC.scenarios().sendersServedTogether(2));
    add("mpsc 3 served together", 1, Kind.MPSC.scenarios().sendersServedTogether(3));
    add("spmc 2 served together", 1, Kind.SPMC.scenarios().receiversServedTogether());
    add("spmc refusing sink", 2, new SinkScenarios(Kind.SPMC.scenarios()).againstWaitingReceiver());
    add("mpmc polling sink", 3, Kind.MPMC.scenarios().pollingSink());
    add("single lock polling sink", 2, Kind.SINGLE_LOCK.scenarios().pollingSink());
    add("mpsc one waits", ALL, Kind.MPSC.scenarios().oneWaitingSender(0));
    add(
        "mpsc one waits after the last fence",
        ALL,
        Kind.MPSC.scenarios().oneWaitingSender(RingBuffers.LONG_RUN));
    add("mpsc two wait", 1, Kind.MPSC.scenarios().twoWaitingSenders());
    add("mpsc close against send", 3, Kind.MPSC.scenarios().closeAgainstSend());
  }
}
