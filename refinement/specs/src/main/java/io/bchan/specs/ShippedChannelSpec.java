package io.bchan.specs;

import static io.bchan.specs.ShippedChannelSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The guarded channels as shipped. The first processes send and the rest receive. A side of one
 * thread facing several has no lock, as in mpsc and spmc; SingleLock=TRUE has one lock for both
 * sides.
 *
 * <p>The lock is reduced to what ShippedLock shows of it: it excludes, and nobody starves. The ring
 * is reduced to test, access and advance. A message gets its number as it is stored, since the
 * order of the input is only settled then; ExactlyOnce ties each move to one call.
 */
final class ShippedChannelSpec extends RingBase {
  enum At {
    idle,
    lock,
    test,
    access,
    advance,
    finish,
    wakeServed,
    shut,
    readFirst,
    wakeFirst,
    look,
    lookAgain,
    register,
    park,
    await
  }

  // What a thread takes the lock for.
  private static final int TRY = 1;
  private static final int WAIT = 2;
  private static final int SERVE = 3;
  private static final int WITHDRAW = 4;
  private static final int CLOSE = 5;
  private static final int TELL_SENDERS = 6;

  private final int senders;
  private final int threads;
  private final boolean singleLock;
  private final Var.Flag closed = vars.flag("closed");
  private final Var.Int op = vars.ints("op", 0, TELL_SENDERS);
  private final Var.Int moved = vars.ints("moved", 0, 1);
  private final Var.Flag done = vars.flags("done");
  private final Var.Int seen = vars.ints("seen", 0, length);
  private final Var.Int target;
  private final Waitlist line;
  private final Parking parking = new Parking(vars);

  private ShippedChannelSpec(Parameters parameters, int senders, int threads) {
    super(parameters, new Variables(1, threads, At.values()));
    this.senders = senders;
    this.threads = threads;
    singleLock = parameters.flag("SingleLock");
    target = vars.ints("target", 0, threads);
    line = new Waitlist(vars, "place", threads);
  }

  private boolean sends(int i) {
    return i <= senders;
  }

  private IntPredicate sideOf(int i) {
    return j -> sends(j) == sends(i);
  }

  private boolean guarded(int i) {
    return singleLock || vars.count(sideOf(i)) > 1 || threads == 2;
  }

  /**
   * A call, from its start to its answer. Taking the lock is one step with what follows it, and
   * releasing it is one with what went before, which hides no interleaving that matters.
   */
  private List<Action<State>> call(int i, boolean locking, boolean waking) {
    IntPredicate rival = j -> locking && guarded(i) && (singleLock || sends(j) == sends(i));
    Predicate<State> lockFree =
        s ->
            vars.all(
                j -> !rival.test(j) || !s.at(j, test, access, advance, finish, wakeServed, shut));
    List<Action<State>> moving =
        List.of(
            vars.step(i, idle, access)
                .labelled("call")
                .when(lockFree)
                .when(s -> !sends(i) || messageLeft(s))
                .pick(TRY, WAIT, (s, k) -> true, (s, k) -> testRing(s.set(op, i, k), i)),
            vars.step(i, test, access).then(s -> testRing(s, i)),
            vars.step(i, access, advance)
                .when(s -> locking || s.get(got) < length)
                .then(s -> move(s, i)),
            vars.step(i, advance, finish).then(s -> settle(add(s, sends(i) ? p : c, 1), i)),
            vars.step(i, readFirst, wakeFirst).then(s -> findFirst(s, i, waking)),
            vars.step(i, wakeFirst, idle).then(s -> afterWaking(wakeTarget(s, i), i)));
    List<Action<State>> closing =
        List.of(
            vars.step(i, idle, access)
                .labelled("close")
                .when(lockFree)
                .when(s -> !s.is(closed))
                .then(s -> testRing(s.set(op, i, CLOSE), i)),
            vars.step(i, shut, readFirst).then(s -> s.set(closed, true)));
    List<Action<State>> serving =
        List.of(
            vars.step(i, lock, access)
                .when(lockFree)
                .then(
                    s -> testRing(s.get(op, i) == WITHDRAW ? line.remove(s, i, sideOf(i)) : s, i)),
            vars.step(i, finish, wakeServed)
                .then(
                    s ->
                        line.remove(s, s.get(target, i), sideOf(i))
                            .set(done, s.get(target, i), true)),
            vars.step(i, wakeServed, test).then(s -> wakeTarget(s, i)));
    return Parking.join(
        List.of(moving, sends(i) ? closing : List.of(), guarded(i) ? serving : List.of()));
  }

