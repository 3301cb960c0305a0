package io.bchan.specs;

import static io.bchan.specs.SelectSpec.At.*;
import static io.bchan.specs.WaitQueue.ALL;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A model of Select, written from its code and not checked against it. It has selects on two
 * channels, each reduced to a count of items: messages or room. Each of the first processes selects
 * once on both. The others are plain waiters, on channels 1, 2, 1 and so on. The last two each add
 * L items to a channel, or close it. A running thread may take an item at any time.
 *
 * <p>A waiter's steps are on one channel each, always in the same order, so turns are left out. A
 * signal is one step here, and a close leaves the nodes in the queue; LockFreeLine has the parts of
 * both.
 */
final class SelectSpec {
  enum At {
    idle,
    attempt,
    skip,
    look,
    register,
    park,
    leave,
    pass,
    signal,
    done
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    NO_PASSING_ON,
    NO_SECOND_LOOK
  }

  private static final int CHANNELS = 2;

  private static final int FREE = 0;
  private static final int REGISTERED = 1;
  private static final int SIGNALLED = 2;

  /** The select has given the channel up for closed. */
  private static final int SPENT = 3;

  private final int selects;
  private final int waiters;
  private final int length;

  /** False in a broken form, which goes on to the next clause after one has succeeded. */
  private final boolean stops;

  private final Variables vars;

  // By channel, from 0.
  private final Var.Int items;
  private final Var.Int ended;
  private final Var.Int added;
  private final List<Var.Int> node = new ArrayList<>();
  private final List<WaitQueue> queue = new ArrayList<>();

  // A waiter's: the channel that it is at, and whether this look follows its registering.
  private final Var.Int clause;
  private final Var.Flag secondLook;
  private final Var.Flag permit;
  private final Var.Int moved;

  private SelectSpec(Parameters parameters) {
    selects = parameters.number("Selects", 1, 6);
    waiters = selects + parameters.number("Plain", 0, 6);
    length = parameters.number("L", 1, 100);
    stops = parameters.flag("Stops");
    vars = new Variables(1, waiters + CHANNELS, At.values());
    items = vars.array("items", CHANNELS, 0, length);
    ended = vars.array("ended", CHANNELS, 0, 1);
    added = vars.array("added", CHANNELS, 0, length);
    for (int k = 0; k < CHANNELS; k++) {
      node.add(vars.ints("node" + k, FREE, SPENT));
      queue.add(new WaitQueue(vars, "position" + k, waiters));
    }
    clause = vars.ints("clause", 0, CHANNELS - 1);
    secondLook = vars.flags("secondLook");
    permit = vars.flags("permit");
    moved = vars.ints("moved", 0, CHANNELS);
  }

