package io.bchan.specs;

import static io.bchan.specs.LockFreeLineSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.stream.Stream;

/**
 * A model of the waiting of one side of LockFreeChannels, written from the code and not checked
 * against it. The channel is reduced to a count of items, messages or room, each of which lets one
 * waiter go on. The first processes wait once each, and each of the others adds L items, or closes.
 * A running thread may take an item at any time.
 *
 * <p>Where the class gives each stamp and each round a new number, a ringer here has a flag that
 * the next store clears.
 */
final class LockFreeLineSpec {
  enum At {
    idle,
    look,
    enter,
    stamp,
    park,
    attempt,
    leave,
    restamp,
    ring,
    scan,
    decide,
    call,
    unpark,
    mark,
    wakeAll,
    done
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    NO_PASSING_ON,
    BLIND_CLEARING,
    NO_HELPING
  }

  private static final int AWAKE = 0;
  private static final int ASLEEP = 1;
  private static final int CALLED = 2;
  private static final int WOKEN = 3;

  private final int waiters;
  private final int threads;
  private final int length;
  private final int mostWoken;
  private final Variables vars;
  private final Var.Int items;
  private final Var.Flag ended;
  private final Var.Flag wanted;
  private final Var.Int tickets;
  private final Var.Int added;
  private final Var.Int seat;
  private final Var.Int ticket;
  private final Var.Flag permit;

  // A ringer's locals: the seat that it is at, what it has found, and what is still as it was seen.
  private final Var.Int next;
  private final Var.Int oldest;
  private final Var.Int woken;
  private final Var.Int target;
  private final Var.Flag sameStamp;
  private final Var.Set sameRound;

  private LockFreeLineSpec(Parameters parameters) {
    waiters = parameters.number("Waiters", 1, 8);
    threads = waiters + parameters.number("Ringers", 1, 8);
    length = parameters.number("L", 1, 100);
    mostWoken = parameters.number("MostWoken", 1, 8);
    vars = new Variables(1, threads, At.values());
    items = vars.scalar("items", 0, threads * length);
    ended = vars.flag("ended");
    wanted = vars.flag("wanted");
    tickets = vars.scalar("tickets", 0, waiters);
    added = vars.ints("added", 0, length);
    seat = vars.ints("seat", AWAKE, WOKEN);
    ticket = vars.ints("ticket", 0, waiters);
    permit = vars.flags("permit");
    next = vars.ints("next", 0, waiters + 1);
    oldest = vars.ints("oldest", 0, waiters);
    woken = vars.ints("woken", 0, waiters);
    target = vars.ints("target", 0, waiters);
    sameStamp = vars.flags("sameStamp");
    sameRound = vars.sets("sameRound");
  }

