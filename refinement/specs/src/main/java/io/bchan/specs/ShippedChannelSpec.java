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
 * A model of the guarded channels, written from their code and not checked against it. The first
 * processes send and the rest receive. A side of one thread facing several has no lock, as in mpsc
 * and spmc; SingleLock=TRUE has one lock for both sides.
 *
 * <p>The lock is reduced to what ShippedLock shows of it: it excludes, and nobody starves. The ring
 * buffer is reduced to test, access and advance, which ShippedRing takes apart. A signal is one
 * step, and so is a look that fails with parking: LockFreeLine has their parts. A message gets its
 * number as it is stored, since the order of the input is only settled then; ExactlyOnce ties each
 * move to one call. A drain takes one message, and stands for clear, remove and removeIf too.
 */
final class ShippedChannelSpec extends RingBase {
  enum At {
    idle,
    lock,
    access,
    advance,
    finish,
    wakeEarly,
    own,
    wakeServed,
    readFirst,
    nudge,
    look,
    park,
    await
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    NO_LOCK,
    NO_WAKE,
    ONLY_OLDEST_WOKEN,
    OVERTAKING_DRAIN
  }

  // What a thread is doing.
  private static final int TRY = 1;
  private static final int WAIT = 2;
  private static final int SERVE = 3;
  private static final int WITHDRAW = 4;
  private static final int CLOSE = 5;
  private static final int END_CLOSE = 6;
  private static final int DRAIN = 7;

  private final int senders;
  private final int threads;
  private final boolean singleLock;
  private final Var.Flag closed = vars.flag("closed");
  private final Var.Int op = vars.ints("op", 0, DRAIN);
  private final Var.Int moved = vars.ints("moved", 0, 1);
  private final Var.Flag done = vars.flags("done");
  private final Var.Flag nudged = vars.flags("nudged");
  private final Var.Int target;

  /** The blocked calls of each side. One that is done stays until its thread has seen that. */
  private final WaitQueue queue;