  /** A blocked call. It reads its own side's pointer and then the ring, with no lock held. */
  private List<Action<State>> blocked(int i) {
    if (!guarded(i)) {
      // The ring's own waiting, which ShippedRing checks.
      return List.of(
          vars.step(i, await, test).when(s -> ready(s, i, pointer(s, i))),
          vars.step(i, await, readFirst).labelled("giveUp"));
    }
    Predicate<State> ready = s -> ready(s, i, s.get(seen, i));
    List<Action<State>> looks =
        List.of(
            vars.step(i, look, lookAgain)
                .then(
                    s -> s.is(done, i) ? stopWaiting(s, i, SERVE) : s.set(seen, i, pointer(s, i))),
            vars.step(i, lookAgain, park)
                .then(s -> ready.test(s) ? stopWaiting(s, i, SERVE) : s.set(seen, i, 0)),
            vars.step(i, lookAgain, lock)
                .labelled("giveUp")
                .when(ready.negate())
                .then(s -> stopWaiting(s, i, WITHDRAW)));
    return Parking.join(List.of(looks, parking.steps(i, register, look, park)));
  }

  private State stopWaiting(State s, int i, int purpose) {
    State awake = parking.clear(s, i).set(seen, i, 0);
    return s.is(done, i) ? answer(awake, i) : awake.set(op, i, purpose).goTo(i, lock);
  }

  private State answer(State s, int i) {
    return s.set(op, i, 0).set(moved, i, 0).set(done, i, false).goTo(i, idle);
  }

  private State wakeTarget(State s, int i) {
    return parking.clear(s, s.get(target, i)).set(target, i, 0);
  }

  /** Whether the input has a message that no call under way may yet send. */
  private boolean messageLeft(State s) {
    int unsent =
        vars.count(
            j -> sends(j) && s.get(op, j) != 0 && s.get(op, j) < CLOSE && s.get(moved, j) == 0);
    return s.get(sent) + unsent < length;
  }

  private int pointer(State s, int i) {
    return s.get(sends(i) ? p : c);
  }

  private boolean possible(State s, int i, int pointer) {
    return sends(i) ? !s.is(closed) && pointer - s.get(c) < n : slot(s, pointer) != 0;
  }

  private boolean ready(State s, int i, int pointer) {
    return s.is(closed) || possible(s, i, pointer);
  }

  /** Tries the ring for the first in line or, if there is none, for the thread's own call. */
  private State testRing(State s, int i) {
    int first = line.first(s, sideOf(i));
    At afterServing = s.get(op, i) == CLOSE ? shut : readFirst;
    if (first == 0 && s.get(op, i) > WAIT) {
      return s.goTo(i, afterServing);
    } else if (possible(s, i, pointer(s, i))) {
      return s.set(target, i, first);
    } else if (s.is(closed)) {
      return settle(s.set(target, i, first), i);
    } else if (s.get(op, i) != WAIT) {
      return s.goTo(i, afterServing);
    }
    return guarded(i)
        ? line.add(s, i, sideOf(i)).set(op, i, SERVE).goTo(i, readFirst)
        : s.goTo(i, await);
  }

  private State move(State s, int i) {
    int caller = s.get(target, i) == 0 ? i : s.get(target, i);
    State counted = s.set(moved, caller, s.get(moved, caller) + 1);
    return sends(i)
        ? add(store(counted, s.get(p), s.get(sent) + 1), sent, 1)
        : store(deliver(counted, slot(s, s.get(c))), s.get(c), 0);
  }