  private List<Action<State>> waiter(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, look).labelled("wait"),
        vars.step(i, look, look).then(s -> lookAt(s, i)),
        vars.step(i, register, register).then(s -> registerWith(s, i, fault)),
        vars.step(i, park, look).when(s -> s.is(permit, i)).then(s -> s.set(permit, i, false)),
        vars.step(i, park, look).labelled("spurious"),
        vars.step(i, park, leave).labelled("giveUp"),
        vars.step(i, attempt, attempt).then(s -> tryClause(s, i)),
        vars.step(i, skip, attempt).then(s -> afterTry(signalOldest(s, k(s, i)), i)),
        vars.step(i, leave, pass).then(s -> withdraw(s, i, fault)),
        vars.step(i, pass, leave).then(s -> afterLeaving(signalOldest(s, k(s, i)), i)));
  }

  private State lookAt(State s, int i) {
    State t =
        isReady(s, i, k(s, i))
            ? begin(s, i, attempt)
            : next(s, i, look, s.is(secondLook, i) ? park : register);
    return t.at(i, look) ? t : t.set(secondLook, i, false);
  }

  private State registerWith(State s, int i, Fault fault) {
    int k = k(s, i);
    State t = isLive(s, i, k) ? join(s, i, k).set(node.get(k), i, REGISTERED) : s;
    t = next(t, i, register, fault == Fault.NO_SECOND_LOOK ? park : look);
    return t.set(secondLook, i, t.at(i, look));
  }

  /** A waiter that registers again keeps its position. */
  private State join(State s, int i, int k) {
    return queue.get(k).holds(s, i) ? s : queue.get(k).add(s, i, ALL);
  }

  private State tryClause(State s, int i) {
    int k = k(s, i);
    if (!isReady(s, i, k)) {
      return afterTry(s, i);
    }
    if (s.get(items, k) == 0) {
      return queue.get(k).remove(s, i, ALL).set(node.get(k), i, SPENT).goTo(i, skip);
    }
    State t = add(s, k, -1).set(moved, i, s.get(moved, i) + 1);
    return stops ? begin(t, i, leave) : next(t, i, attempt, leave);
  }

  private State afterTry(State s, int i) {
    boolean anyLeft = anyChannel(k -> isLive(s, i, k));
    return next(s, i, attempt, anyLeft && s.get(moved, i) == 0 ? look : leave);
  }

  private State withdraw(State s, int i, Fault fault) {
    int k = k(s, i);
    State t = queue.get(k).remove(s, i, ALL).set(node.get(k), i, FREE);
    return queue.get(k).holds(s, i) && fault != Fault.NO_PASSING_ON ? t : afterLeaving(t, i);
  }

  private State afterLeaving(State s, int i) {
    return next(s.set(permit, i, false), i, leave, done);
  }

  private List<Action<State>> changer(int i, int k) {
    return List.of(
        vars.step(i, idle, signal)
            .labelled("add")
            .when(s -> s.get(added, k) < length && s.get(ended, k) == 0)
            .then(s -> add(s, k, 1).set(added, k, s.get(added, k) + 1)),
        vars.step(i, idle, signal)
            .labelled("close")
            .when(s -> s.get(ended, k) == 0)
            .then(s -> s.set(ended, k, 1)),
        vars.step(i, signal, idle)
            .then(s -> s.get(ended, k) == 1 ? signalAll(s, k) : signalOldest(s, k)),
        vars.step(i, idle, idle)
            .labelled("overtake")
            .when(s -> s.get(items, k) > 0)
            .then(s -> add(s, k, -1)));
  }

  private State signalOldest(State s, int k) {
    int oldest = queue.get(k).first(s, ALL);
    return oldest != 0 && has(s, k) ? signalNode(s, oldest, k) : s;
  }

  private State signalAll(State s, int k) {
    State t = s;
    for (int j = 1; j <= waiters; j++) {
      t = signalNode(t, j, k);
    }
    return t;
  }

  private State signalNode(State s, int j, int k) {
    return nodeOf(s, j, k) == REGISTERED
        ? s.set(node.get(k), j, SIGNALLED).set(permit, j, true)
        : s;
  }

  private int k(State s, int i) {
    return s.get(clause, i);
  }

  private int nodeOf(State s, int i, int k) {
    return s.get(node.get(k), i);
  }

  /** Stays at one label for the next channel, or after the last goes on to the other. */
  private State next(State s, int i, At more, At afterLast) {
    int k = k(s, i) + 1;
    return k < CHANNELS ? s.set(clause, i, k).goTo(i, more) : begin(s, i, afterLast);
  }

  private State begin(State s, int i, At label) {
    return s.set(clause, i, 0).goTo(i, label);
  }

  private State add(State s, int k, int amount) {
    return s.set(items, k, s.get(items, k) + amount);
  }

  private boolean has(State s, int k) {
    return s.get(ended, k) == 1 || s.get(items, k) > 0;
  }

  private boolean isLive(State s, int i, int k) {
    return (i <= selects || (i - selects - 1) % CHANNELS == k) && nodeOf(s, i, k) != SPENT;
  }

  private boolean isReady(State s, int i, int k) {
    return isLive(s, i, k) && has(s, k);
  }

  private static boolean anyChannel(IntPredicate test) {
    return test.test(0) || test.test(1);
  }

  private boolean nobodyWaitsInVain(State s) {
    return vars.all(
        i -> !s.at(i, look, register, park, attempt) || !anyChannel(k -> isReady(s, i, k)));
  }

  /** NoLostWakeUp as an invariant: once every thread is at rest, none is parked in vain. */
  private boolean nobodyIsForgotten(State s) {
    return nobodyWaitsInVain(s)
        || vars.any(i -> s.at(i, park) ? s.is(permit, i) : !s.at(i, idle, done));
  }

  private Spec<State> spec(Fault fault) {
    return Spec.of("Select", vars.initial())
        .actions(vars.each(i -> i <= waiters ? waiter(i, fault) : changer(i, i - waiters - 1)));
  }

  private Spec<State> fair(Fault fault) {
    return spec(fault)
        .fairProcessesExcept("wait", "giveUp", "spurious", "add", "close", "overtake");
  }

  static Definitions<State> define(Parameters parameters) {
    SelectSpec m = new SelectSpec(parameters);
    return new Definitions<>(m.spec(Fault.NONE))
        .spec("FairSpec", m.fair(Fault.NONE))
        .spec("NoPassingOnSpec", m.fair(Fault.NO_PASSING_ON))
        .spec("NoSecondLookSpec", m.fair(Fault.NO_SECOND_LOOK))
        .predicate("TypeOK", m.vars::typeOk)
        .predicate("AtMostOne", s -> m.vars.all(i -> s.get(m.moved, i) <= 1))
        .predicate(
            "NothingRegistered",
            s -> m.vars.all(i -> !s.at(i, done) || !anyChannel(k -> m.nodeOf(s, i, k) != FREE)))
        .predicate("NobodyIsForgotten", m::nobodyIsForgotten)
        .leadsTo("NoLostWakeUp", s -> true, m::nobodyWaitsInVain);
  }
}
