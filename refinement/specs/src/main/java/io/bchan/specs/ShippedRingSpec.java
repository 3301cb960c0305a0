package io.bchan.specs;

import static io.bchan.specs.ShippedRingSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The ring as shipped, with the departures that its design comment lists. Process 1 sends, singly
 * or in batches, and closes; process 2 receives; process 3 may cancel. Either side, when refused,
 * may return or wait. Memory is sequentially consistent, except that a waker may miss a sleeper.
 *
 * <p>Marks are Stride apart, or N / 2 if that is less, so that small rings can have them; 0 is
 * none. Alerts only steer a call off its short path, so here either path may be taken whatever they
 * say.
 */
final class ShippedRingSpec extends RingBase {
  enum At {
    idle,
    p1,
    readC,
    fill,
    p2,
    p3,
    limit,
    c1,
    readEnd,
    batchEnd,
    test,
    readP,
    extend,
    c2,
    clear,
    c3,
    wake,
    refused,
    register,
    look,
    park,
    ending,
    stopped,
    drained
  }

  private static final int SENDER = 1;
  private static final int RECEIVER = 2;
  private static final int CANCELLER = 3;
  private static final int CLOSED = 1;
  private static final int CANCELLED = 2;

  private final int batch;
  private final int stride;
  private final Var.Int pLimit = vars.scalar("pLimit", -1, length + n);
  private final Var.Int pSeen = vars.scalar("pSeen", 0, length);
  private final Var.Int end = vars.scalar("end", 0, CANCELLED);
  private final Var.Int free = vars.scalar("free", 0, n);
  private final Var.Flag sawClose = vars.flag("sawClose");
  private final Var.Int want;
  private final Var.Int count;
  private final Var.Int done;
  private final Parking parking = new Parking(vars);

  private ShippedRingSpec(Parameters parameters) {
    super(parameters, new Variables(SENDER, CANCELLER, At.values()));
    batch = parameters.number("Batch", 1, 100);
    stride = Math.min(n / 2, parameters.number("Stride", 0, 100));
    want = vars.ints("want", 0, batch);
    count = vars.ints("count", 0, batch);
    done = vars.ints("done", 0, batch);
  }

  private List<Action<State>> sender(int i) {
    return List.of(
        vars.step(i, idle, p1)
            .pick(1, batch, (s, k) -> s.get(sent) + k <= length, (s, k) -> s.set(want, i, k)),
        vars.step(i, idle, ending)
            .labelled("closeEarly")
            .when(s -> s.get(sent) < length)
            .then(this::close),
        vars.step(i, idle, ending)
            .labelled("close")
            .when(s -> s.get(sent) == length)
            .then(this::close),
        vars.step(i, p1, p2)
            .when(s -> s.get(want, i) == 1 && s.get(p) < s.get(pLimit))
            .then(this::useCachedRoom),
        vars.step(i, p1, stopped).when(s -> s.get(end) != 0).then(s -> s.set(want, i, 0)),
        vars.step(i, p1, readC).when(s -> s.get(end) == 0).then(this::useCachedRoom),
        vars.step(i, readC, fill)
            .then(s -> reserve(s, Math.max(cachedRoom(s), n - (s.get(p) - s.get(c))))),
        // All but the first message of a batch go in first, where c1 does not look.
        vars.step(i, fill, fill).then(this::fillOne),
        vars.step(i, p2, p3)
            .then(s -> add(store(s, s.get(p), s.get(sent) + 1), sent, s.get(count, i))),
        vars.step(i, p3, wake).then(s -> add(s, p, s.get(count, i)).set(count, i, 0)),
        vars.step(i, limit, idle).then(s -> setLimit(s, s.get(free))),
        vars.step(i, limit, idle)
            .labelled("mark")
            .when(s -> stride > 0 && s.get(free) == 0 && slot(s, s.get(p) + toMark(s.get(p))) == 0)
            .then(s -> setLimit(s, toMark(s.get(p)))));
  }

  private State close(State s) {
    return s.set(end, Math.max(CLOSED, s.get(end)));
  }

  private int cachedRoom(State s) {
    return s.get(pLimit) - s.get(p) + 1;
  }

  private State useCachedRoom(State s) {
    return cachedRoom(s) >= s.get(want, SENDER) ? reserve(s, cachedRoom(s)) : s;
  }