  private State settle(State s, int i) {
    return s.get(target, i) == 0 ? s.set(done, i, true).goTo(i, readFirst) : s.goTo(i, finish);
  }

  private State findFirst(State s, int i, boolean waking) {
    IntPredicate side = s.get(op, i) == TELL_SENDERS ? sideOf(i) : sideOf(i).negate();
    int first = waking ? line.first(s, side) : 0;
    return first == 0 ? afterWaking(s, i) : s.set(target, i, first);
  }

  private State afterWaking(State s, int i) {
    return switch (s.get(op, i)) {
      case CLOSE -> s.set(op, i, TELL_SENDERS).goTo(i, readFirst);
      case SERVE -> s.goTo(i, register);
      default -> answer(s, i);
    };
  }

  @Override
  int pBar(State s) {
    return s.get(p) + vars.count(i -> sends(i) && s.at(i, advance));
  }

  @Override
  int cBar(State s) {
    return s.get(c) + vars.count(i -> !sends(i) && s.at(i, advance));
  }

  private Spec<State> spec(boolean locking, boolean waking) {
    return start("ShippedChannel")
        .actions(vars.each(i -> Parking.join(List.of(call(i, locking, waking), blocked(i)))));
  }

  /** Any thread may stop between calls. Strong fairness stands for the lock's order of arrival. */
  private Spec<State> fair(Spec<State> spec) {
    Spec<State> fair = spec.fairProcessesExcept("call", "close", "giveUp", "spurious");
    for (int i = 1; i <= threads; i++) {
      fair = guarded(i) ? fair.stronglyFair("lock(" + i + ")") : fair;
    }
    return fair;
  }

  /** A call that answers has left the line, and moved a message just if it says so. */
  private boolean exactlyOnce(State s, State t, int i) {
    boolean agrees = s.is(done, i) ? s.get(moved, i) == 1 || s.is(closed) : s.get(moved, i) == 0;
    return t.get(moved, i) <= 1 && (!t.at(i, idle) || (agrees && !line.holds(t, i)));
  }

  /** A receiver is told of the close only when it is too late for any message. */
  private boolean nothingLost(State s, int i) {
    return sends(i) || !s.is(done, i) || s.get(moved, i) == 1 || s.get(got) == s.get(sent);
  }

  private Claim<State> wakes(int i) {
    Predicate<State> owed =
        s -> s.at(i, park, await) && (s.is(done, i) || ready(s, i, pointer(s, i)));
    return Claim.leadsTo("process " + i + " goes on", owed, owed.negate());
  }

  private Claim<State> before(int i, int j) {
    return Claim.firstComeFirstServed(
        "process " + i + " before " + j,
        s -> line.holds(s, i) && s.at(j, idle),
        s -> !line.holds(s, i),
        s -> s.get(moved, j) > 0);
  }

  static Definitions<State> define(Parameters parameters) {
    int senders = parameters.number("Senders", 1, 8);
    ShippedChannelSpec m =
        new ShippedChannelSpec(parameters, senders, senders + parameters.number("Receivers", 1, 8));
    Variables vars = m.vars;
    Spec<State> spec = m.spec(true, true);
    return m.define(spec, 1)
        .spec("FairSpec", m.fair(spec))
        .spec("EagerSpec", m.fair(spec).stronglyFair("call(" + m.threads + ")"))
        // These two are broken on purpose.
        .spec("NoLockSpec", m.spec(false, true))
        .spec("NoWakeSpec", m.fair(m.spec(true, false)))
        .everyStep("ExactlyOnce", (s, t) -> vars.all(i -> m.exactlyOnce(s, t, i)))
        .predicate("NothingLost", s -> vars.all(i -> m.nothingLost(s, i)))
        .all("NoLostWakeUp", () -> vars.each(i -> List.of(m.wakes(i))))
        .all(
            "FCFS",
            () ->
                vars.each(
                    i ->
                        vars.each(
                            j ->
                                i == j || m.sends(i) != m.sends(j)
                                    ? List.of()
                                    : List.of(m.before(i, j)))));
  }
}
