package io.bchan.specs;

import static io.bchan.specs.ShippedRingSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The ring as shipped, with the departures that its design comment lists. Process 1 sends, singly
 * or in batches, and closes; process 2 receives; process 3 may cancel. Either side, when refused,
 * may return or wait at its Bell. Memory is sequentially consistent, except that a ringer may miss
 * a request that it has not yet answered.
 *
 * <p>Marks are Stride apart, or N / 2 if that is less, so that small rings can have them; 0 is
 * none. The short paths make the same loads and stores as the long ones, so they have no steps. A
 * bell's state is kept only during a wait, which may begin in any of the three.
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
    test,
    readP,
    extend,
    c2,
    clear,
    c3,
    ring,
    wake,
    refused,
    register,
    look,
    patience,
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

  // The states of the bell at which a side waits.
  private static final int UNWANTED = 0;
  private static final int WANTED = 1;
  private static final int FENCED = 2;

  private final int batch;
  private final int stride;
  private final Var.Int pLimit = vars.scalar("pLimit", -1, length + n);
  private final Var.Int pSeen = vars.scalar("pSeen", 0, length);
  private final Var.Int end = vars.scalar("end", 0, CANCELLED);
  private final Var.Int free = vars.scalar("free", 0, n);
  private final Var.Flag sawClose = vars.flag("sawClose");
  private final Var.Int bell = vars.ints("bell", UNWANTED, FENCED);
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
        vars.step(i, p1, stopped).when(s -> s.get(end) != 0).then(s -> s.set(want, i, 0)),
        vars.step(i, p1, readC).when(s -> s.get(end) == 0).then(this::useCachedRoom),
        vars.step(i, readC, fill)
            .then(s -> reserve(s, Math.max(cachedRoom(s), n - (s.get(p) - s.get(c))))),
        // All but the first message of a batch go in first, where c1 does not look.
        vars.step(i, fill, fill).then(this::fillOne),
        vars.step(i, p2, p3)
            .then(s -> add(store(s, s.get(p), s.get(sent) + 1), sent, s.get(count, i))),
        vars.step(i, p3, ring).then(s -> add(s, p, s.get(count, i)).set(count, i, 0)),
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

  /** Each call reads the end first, and then the slot. */
  private List<Action<State>> receiver(int i) {
    return List.of(
        vars.step(i, idle, c1).then(s -> noteEnd(s, 1)),
        vars.step(i, c1, c2).then(s -> slot(s, s.get(c)) == 0 ? foundEmpty(s) : found(s, 1)),
        vars.step(i, idle, test)
            .when(s -> batch > 1)
            .pick(1, Math.min(batch, n), (s, k) -> true, this::noteEnd),
        vars.step(i, test, readP).then(this::testSlot),
        vars.step(i, readP, extend).then(this::measure),
        vars.step(i, extend, extend).then(this::extendRun),
        vars.step(i, c2, clear).then(this::copyOut),
        vars.step(i, clear, clear).then(this::clearOne),
        vars.branch(i, c3, s -> s.get(count, i) > run(s) ? clear : ring)
            .then(s -> forget(add(s, c, run(s))).set(count, i, s.get(count, i) - run(s))));
  }

  private State noteEnd(State s, int most) {
    return s.get(end) == CANCELLED
        ? s.goTo(RECEIVER, stopped)
        : s.set(sawClose, s.get(end) == CLOSED).set(want, RECEIVER, most);
  }

  private State testSlot(State s) {
    if (s.get(pSeen) - s.get(c) >= s.get(want, RECEIVER)) {
      return found(s, s.get(want, RECEIVER));
    }
    return slot(s, s.get(c)) == 0 ? foundEmpty(s) : s.set(sawClose, false);
  }

  private State found(State s, int messages) {
    return s.set(sawClose, false)
        .set(want, RECEIVER, 0)
        .set(count, RECEIVER, messages)
        .goTo(RECEIVER, c2);
  }

  private State foundEmpty(State s) {
    return found(s, 0).goTo(RECEIVER, s.is(sawClose) ? drained : refused);
  }

  private State measure(State s) {
    int known = Math.min(s.get(want, RECEIVER), s.get(p) - s.get(c));
    return s.set(pSeen, s.get(p)).set(count, RECEIVER, Math.max(1, known));
  }

  private State extendRun(State s) {
    int k = s.get(count, RECEIVER);
    return k < s.get(want, RECEIVER) && slot(s, s.get(c) + k) != 0
        ? s.set(count, RECEIVER, k + 1)
        : found(s, k);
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

  /** After a change, a side rings the other's bell. It may give up fencing at any change. */
  private List<Action<State>> ringing(int i, boolean wakesAsItGivesUp) {
    int other = SENDER + RECEIVER - i;
    At next = i == SENDER ? limit : idle;
    Predicate<State> asked = s -> s.get(bell, other) != UNWANTED;
    return List.of(
        vars.step(i, ring, next).when(asked.negate()),
        // The change crossed with the request: the ringer read the bell before either was visible.
        vars.step(i, ring, next).labelled("wakeMisses").when(s -> s.get(bell, other) == WANTED),
        vars.step(i, ring, wake).when(asked).then(s -> s.set(bell, other, FENCED)),
        vars.step(i, ring, wakesAsItGivesUp ? wake : next)
            .labelled("unfence")
            .when(asked)
            .then(s -> s.set(bell, other, UNWANTED)),
        vars.step(i, wake, next).then(s -> parking.clear(s, other)));
  }

  /** Only the waiter makes its bell WANTED, so a park during which it is so is a timed one. */
  private List<Action<State>> waiting(int i, Predicate<State> possible) {
    Predicate<State> ready = possible.or(s -> s.get(end) != 0);
    Predicate<State> unwanted = s -> s.get(bell, i) == UNWANTED;
    return List.of(
        vars.step(i, refused, idle),
        vars.step(i, refused, register)
            .pick(UNWANTED, FENCED, (s, k) -> true, (s, k) -> s.set(bell, i, k)),
        vars.step(i, look, idle).when(ready).then(s -> parking.clear(s, i).set(bell, i, UNWANTED)),
        vars.step(i, look, patience).when(ready.negate()),
        vars.step(i, look, idle)
            .labelled("giveUp")
            .when(ready.negate())
            .then(s -> parking.clear(s, i).set(bell, i, UNWANTED)),
        vars.step(i, patience, register).when(unwanted).then(s -> s.set(bell, i, WANTED)),
        vars.step(i, patience, park).when(unwanted.negate()),
        vars.step(i, park, register).labelled("recheck").when(s -> s.get(bell, i) == WANTED));
  }

  private Action<State> wakeBoth(int i) {
    return vars.step(i, ending, stopped)
        .then(s -> parking.clear(parking.clear(s, SENDER), RECEIVER));
  }

  private Spec<State> spec(boolean wakesAsItGivesUp) {
    return start("ShippedRing")
        .actions(sender(SENDER))
        .actions(ringing(SENDER, wakesAsItGivesUp))
        .actions(waiting(SENDER, s -> s.get(p) - s.get(c) < n))
        .actions(parking.steps(SENDER, register, look, park))
        .actions(List.of(wakeBoth(SENDER)))
        .actions(receiver(RECEIVER))
        .actions(ringing(RECEIVER, wakesAsItGivesUp))
        .actions(waiting(RECEIVER, s -> slot(s, s.get(c)) != 0))
        .actions(parking.steps(RECEIVER, register, look, park));
  }

  static Definitions<State> define(Parameters parameters) {
    ShippedRingSpec m = new ShippedRingSpec(parameters);
    Spec<State> spec = m.spec(true);
    Action<State> cancel =
        m.vars.step(CANCELLER, idle, ending).labelled("cancel").then(s -> s.set(m.end, CANCELLED));
    Spec<State> cancelling = spec.actions(List.of(cancel, m.wakeBoth(CANCELLER)));
    Action<State> endAfterSlot =
        m.vars.step(RECEIVER, refused, drained).when(s -> s.get(m.end) == CLOSED);
    return m.define(spec, m.batch)
        .spec("FairSpec", spec.fairProcessesExcept("closeEarly", "giveUp", "spurious"))
        .spec("CancelSpec", cancelling)
        .spec(
            "FairCancelSpec",
            cancelling.fairProcessesExcept("closeEarly", "giveUp", "spurious", "cancel"))
        // These three are broken on purpose.
        .spec(
            "NoRecheckSpec",
            spec.fairProcessesExcept("closeEarly", "giveUp", "spurious", "recheck"))
        .spec(
            "SilentUnfenceSpec",
            m.spec(false).fairProcessesExcept("closeEarly", "giveUp", "spurious"))
        .spec("NoSecondLookSpec", spec.actions(List.of(endAfterSlot)))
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
    return s.get(c) + (s.at(RECEIVER, clear, c3) ? s.get(count, RECEIVER) : 0);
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