  private List<Action<State>> waiter(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, look).labelled("wait"),
        vars.branch(i, look, s -> canGoOn(s, 1) ? attempt : enter),
        vars.step(i, enter, leave).labelled("giveUp"),
        vars.step(i, enter, stamp)
            .then(s -> s.get(seat, i) == ASLEEP ? s.goTo(i, park) : beginRound(s, i)),
        vars.step(i, stamp, look).then(this::newStamp),
        vars.step(i, park, look).when(s -> s.is(permit, i)).then(s -> s.set(permit, i, false)),
        vars.step(i, park, look).labelled("spurious"),
        vars.step(i, attempt, leave)
            .then(s -> s.get(items) > 0 ? add(s, -1) : s.is(ended) ? s : s.goTo(i, look)),
        vars.step(i, leave, restamp)
            .then(s -> s.get(ticket, i) == 0 || fault == Fault.NO_PASSING_ON ? s.goTo(i, done) : s)
            .then(s -> newRound(s, i).set(seat, i, AWAKE).set(permit, i, false)),
        vars.step(i, restamp, ring).then(this::newStamp));
  }

  private State beginRound(State s, int i) {
    int number = s.get(tickets) + 1;
    State ticketed = s.get(ticket, i) == 0 ? s.set(tickets, number).set(ticket, i, number) : s;
    return newRound(ticketed, i).set(seat, i, ASLEEP);
  }

  private State newRound(State s, int i) {
    State t = s;
    for (int j = 1; j <= threads; j++) {
      t = t.remove(sameRound, j, i);
    }
    return t;
  }

  private State newStamp(State s) {
    State t = s.set(wanted, true);
    for (int j = 1; j <= threads; j++) {
      t = t.set(sameStamp, j, false);
    }
    return t;
  }

  private List<Action<State>> changer(int i) {
    return List.of(
        vars.step(i, idle, ring)
            .labelled("add")
            .when(s -> s.get(added, i) < length && !s.is(ended))
            .then(s -> add(s, 1).set(added, i, s.get(added, i) + 1)),
        vars.step(i, idle, wakeAll)
            .labelled("close")
            .when(s -> !s.is(ended))
            .then(s -> s.set(ended, true).set(next, i, 1)),
        vars.step(i, wakeAll, wakeAll)
            .then(s -> wake(s, s.get(next, i)))
            .then(s -> s.get(next, i) == waiters ? over(s, i) : onward(s, i)));
  }

  private List<Action<State>> ringer(int i, Fault fault) {
    return List.of(
        vars.step(i, ring, scan)
            .then(s -> s.is(wanted) ? s.set(sameStamp, i, true).set(next, i, 1) : over(s, i)),
        vars.step(i, scan, scan).then(s -> scanSeat(s, i, s.get(next, i), fault)),
        vars.step(i, decide, call).then(s -> choose(s, i, fault)),
        vars.step(i, call, unpark).then(s -> callOldest(s, i, s.get(oldest, i))),
        vars.step(i, unpark, mark).then(s -> wake(s, s.get(target, i))),
        vars.step(i, mark, scan).then(s -> markWoken(s, i, s.get(target, i))));
  }

  private State scanSeat(State s, int i, int j, Fault fault) {
    int kind = s.get(seat, j);
    State t = kind > ASLEEP ? s.set(woken, i, s.get(woken, i) + 1) : s;
    if (kind == CALLED && fault != Fault.NO_HELPING) {
      return t.set(target, i, j).add(sameRound, i, j).goTo(i, unpark);
    }
    int best = s.get(oldest, i);
    if (kind == ASLEEP && (best == 0 || s.get(ticket, j) < s.get(ticket, best))) {
      t = (best == 0 ? t : t.remove(sameRound, i, best)).set(oldest, i, j).add(sameRound, i, j);
    }
    return afterSeat(t, i);
  }

  private State afterSeat(State s, int i) {
    return onward(s, i).goTo(i, s.get(next, i) == waiters ? decide : scan);
  }

  private State choose(State s, int i, Fault fault) {
    if (s.get(oldest, i) == 0 || s.get(woken, i) >= mostWoken) {
      boolean clears = s.is(sameStamp, i) || fault == Fault.BLIND_CLEARING;
      return over(clears ? s.set(wanted, false) : s, i);
    }
    return canGoOn(s, s.get(woken, i) + 1) ? s : over(s, i);
  }

  private State callOldest(State s, int i, int j) {
    return s.has(sameRound, i, j) && s.get(seat, j) == ASLEEP
        ? s.set(seat, j, CALLED).set(target, i, j)
        : forget(s, i).goTo(i, ring);
  }

  private State markWoken(State s, int i, int j) {
    State t = s.has(sameRound, i, j) ? s.set(seat, j, WOKEN) : s;
    t = t.set(target, i, 0).remove(sameRound, i, j);
    return s.get(next, i) > waiters ? forget(t, i).goTo(i, ring) : afterSeat(t, i);
  }

  private State wake(State s, int j) {
    return s.at(j, look, enter, stamp, park) ? s.set(permit, j, true) : s;
  }

  private State onward(State s, int i) {
    return s.set(next, i, s.get(next, i) + 1);
  }

  private State over(State s, int i) {
    return forget(s, i).goTo(i, i <= waiters ? done : idle);
  }

  private State forget(State s, int i) {
    State t = s.get(oldest, i) == 0 ? s : s.remove(sameRound, i, s.get(oldest, i));
    return t.set(next, i, 0).set(oldest, i, 0).set(woken, i, 0).set(sameStamp, i, false);
  }

  private State add(State s, int amount) {
    return s.set(items, s.get(items) + amount);
  }

  private boolean canGoOn(State s, int count) {
    return s.is(ended) || s.get(items) >= count;
  }

  private boolean nobodyWaitsInVain(State s) {
    return !canGoOn(s, 1) || vars.all(i -> !s.at(i, look, enter, stamp, park, attempt));
  }

  /** NoLostWakeUp as an invariant: once every thread is at rest, none is parked in vain. */
  private boolean nobodyIsForgotten(State s) {
    return nobodyWaitsInVain(s)
        || vars.any(i -> s.at(i, park) ? s.is(permit, i) : !s.at(i, idle, done));
  }

  private Spec<State> spec(Fault fault) {
    return Spec.of("LockFreeLine", vars.initial())
        .actions(vars.each(i -> i <= waiters ? waiter(i, fault) : changer(i)))
        .actions(vars.each(i -> ringer(i, fault)))
        .action("overtake", s -> s.get(items) > 0, s -> add(s, -1));
  }

  /** Fair to each process, apart from its choices; and not at all to the one that may stop. */
  private Spec<State> fair(Fault fault, int stops) {
    Spec<State> spec = spec(fault);
    Stream<String> ofStopped =
        spec.actions().stream().filter(a -> a.process().orElse(-1) == stops).map(Action::name);
    Stream<String> choices = Stream.of("wait", "giveUp", "spurious", "add", "close");
    return spec.fairProcessesExcept(Stream.concat(choices, ofStopped).toArray(String[]::new));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeLineSpec m = new LockFreeLineSpec(parameters);
    return new Definitions<>(m.spec(Fault.NONE))
        .spec("FairSpec", m.fair(Fault.NONE, 0))
        .spec("StoppedRingerSpec", m.fair(Fault.NONE, m.threads))
        .spec("NoPassingOnSpec", m.fair(Fault.NO_PASSING_ON, 0))
        .spec("BlindClearingSpec", m.fair(Fault.BLIND_CLEARING, 0))
        .spec("NoHelpingSpec", m.fair(Fault.NO_HELPING, m.threads))
        .predicate("TypeOK", m.vars::typeOk)
        .predicate("NobodyIsForgotten", m::nobodyIsForgotten)
        .leadsTo("NoLostWakeUp", s -> true, m::nobodyWaitsInVain)
        .leadsTo("RingServes", s -> s.at(m.waiters + 1, ring), m::nobodyWaitsInVain);
  }
}
