package io.bchan.specs;

import static io.bchan.specs.ShippedRingSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The ring as shipped, with the departures that its design comment lists. Process 1 sends, singly
 * or in batches, and closes; process 2 receives; process 3 may cancel. Either side, when refused,
 * may return or wait at its Signal. Memory is sequentially consistent, except that a signaller may
 * miss a request that it has not yet answered, and the sender may read an old c at a segment's end.
 *
 * <p>The explorer's SpecStepsTest checks that the compiled ring's writes to its slots, directory,
 * pointers and end are steps of CancelSpec. It does not compare the signals or the parking, so
 * those steps are a model of the class.
 *
 * <p>A segment has Stride slots, or N if that is 0. With Whole=TRUE a ring of many segments starts
 * with all the arrays that it can need. A collection may happen at any time, so any array may be
 * renewed. The fast paths make the same loads and stores as the slow ones, so they have no steps;
 * Stable says that the arrays which they keep at hand stay right. A Signal's state is kept only
 * during a wait, which may begin in any of the three.
 */
final class ShippedRingSpec extends RingBase {
  enum At {
    idle,
    p1,
    readC,
    provide,
    refill,
    fill,
    p2,
    p3,
    c1,
    test,
    readP,
    extend,
    c2,
    clear,
    c3,
    signal,
    wake,
    refused,
    register,
    request,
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

  // The states of the Signal at which a side waits.
  private static final int UNWANTED = 0;
  private static final int WANTED = 1;
  private static final int FENCED = 2;

  private final int batch;
  private final RingSegments segments;
  private final Var.Int cSeen = vars.scalar("cSeen", 0, length);
  private final Var.Int pSeen = vars.scalar("pSeen", 0, length);
  private final Var.Int end = vars.scalar("end", 0, CANCELLED);
  private final Var.Flag sawClose = vars.flag("sawClose");
  private final Var.Int fencing = vars.ints("fencing", UNWANTED, FENCED);
  private final Var.Int want;
  private final Var.Int count;
  private final Var.Int done;
  private final Parking parking = new Parking(vars);

  private ShippedRingSpec(Parameters parameters, Variables vars, RingSegments segments) {
    super(parameters, vars, segments.arrays * segments.size);
    this.segments = segments;
    batch = parameters.number("Batch", 1, 100);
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
        vars.step(i, readC, provide).then(s -> reserve(s.set(cSeen, s.get(c)))),
        // All but the first message of a batch go in first, where c1 does not look.
        vars.step(i, fill, fill).then(this::fillOne),
        vars.step(i, p2, p3)
            .then(s -> add(store(s, s.get(p), s.get(sent) + 1), sent, s.get(count, i))),
        vars.step(i, p3, signal).then(s -> add(s, p, s.get(count, i)).set(count, i, 0)));
  }

  /** Before p2, every sequence up to the one after the last message gets its array. */
  private List<Action<State>> providing(int i) {
    ToIntFunction<State> spent = s -> segments.spent(s, s.get(cSeen));
    At choice = segments.many ? refill : provide;
    List<Action<State>> filling =
        List.of(
            vars.step(i, choice, provide).labelled("reuse").then(s -> goOn(segments.reuse(s))),
            vars.step(i, choice, provide).labelled("renew").then(s -> goOn(segments.allocate(s))));
    List<Action<State>> finding =
        List.of(
            vars.step(i, provide, provide)
                .labelled("allocate")
                .when(s -> spent.applyAsInt(s) == 0)
                .then(s -> goOn(segments.allocate(s))),
            vars.step(i, provide, provide)
                .labelled("drop")
                .when(s -> spent.applyAsInt(s) > 1)
                .then(segments::drop),
            vars.step(i, provide, refill)
                .labelled("vacate")
                .when(s -> spent.applyAsInt(s) > 0)
                .then(segments::vacate),
            // An old c hides a spent segment, for which its last sequence can stand.
            vars.step(i, readC, provide)
                .labelled("oldC")
                .when(s -> segments.lacks(s, s.get(p) + s.get(want, i)))
                .pick(
                    0,
                    length,
                    (s, k) -> k < s.get(c) && s.get(p) < k + n && segments.endsOneHeld(s, k),
                    (s, k) -> reserve(s.set(cSeen, k))));
    return segments.many ? Parking.join(List.of(filling, finding)) : filling;
  }