  private ShippedChannelSpec(Parameters parameters, int senders, int threads) {
    super(parameters, new Variables(1, threads, At.values()));
    this.senders = senders;
    this.threads = threads;
    singleLock = parameters.flag("SingleLock");
    target = vars.ints("target", 0, threads);
    queue = new WaitQueue(vars, "position", threads);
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
  private List<Action<State>> call(int i, Fault fault) {
    boolean locking = fault != Fault.NO_LOCK;
    IntPredicate rival = j -> locking && guarded(i) && (singleLock || sends(j) == sends(i));
    Predicate<State> lockFree = s -> vars.all(j -> !rival.test(j) || !holdsLock(s, j));
    List<Action<State>> moving =
        List.of(
            vars.step(i, idle, access)
                .labelled("call")
                .when(lockFree)
                .when(s -> !sends(i) || messageLeft(s))
                .pick(TRY, WAIT, (s, k) -> true, (s, k) -> begin(s, i, k, fault)),
            vars.step(i, idle, access)
                .labelled(sends(i) ? "close" : "drain")
                .when(lockFree)
                .when(s -> !sends(i) || !s.is(closed))
                .then(s -> begin(s, i, sends(i) ? CLOSE : DRAIN, fault)),
            vars.step(i, access, advance)
                .when(s -> locking || s.get(got) < length)
                .then(s -> move(s, i)),
            vars.step(i, advance, finish).then(s -> settle(add(s, sends(i) ? p : c, 1), i)),
            vars.step(i, own, access).then(s -> ownCall(s, i)),
            vars.step(i, readFirst, nudge).then(s -> findFirst(s, i, fault != Fault.NO_WAKE)),
            vars.step(i, nudge, idle).then(s -> afterNudging(nudgeTarget(s, i), i)));
    List<Action<State>> serving =
        List.of(
            vars.step(i, lock, access).when(lockFree).then(s -> serve(s, i, fault)),
            vars.step(i, finish, access).then(s -> serve(markDone(s, i), i, fault)),
            vars.step(i, wakeEarly, own).then(s -> endServing(signal(s, i), i, fault)),
            vars.step(i, wakeServed, readFirst).then(s -> signal(s, i)));
    return guarded(i) ? Parking.join(List.of(moving, serving)) : moving;
  }

  private boolean holdsLock(State s, int i) {
    return s.at(i, access, advance, finish, wakeEarly, own) || s.get(op, i) == CLOSE;
  }

  /** Whoever carries out a blocked call holds the monitor of its queue. */
  private boolean holdsMonitor(State s, int i) {
    return s.at(i, access, advance, finish) && s.get(target, i) != 0;
  }

  /** A blocked call. On a guarded side it looks only at its own request. */
  private List<Action<State>> blocked(int i, Fault fault) {
    if (!guarded(i)) {
      // The ring's own waiting, which ShippedRing checks.
      return List.of(
          vars.step(i, await, own).when(s -> ready(s, i)),
          vars.step(i, await, readFirst).labelled("giveUp"));
    }
    Predicate<State> told = s -> s.is(done, i) || s.is(nudged, i);
    return List.of(
        vars.step(i, look, park).when(told.negate()),
        vars.step(i, look, lock).when(told).then(s -> stopWaiting(s, i, fault)),
        vars.step(i, look, readFirst)
            .labelled("giveUp")
            .when(s -> !s.is(done, i) && !vars.any(j -> sideOf(i).test(j) && holdsMonitor(s, j)))
            .then(s -> queue.remove(s, i, sideOf(i)).set(op, i, WITHDRAW).set(nudged, i, false)),
        vars.step(i, park, look).labelled("spurious"));
  }

  /** A waiting form joins the queue in the turn in which it first serves it. */
  private State begin(State s, int i, int purpose, Fault fault) {
    boolean joins = purpose == WAIT && guarded(i);
    State begun = joins ? queue.add(s, i, sideOf(i)).set(op, i, SERVE) : s.set(op, i, purpose);
    State served = serve(begun, i, fault);
    // With no call to serve, the first thing that others could notice is the call itself.
    return served.at(i, own) && unserved(s, sideOf(i)) == 0 ? ownCall(served, i) : served;
  }

  /** Tries the ring for the oldest call that is not done. */
  private State serve(State s, int i, Fault fault) {
    int first = unserved(s, sideOf(i));
    return first != 0 && ready(s, i)
        ? s.set(target, i, first).goTo(i, possible(s, i) ? access : finish)
        : wakesEarly(s, i) ? s.goTo(i, wakeEarly) : endServing(s, i, fault);
  }

  private int unserved(State s, IntPredicate side) {
    return queue.first(s, j -> side.test(j) && !s.is(done, j));
  }

  private State markDone(State s, int i) {
    int served = s.get(target, i);
    return s.set(done, served, true).set(nudged, served, false).set(target, i, 0);
  }

  /** A close or a drain signals before its own work too, with the lock held. */
  private boolean wakesEarly(State s, int i) {
    return (s.get(op, i) == CLOSE || s.get(op, i) == DRAIN) && oldestDone(s, i) != 0;
  }

  /** What is left of a turn. */
  private State endServing(State s, int i, Fault fault) {
    int purpose = s.get(op, i);
    boolean emptied = unserved(s, sideOf(i)) == 0;
    return switch (purpose) {
      case SERVE -> unlock(s, i);
      case CLOSE -> s.goTo(i, own);
      default -> {
        State trying = purpose == DRAIN ? s.set(op, i, TRY) : s;
        boolean overtakes = purpose == DRAIN && fault == Fault.OVERTAKING_DRAIN;
        yield emptied || overtakes ? trying.goTo(i, own) : unlock(trying, i);
      }
    };
  }

  private State ownCall(State s, int i) {
    if (s.get(op, i) == CLOSE) {
      return s.set(closed, true).goTo(i, readFirst);
    } else if (ready(s, i)) {
      return possible(s, i) ? s.goTo(i, access) : settle(s, i);
    }
    return s.get(op, i) == WAIT ? s.goTo(i, await) : unlock(s, i);
  }

  /** If no call is done, the signal could only cause a spurious wake-up, and has no step. */
  private State unlock(State s, int i) {
    return s.goTo(i, oldestDone(s, i) == 0 ? readFirst : wakeServed);
  }

  /** A call that is done leaves the queue, and passes the signal on. */
  private State stopWaiting(State s, int i, Fault fault) {
    if (!s.is(done, i)) {
      return s.set(nudged, i, false);
    }
    State left = queue.remove(s, i, sideOf(i));
    return answer(fault == Fault.ONLY_OLDEST_WOKEN ? left : signal(left, i), i);
  }

  /** Returns the oldest call on the side of thread i if it is done, and otherwise 0. */
  private int oldestDone(State s, int i) {
    int oldest = queue.first(s, sideOf(i));
    return oldest != 0 && s.is(done, oldest) ? oldest : 0;
  }

  private State signal(State s, int i) {
    return wake(s, oldestDone(s, i));
  }

  private static State wake(State s, int j) {
    return j != 0 && s.at(j, park) ? s.goTo(j, look) : s;
  }

  private State answer(State s, int i) {
    return s.set(op, i, 0).set(moved, i, 0).set(done, i, false).goTo(i, idle);
  }

  /** A nudge is not recorded where nobody will read it. */
  private State nudgeTarget(State s, int i) {
    int j = s.get(target, i);
    return wake(s, j).set(nudged, j, s.get(op, j) == SERVE && !s.is(done, j)).set(target, i, 0);
  }

  /** Whether the input has a message that no call under way may yet send. */
  private boolean messageLeft(State s) {
    int unsent =
        vars.count(
            j -> sends(j) && s.get(op, j) != 0 && s.get(op, j) < CLOSE && s.get(moved, j) == 0);
    return s.get(sent) + unsent < length;
  }

  private boolean possible(State s, int i) {
    return sends(i) ? !s.is(closed) && s.get(p) - s.get(c) < n : slot(s, s.get(c)) != 0;
  }

  private boolean ready(State s, int i) {
    return s.is(closed) || possible(s, i);
  }

  private State move(State s, int i) {
    int caller = s.get(target, i) == 0 ? i : s.get(target, i);
    State counted = s.set(moved, caller, s.get(moved, caller) + 1);
    return sends(i)
        ? add(store(counted, s.get(p), s.get(sent) + 1), sent, 1)
        : store(deliver(counted, slot(s, s.get(c))), s.get(c), 0);
  }

  private State settle(State s, int i) {
    return s.get(target, i) == 0 ? unlock(s.set(done, i, true), i) : s.goTo(i, finish);
  }

  /** A close and a withdrawal nudge their own side, and the end of a turn nudges the other. */
  private State findFirst(State s, int i, boolean waking) {
    IntPredicate side =
        s.get(op, i) == CLOSE || s.get(op, i) == WITHDRAW ? sideOf(i) : sideOf(i).negate();
    int first = waking && (s.get(op, i) != WITHDRAW || ready(s, i)) ? unserved(s, side) : 0;
    return first == 0 ? afterNudging(s, i) : s.set(target, i, first);
  }

  private State afterNudging(State s, int i) {
    return switch (s.get(op, i)) {
      case CLOSE -> unlock(s.set(op, i, END_CLOSE), i);
      case WITHDRAW -> answer(signal(s, i), i);
      case SERVE -> s.goTo(i, look);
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

  private Spec<State> spec(Fault fault) {
    return start("ShippedChannel")
        .actions(vars.each(i -> Parking.join(List.of(call(i, fault), blocked(i, fault)))));
  }

  /** Any thread may stop between calls. Strong fairness stands for the lock's order of arrival. */
  private Spec<State> fair(Spec<State> spec) {
    Spec<State> fair = spec.fairProcessesExcept("call", "close", "drain", "giveUp", "spurious");
    for (int i = 1; i <= threads; i++) {
      fair = guarded(i) ? fair.stronglyFair("lock(" + i + ")") : fair;
    }
    return fair;
  }

  /** A call that answers has left the queue, and moved a message just if it says so. */
  private boolean exactlyOnce(State s, State t, int i) {
    boolean agrees = s.is(done, i) ? s.get(moved, i) == 1 || s.is(closed) : s.get(moved, i) == 0;
    return t.get(moved, i) <= 1 && (!t.at(i, idle) || (agrees && !queue.holds(t, i)));
  }

  /** A receiver is told of the close only when it is too late for any message. */
  private boolean nothingLost(State s, int i) {
    return sends(i) || !s.is(done, i) || s.get(moved, i) == 1 || s.get(got) == s.get(sent);
  }

  private Claim<State> wakes(int i) {
    Predicate<State> owed = s -> s.at(i, park, await) && (s.is(done, i) || ready(s, i));
    return Claim.leadsTo("process " + i + " goes on", owed, owed.negate());
  }

  private Claim<State> before(int i, int j) {
    Predicate<State> waits = s -> queue.holds(s, i) && !s.is(done, i);
    return Claim.firstComeFirstServed(
        "process " + i + " before " + j,
        waits.and(s -> s.at(j, idle)),
        waits.negate(),
        s -> s.get(moved, j) > 0);
  }

  static Definitions<State> define(Parameters parameters) {
    int senders = parameters.number("Senders", 1, 8);
    ShippedChannelSpec m =
        new ShippedChannelSpec(parameters, senders, senders + parameters.number("Receivers", 1, 8));
    Variables vars = m.vars;
    Spec<State> spec = m.spec(Fault.NONE);
    return m.define(spec, 1)
        .spec("FairSpec", m.fair(spec))
        .spec("EagerSpec", m.fair(spec).stronglyFair("call(" + m.threads + ")"))
        // These four are broken on purpose.
        .spec("NoLockSpec", m.spec(Fault.NO_LOCK))
        .spec("NoWakeSpec", m.fair(m.spec(Fault.NO_WAKE)))
        .spec("OldestFirstSpec", m.fair(m.spec(Fault.ONLY_OLDEST_WOKEN)))
        .spec("OvertakingDrainSpec", m.fair(m.spec(Fault.OVERTAKING_DRAIN)))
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