  private State reserve(State s, int room) {
    int fit = Math.min(s.get(want, SENDER), room);
    return s.set(free, room - fit)
        .set(count, SENDER, fit)
        .set(want, SENDER, 0)
        .goTo(SENDER, fit == 0 ? refused : fit == 1 ? p2 : fill);
  }

  private State fillOne(State s) {
    int k = s.get(done, SENDER) + 1;
    State filled = store(s, s.get(p) + k, s.get(sent) + 1 + k);
    return k + 1 < s.get(count, SENDER)
        ? filled.set(done, SENDER, k)
        : filled.set(done, SENDER, 0).goTo(SENDER, p2);
  }

  private State setLimit(State s, int room) {
    return s.set(pLimit, s.get(p) + Math.min(room, n - s.get(p) % n) - 1).set(free, 0);
  }

  private int toMark(int pointer) {
    return Math.min(stride - pointer % n % stride, n - pointer % n);
  }

  /** Without a second look, the receiver believes an empty slot that it saw before the close. */
  private List<Action<State>> receiver(int i, boolean secondLook) {
    return List.of(
        vars.step(i, idle, c1),
        vars.step(i, c1, readEnd).then(s -> s.set(count, i, slot(s, s.get(c)) == 0 ? 0 : 1)),
        vars.step(i, readEnd, c2).when(s -> s.get(count, i) > 0),
        vars.step(i, readEnd, refused).when(s -> s.get(count, i) == 0 && s.get(end) == 0),
        vars.step(i, readEnd, test)
            .when(s -> s.get(end) != 0)
            .then(
                s ->
                    secondLook || s.get(count, i) > 0
                        ? noteEnd(s.set(count, i, 0), 1)
                        : s.goTo(i, drained)),
        vars.step(i, idle, batchEnd).when(s -> batch > 1),
        vars.step(i, batchEnd, test).pick(1, Math.min(batch, n), (s, k) -> true, this::noteEnd),
        vars.step(i, test, readP).then(this::testSlot),
        vars.step(i, readP, extend).then(this::measure),
        vars.step(i, extend, extend).then(this::extendRun),
        vars.step(i, c2, clear).then(this::copyOut),
        vars.step(i, clear, clear).then(this::clearOne),
        vars.step(i, c3, wake)
            .then(s -> forget(add(s, c, run(s))).set(count, i, s.get(count, i) - run(s))));
  }

  private State noteEnd(State s, int most) {
    return s.get(end) == CANCELLED
        ? s.goTo(RECEIVER, stopped)
        : s.set(sawClose, s.get(end) == CLOSED).set(want, RECEIVER, most);
  }

  private State testSlot(State s) {
    State tested = s.set(sawClose, false);
    if (s.get(pSeen) - s.get(c) >= s.get(want, RECEIVER)) {
      return tested
          .set(count, RECEIVER, s.get(want, RECEIVER))
          .set(want, RECEIVER, 0)
          .goTo(RECEIVER, c2);
    }
    return slot(s, s.get(c)) != 0
        ? tested
        : tested.set(want, RECEIVER, 0).goTo(RECEIVER, s.is(sawClose) ? drained : refused);
  }

  private State measure(State s) {
    int known = Math.min(s.get(want, RECEIVER), s.get(p) - s.get(c));
    return s.set(pSeen, s.get(p)).set(count, RECEIVER, Math.max(1, known));
  }

  private State extendRun(State s) {
    int k = s.get(count, RECEIVER);
    return k < s.get(want, RECEIVER) && slot(s, s.get(c) + k) != 0
        ? s.set(count, RECEIVER, k + 1)
        : s.set(want, RECEIVER, 0).goTo(RECEIVER, c2);
  }

  private State copyOut(State s) {
    State copied = s;
    for (int k = 0; k < s.get(count, RECEIVER); k++) {
      copied = deliver(copied, slot(s, s.get(c) + k));
    }
    return copied;
  }

  /** A cached p that c has reached tells nothing, so all such values are one state. */
  private State forget(State s) {
    return s.get(pSeen) <= s.get(c) ? s.set(pSeen, 0) : s;
  }

  /** How many slots the receiver clears before it publishes c. */
  private int run(State s) {
    return Math.min(s.get(count, RECEIVER), stride == 0 ? n : toMark(s.get(c)));
  }

  private State clearOne(State s) {
    int k = s.get(done, RECEIVER);
    State cleared = store(s, s.get(c) + k, 0);
    return k + 1 < run(s)
        ? cleared.set(done, RECEIVER, k + 1)
        : cleared.set(done, RECEIVER, 0).goTo(RECEIVER, c3);
  }