  private State close(State s) {
    return s.set(end, Math.max(CLOSED, s.get(end)));
  }

  private int cachedRoom(State s) {
    return s.get(cSeen) + n - s.get(p);
  }

  /** At the end of one of many segments the sender reads c anyway, to find a spent one. */
  private State useCachedRoom(State s) {
    int wanted = s.get(want, SENDER);
    boolean seeksSpent = segments.many && segments.lacks(s, s.get(p) + wanted);
    return cachedRoom(s) >= wanted && !seeksSpent ? reserve(s) : s;
  }

  private State reserve(State s) {
    int fit = Math.min(s.get(want, SENDER), cachedRoom(s));
    State reserved = s.set(count, SENDER, fit).set(want, SENDER, 0);
    return fit == 0 ? reserved.goTo(SENDER, refused) : goOn(reserved);
  }

  private State goOn(State s) {
    int fit = s.get(count, SENDER);
    return s.goTo(SENDER, segments.lacks(s, s.get(p) + fit) ? provide : fit == 1 ? p2 : fill);
  }

  private State fillOne(State s) {
    int k = s.get(done, SENDER) + 1;
    State filled = store(s, s.get(p) + k, s.get(sent) + 1 + k);
    return k + 1 < s.get(count, SENDER)
        ? filled.set(done, SENDER, k)
        : filled.set(done, SENDER, 0).goTo(SENDER, p2);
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
        vars.step(i, c3, signal).then(s -> forget(add(s, c, s.get(count, i))).set(count, i, 0)));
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

  private State clearOne(State s) {
    int k = s.get(done, RECEIVER);
    State cleared = store(s, s.get(c) + k, 0);
    return k + 1 < s.get(count, RECEIVER)
        ? cleared.set(done, RECEIVER, k + 1)
        : cleared.set(done, RECEIVER, 0).goTo(RECEIVER, c3);
  }

  /** After a change, a side signals the other. It may give up fencing at any change. */
  private List<Action<State>> signalling(int i, boolean wakesAsItGivesUp) {
    int other = SENDER + RECEIVER - i;
    Predicate<State> asked = s -> s.get(fencing, other) != UNWANTED;
    return List.of(
        vars.step(i, signal, idle).when(asked.negate()),
        // The change crossed with the request: the signaller read the state before either was
        // visible.
        vars.step(i, signal, idle)
            .labelled("wakeMisses")
            .when(s -> s.get(fencing, other) == WANTED),
        vars.step(i, signal, wake).when(asked).then(s -> s.set(fencing, other, FENCED)),
        vars.step(i, signal, wakesAsItGivesUp ? wake : idle)
            .labelled("unfence")
            .when(asked)
            .then(s -> s.set(fencing, other, UNWANTED)),
        vars.step(i, wake, idle).then(s -> parking.clear(s, other)));
  }

  /** Only the waiter makes its Signal WANTED, so a park during which it is so is a timed one. */
  private List<Action<State>> waiting(int i, Predicate<State> possible) {
    Predicate<State> ready = possible.or(s -> s.get(end) != 0);
    return List.of(
        vars.step(i, refused, idle),
        vars.step(i, refused, register)
            .labelled("wait")
            .pick(UNWANTED, FENCED, (s, k) -> true, (s, k) -> s.set(fencing, i, k)),
        vars.step(i, request, look)
            .then(s -> s.get(fencing, i) == UNWANTED ? s.set(fencing, i, WANTED) : s),
        vars.step(i, look, idle)
            .when(ready)
            .then(s -> parking.clear(s, i).set(fencing, i, UNWANTED)),
        vars.step(i, look, park).when(ready.negate()),
        vars.step(i, look, idle)
            .labelled("giveUp")
            .when(ready.negate())
            .then(s -> parking.clear(s, i).set(fencing, i, UNWANTED)),
        vars.step(i, park, register).labelled("recheck").when(s -> s.get(fencing, i) == WANTED));
  }

  private Action<State> wakeBoth(int i) {
    return vars.step(i, ending, stopped)
        .then(s -> parking.clear(parking.clear(s, SENDER), RECEIVER));
  }

