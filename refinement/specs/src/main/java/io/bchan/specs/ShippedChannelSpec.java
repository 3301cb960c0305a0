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
 * is reduced to test, access and advance, and a look that fails is one step with parking, which the
 * other two specs take apart. A message gets its number as it is stored, since the order of the
 * input is only settled then; ExactlyOnce ties each move to one call. A drain takes one message,
 * and stands for clear, remove and removeIf too.
 */
final class ShippedChannelSpec extends RingBase {
  enum At {
    idle,
    lock,
    access,
    advance,
    finish,
    mark,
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
    OLDEST_FIRST,
    OVERTAKING_DRAIN
  }

  // What a thread takes the lock for.
  private static final int TRY = 1;
  private static final int WAIT = 2;
  private static final int SERVE = 3;
  private static final int WITHDRAW = 4;
  private static final int CLOSE = 5;
  private static final int TELL_SENDERS = 6;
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
  private final Var.Int head;
  private final Var.Int follower;
  private final Waitlist line;

  /** The requests that have been served in this turn, and are not yet done. */
  private final Waitlist chain;

  private ShippedChannelSpec(Parameters parameters, int senders, int threads) {
    super(parameters, new Variables(1, threads, At.values()));
    this.senders = senders;
    this.threads = threads;
    singleLock = parameters.flag("SingleLock");
    target = vars.ints("target", 0, threads);
    head = vars.ints("head", 0, threads);
    follower = vars.ints("follower", 0, threads);
    line = new Waitlist(vars, "place", threads);
    chain = new Waitlist(vars, "link", threads);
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
    Predicate<State> lockFree =
        s ->
            vars.all(
                j -> !rival.test(j) || !s.at(j, access, advance, finish, mark, wakeEarly, own));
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
            vars.step(i, lock, access)
                .when(lockFree)
                .then(
                    s ->
                        serve(
                            s.get(op, i) == WITHDRAW ? line.remove(s, i, sideOf(i)) : s, i, fault)),
            vars.step(i, finish, access).then(s -> serve(link(s, i), i, fault)),
            vars.step(i, mark, mark).then(s -> endServing(markOne(s, i, fault), i, fault)),
            vars.step(i, wakeEarly, own).then(s -> endServing(wakeHead(s, i), i, fault)),
            vars.step(i, wakeServed, readFirst).then(s -> wakeHead(s, i)));
    return guarded(i) ? Parking.join(List.of(moving, serving)) : moving;
  }

  /** A blocked call. On a guarded side it looks only at its own request. */
  private List<Action<State>> blocked(int i) {
    if (!guarded(i)) {
      // The ring's own waiting, which ShippedRing checks.
      return List.of(
          vars.step(i, await, own).when(s -> ready(s, i)),
          vars.step(i, await, readFirst).labelled("giveUp"));
    }
    Predicate<State> told = s -> s.is(done, i) || s.is(nudged, i);
    return List.of(
        vars.step(i, look, park).when(told.negate()),
        vars.step(i, look, lock).when(told).then(s -> stopWaiting(s, i)),
        vars.step(i, look, lock)
            .labelled("giveUp")
            .when(told.negate())
            .then(s -> s.set(op, i, WITHDRAW)),
        vars.step(i, park, look).labelled("spurious"));
  }

  /** A waiting form joins the line in the turn in which it first serves it. */
  private State begin(State s, int i, int purpose, Fault fault) {
    boolean joins = purpose == WAIT && guarded(i);
    State begun = joins ? line.add(s, i, sideOf(i)).set(op, i, SERVE) : s.set(op, i, purpose);
    State served = serve(begun, i, fault);
    // With nobody in line, the first thing that others could notice is the call itself.
    return served.at(i, own) && line.first(s, sideOf(i)) == 0 ? ownCall(served, i) : served;
  }

  /** Tries the ring for the first in line. */
  private State serve(State s, int i, Fault fault) {
    int first = line.first(s, sideOf(i));
    return first != 0 && ready(s, i)
        ? s.set(target, i, first).goTo(i, possible(s, i) ? access : finish)
        : endServing(s, i, fault);
  }

  /** Moves a settled request from the line to the chain. A thread need not wake itself. */
  private State link(State s, int i) {
    int served = s.get(target, i);
    int leader = chain.last(s, sideOf(i));
    State linked =
        leader == 0 ? s.set(head, i, served == i ? 0 : served) : s.set(follower, leader, served);
    return chain.add(line.remove(linked, served, sideOf(i)), served, sideOf(i)).set(target, i, 0);
  }

  private State markOne(State s, int i, Fault fault) {
    int j = fault == Fault.OLDEST_FIRST ? chain.first(s, sideOf(i)) : chain.last(s, sideOf(i));
    return j == 0 ? s : chain.remove(s, j, sideOf(i)).set(done, j, true).set(nudged, j, false);
  }

  /** What is left of a turn. A close or a drain wakes the chain first, with the lock held. */
  private State endServing(State s, int i, Fault fault) {
    int purpose = s.get(op, i);
    if (chain.first(s, sideOf(i)) != 0) {
      return s.goTo(i, mark);
    } else if (s.get(head, i) != 0 && (purpose == CLOSE || purpose == DRAIN)) {
      return s.goTo(i, wakeEarly);
    }
    boolean emptied = line.first(s, sideOf(i)) == 0;
    return switch (purpose) {
      case SERVE, WITHDRAW -> unlock(s, i);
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
      return unlock(s.set(closed, true), i);
    } else if (ready(s, i)) {
      return possible(s, i) ? s.goTo(i, access) : settle(s, i);
    }
    return s.get(op, i) == WAIT ? s.goTo(i, await) : unlock(s, i);
  }

  private State unlock(State s, int i) {
    return s.goTo(i, s.get(head, i) == 0 ? readFirst : wakeServed);
  }

  private State stopWaiting(State s, int i) {
    return s.is(done, i) ? answer(s, i) : s.set(nudged, i, false);
  }

  private static State wake(State s, int j) {
    return j != 0 && s.at(j, park) ? s.goTo(j, look) : s;
  }

  private State answer(State s, int i) {
    return wake(s, s.get(follower, i))
        .set(follower, i, 0)
        .set(op, i, 0)
        .set(moved, i, 0)
        .set(done, i, false)
        .goTo(i, idle);
  }

  private State wakeHead(State s, int i) {
    return wake(s, s.get(head, i)).set(head, i, 0);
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

  private State findFirst(State s, int i, boolean waking) {
    IntPredicate side = s.get(op, i) == TELL_SENDERS ? sideOf(i) : sideOf(i).negate();
    int first = waking ? line.first(s, side) : 0;
    return first == 0 ? afterNudging(s, i) : s.set(target, i, first);
  }

  private State afterNudging(State s, int i) {
    return switch (s.get(op, i)) {
      case CLOSE -> s.set(op, i, TELL_SENDERS).goTo(i, readFirst);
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
        .actions(vars.each(i -> Parking.join(List.of(call(i, fault), blocked(i)))));
  }

  /** Any thread may stop between calls. Strong fairness stands for the lock's order of arrival. */
  private Spec<State> fair(Spec<State> spec) {
    Spec<State> fair = spec.fairProcessesExcept("call", "close", "drain", "giveUp", "spurious");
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
    Predicate<State> owed = s -> s.at(i, park, await) && (s.is(done, i) || ready(s, i));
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
    Spec<State> spec = m.spec(Fault.NONE);
    return m.define(spec, 1)
        .spec("FairSpec", m.fair(spec))
        .spec("EagerSpec", m.fair(spec).stronglyFair("call(" + m.threads + ")"))
        // These four are broken on purpose.
        .spec("NoLockSpec", m.spec(Fault.NO_LOCK))
        .spec("NoWakeSpec", m.fair(m.spec(Fault.NO_WAKE)))
        .spec("OldestFirstSpec", m.fair(m.spec(Fault.OLDEST_FIRST)))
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