  /** Waking and waiting, for either side. The timed recheck is a park that ends by itself. */
  private List<Action<State>> waiting(int i, Predicate<State> possible) {
    Function<State, Enum<?>> next = s -> i == SENDER ? limit : s.get(count, i) > 0 ? clear : idle;
    Predicate<State> ready = possible.or(s -> s.get(end) != 0);
    return List.of(
        vars.branch(i, wake, next).then(s -> parking.clear(s, SENDER + RECEIVER - i)),
        vars.branch(i, wake, next).labelled("wakeMisses"),
        vars.step(i, refused, idle),
        vars.step(i, refused, register),
        vars.step(i, look, idle).when(ready).then(s -> parking.clear(s, i)),
        vars.step(i, look, park).when(ready.negate()),
        vars.step(i, look, idle)
            .labelled("giveUp")
            .when(ready.negate())
            .then(s -> parking.clear(s, i)),
        vars.step(i, park, register).labelled("recheck"));
  }

  private Action<State> wakeBoth(int i) {
    return vars.step(i, ending, stopped)
        .then(s -> parking.clear(parking.clear(s, SENDER), RECEIVER));
  }

  private Spec<State> spec(boolean secondLook) {
    return start("ShippedRing")
        .actions(sender(SENDER))
        .actions(waiting(SENDER, s -> s.get(p) - s.get(c) < n))
        .actions(parking.steps(SENDER, register, look, park))
        .actions(List.of(wakeBoth(SENDER)))
        .actions(receiver(RECEIVER, secondLook))
        .actions(waiting(RECEIVER, s -> slot(s, s.get(c)) != 0))
        .actions(parking.steps(RECEIVER, register, look, park));
  }

  static Definitions<State> define(Parameters parameters) {
    ShippedRingSpec m = new ShippedRingSpec(parameters);
    Spec<State> spec = m.spec(true);
    Action<State> cancel =
        m.vars.step(CANCELLER, idle, ending).labelled("cancel").then(s -> s.set(m.end, CANCELLED));
    Spec<State> cancelling = spec.actions(List.of(cancel, m.wakeBoth(CANCELLER)));
    return m.define(spec, m.batch)
        .spec("FairSpec", spec.fairProcessesExcept("closeEarly", "giveUp", "spurious"))
        .spec("CancelSpec", cancelling)
        .spec(
            "FairCancelSpec",
            cancelling.fairProcessesExcept("closeEarly", "giveUp", "spurious", "cancel"))
        // These two are broken on purpose.
        .spec(
            "NoRecheckSpec",
            spec.fairProcessesExcept("closeEarly", "giveUp", "spurious", "recheck"))
        .spec("NoSecondLookSpec", m.spec(false))
        .predicate("Inv", s -> s.get(m.p) - s.get(m.c) <= m.n && m.cBar(s) <= m.pBar(s))
        .predicate("BufMutex", m::bufMutex)
        .predicate("Cleared", m::cleared)
        .everyStep(
            "NothingLost", (s, t) -> !t.at(RECEIVER, drained) || t.get(m.got) == t.get(m.sent))
        .everyStep(
            "RefusesOnlyWhenFull",
            (s, t) ->
                s.at(SENDER, refused) || !t.at(SENDER, refused) || t.get(m.p) - t.get(m.c) == m.n)
        .leadsTo(
            "Finishes", s -> true, s -> s.at(SENDER, stopped) && s.at(RECEIVER, stopped, drained));
  }

  @Override
  int pBar(State s) {
    return s.get(p) + (s.at(SENDER, p3) ? s.get(count, SENDER) : 0);
  }

  @Override
  int cBar(State s) {
    return s.get(c) + (s.at(RECEIVER, clear, c3, wake) ? s.get(count, RECEIVER) : 0);
  }

  /** The slots that the sender is about to fill are not among those that the receiver takes. */
  private boolean bufMutex(State s) {
    return !s.at(SENDER, fill, p2)
        || !s.at(RECEIVER, c2, clear)
        || IntStream.range(0, s.get(count, SENDER))
            .allMatch(k -> Math.floorMod(s.get(p) + k - s.get(c), n) >= s.get(count, RECEIVER));
  }

  /** No slot keeps a message once its receipt is over. */
  private boolean cleared(State s) {
    return IntStream.range(0, n).allMatch(k -> slot(s, k) == 0 || slot(s, k) > s.get(c));
  }
}