  /** Until the canceller has alerted them, the fast paths go on as if the ring were open. */
  private List<Action<State>> cancelling(int i) {
    Predicate<State> unannounced = s -> s.at(i, ending);
    return List.of(
        vars.step(i, idle, ending).labelled("cancel").then(s -> s.set(end, CANCELLED)),
        vars.step(SENDER, p1, readC)
            .labelled("sendUnalerted")
            .when(unannounced.and(s -> s.get(want, SENDER) == 1))
            .then(this::useCachedRoom),
        vars.step(RECEIVER, idle, c1)
            .labelled("receiveUnalerted")
            .when(unannounced)
            .then(s -> s.set(want, RECEIVER, 1)),
        wakeBoth(i));
  }

  private Spec<State> spec(boolean wakesAsItGivesUp) {
    return start("ShippedRing")
        .actions(sender(SENDER))
        .actions(providing(SENDER))
        .actions(signalling(SENDER, wakesAsItGivesUp))
        .actions(waiting(SENDER, s -> s.get(p) - s.get(c) < n))
        .actions(parking.steps(SENDER, register, request, park))
        .actions(List.of(wakeBoth(SENDER)))
        .actions(receiver(RECEIVER))
        .actions(signalling(RECEIVER, wakesAsItGivesUp))
        .actions(waiting(RECEIVER, s -> slot(s, s.get(c)) != 0))
        .actions(parking.steps(RECEIVER, register, request, park));
  }

  static Definitions<State> define(Parameters parameters) {
    Variables vars = new Variables(SENDER, CANCELLER, At.values());
    ShippedRingSpec m = new ShippedRingSpec(parameters, vars, new RingSegments(parameters, vars));
    Spec<State> spec = m.spec(true);
    Spec<State> cancelling = spec.actions(m.cancelling(CANCELLER));
    Action<State> endAfterSlot =
        m.vars.step(RECEIVER, refused, drained).when(s -> s.get(m.end) == CLOSED);
    Action<State> sendFirst =
        m.vars
            .step(SENDER, provide, p2)
            .labelled("sendFirst")
            .when(s -> s.get(m.count, SENDER) == 1 && !m.segments.lacks(s, s.get(m.p)));
    return m.define(spec, m.batch)
        .spec("FairSpec", spec.fairProcessesExcept("closeEarly", "giveUp", "spurious"))
        .spec("CancelSpec", cancelling)
        .spec(
            "FairCancelSpec",
            cancelling.fairProcessesExcept("closeEarly", "giveUp", "spurious", "cancel"))
        // These four are broken on purpose.
        .spec(
            "NoRecheckSpec",
            spec.fairProcessesExcept("closeEarly", "giveUp", "spurious", "recheck"))
        .spec(
            "SilentUnfenceSpec",
            m.spec(false).fairProcessesExcept("closeEarly", "giveUp", "spurious"))
        .spec("LateArraySpec", spec.actions(List.of(sendFirst)))
        .spec("NoSecondLookSpec", spec.actions(List.of(endAfterSlot)))
        .predicate("Inv", s -> s.get(m.p) - s.get(m.c) <= m.n && m.cBar(s) <= m.pBar(s))
        .predicate("BufMutex", m::bufMutex)
        .predicate("Cleared", m::cleared)
        .everyStep("Stable", m::stable)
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
  State initial() {
    return segments.start(vars.initial());
  }

  @Override
  int cellOf(State s, int pointer) {
    return segments.cellOf(s, pointer);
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
        || cells(s, s.get(p), SENDER)
            .noneMatch(cell -> cells(s, s.get(c), RECEIVER).anyMatch(other -> other == cell));
  }

  private IntStream cells(State s, int first, int side) {
    return IntStream.range(first, first + s.get(count, side)).map(sequence -> cellOf(s, sequence));
  }

  /** No array keeps a message once its receipt is over, not even one that has been dropped. */
  private boolean cleared(State s) {
    return IntStream.range(0, segments.arrays * segments.size)
        .map(cell -> s.get(buf, cell))
        .allMatch(message -> message == 0 || message > s.get(c));
  }

  /** Each sequence from c to pBar has an array, and keeps it. */
  private boolean stable(State s, State t) {
    return IntStream.rangeClosed(t.get(c), pBar(s))
        .allMatch(k -> segments.arrayOf(s, k) > 0 && cellOf(s, k) == cellOf(t, k));
  }
}
