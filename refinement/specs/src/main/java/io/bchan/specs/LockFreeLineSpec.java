package io.bchan.specs;

import static io.bchan.specs.LockFreeLineSpec.At.*;
import static io.bchan.specs.WaitQueue.ALL;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model of WaitQueue, WaitNode and Retries on one side of LockFreeChannels, written from the code
 * and not checked against it. The channel is reduced to a count of items, messages or room, each of
 * which lets one waiter go on. The first processes wait once each, and each of the signallers after
 * them adds L items, or closes. A running thread may take an item at any time.
 *
 * <p>What a thread does under the queue's lock is one step. The queue's own needsSignal has none,
 * since it gives up only where the node's could. Every waiter needs one item. A close signals each
 * node before it unlinks it. Its second signal is left out, since no waiter registers and parks
 * after a close.
 */
final class LockFreeLineSpec {
  enum At {
    idle,
    register,
    erase,
    check,
    park,
    recheck,
    unregister,
    attempt,
    leave,
    signal,
    test,
    readTarget,
    readSignaller,
    claim,
    wake,
    unpark,
    mark,
    readSize,
    readOldest,
    unlink,
    done
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    NO_PASSING_ON,
    MARKS_WITHOUT_CAS,
    MARKS_BEFORE_UNPARKING,
    UNLINKS_BEFORE_SIGNALLING
  }

  private static final int SIGNALLED = -1;

  private final int waiters;
  private final int threads;
  private final int length;
  private final Variables vars;
  private final Var.Int items;
  private final Var.Flag ended;
  private final Var.Int added;
  private final WaitQueue queue;
  private final Var.Flag permit;

  /** The node that a waiter has, or that a signaller is reading. Nodes are reused. */
  private final Var.Int node;

  // By node: the registered thread, and 0, the thread that is waking it, or SIGNALLED.
  private final Var.Int target;
  private final Var.Int signaller;

  // A signaller's: the target it read, and how many nodes a close has left.
  private final Var.Int seenTarget;
  private final Var.Int left;

  private LockFreeLineSpec(Parameters parameters) {
    waiters = parameters.number("Waiters", 1, 8);
    threads = waiters + parameters.number("Ringers", 1, 8);
    length = parameters.number("L", 1, 100);
    parameters.number("MostWoken", 1, 8); // Has no effect: a signal wakes one waiter.
    vars = new Variables(1, threads, At.values());
    items = vars.scalar("items", 0, threads * length);
    ended = vars.flag("ended");
    added = vars.ints("added", 0, length);
    queue = new WaitQueue(vars, "position", waiters);
    permit = vars.flags("permit");
    node = vars.ints("node", 0, waiters);
    target = vars.ints("target", 0, waiters);
    signaller = vars.ints("signaller", SIGNALLED, threads);
    seenTarget = vars.ints("seenTarget", 0, waiters);
    left = vars.ints("left", 0, waiters);
  }

  private List<Action<State>> waiter(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, register)
            .labelled("join")
            .then(s -> queue.add(s, i, ALL).set(node, i, spare(s))),
        vars.step(i, register, erase).then(s -> s.set(target, s.get(node, i), i)),
        vars.step(i, register, leave)
            .labelled("giveUp")
            .then(s -> s.set(target, s.get(node, i), 0)),
        vars.step(i, erase, check).then(s -> s.set(signaller, s.get(node, i), 0)),
        vars.branch(i, check, s -> canGoOn(s) ? unregister : park),
        vars.step(i, park, recheck).when(s -> s.is(permit, i)).then(s -> s.set(permit, i, false)),
        vars.step(i, park, recheck).labelled("spurious"),
        vars.branch(i, recheck, s -> canGoOn(s) ? unregister : register),
        vars.step(i, unregister, attempt).then(s -> s.set(target, s.get(node, i), 0)),
        vars.branch(i, attempt, s -> canGoOn(s) ? leave : register)
            .then(s -> s.set(items, Math.max(0, s.get(items) - 1))),
        vars.step(i, leave, fault == Fault.NO_PASSING_ON ? done : signal)
            .then(s -> queue.remove(s, i, ALL).set(node, i, 0).set(permit, i, false)));
  }

  private int spare(State s) {
    IntPredicate inUse = n -> vars.any(j -> s.get(node, j) == n && (waits(s, j) || s.at(j, leave)));
    return IntStream.rangeClosed(1, waiters).filter(inUse.negate()).findFirst().orElseThrow();
  }

  private List<Action<State>> changer(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, signal)
            .labelled("add")
            .when(s -> s.get(added, i) < length && !s.is(ended))
            .then(s -> s.set(items, s.get(items) + 1).set(added, i, s.get(added, i) + 1)),
        vars.step(i, idle, readSize)
            .labelled("close")
            .when(s -> !s.is(ended))
            .then(s -> s.set(ended, true)),
        vars.step(i, readSize, readOldest).then(s -> goOn(s, i, queue.size(s, ALL))),
        vars.step(i, readOldest, readTarget)
            .then(s -> queue.first(s, ALL) == 0 ? goOn(s, i, 0) : s.set(node, i, head(s)))
            .then(s -> fault == Fault.UNLINKS_BEFORE_SIGNALLING ? unlinkIfOldest(s, i) : s),
        vars.step(i, unlink, readOldest)
            .then(s -> goOn(unlinkIfOldest(s, i), i, s.get(left, i) - 1)));
  }

  /** A close goes on to the next node, if it has any left to signal. */
  private State goOn(State s, int i, int nodesLeft) {
    return s.set(node, i, 0).set(left, i, nodesLeft).goTo(i, nodesLeft > 0 ? readOldest : idle);
  }

  private State unlinkIfOldest(State s, int i) {
    boolean oldest = head(s) != 0 && head(s) == s.get(node, i);
    return oldest ? queue.remove(s, queue.first(s, ALL), ALL) : s;
  }

  /** Returns the oldest node, or 0 if the queue is empty. */
  private int head(State s) {
    int first = queue.first(s, ALL);
    return first == 0 ? 0 : s.get(node, first);
  }

  private List<Action<State>> signalling(int i, Fault fault) {
    int name = fault == Fault.MARKS_BEFORE_UNPARKING ? SIGNALLED : i;
    return List.of(
        vars.step(i, signal, test).then(s -> head(s) == 0 ? end(s, i) : s.set(node, i, head(s))),
        vars.step(i, test, readTarget).then(s -> canGoOn(s) ? s : end(s, i)),
        vars.step(i, readTarget, readSignaller)
            .then(s -> s.get(target, s.get(node, i)) == 0 ? end(s, i) : s),
        vars.step(i, readSignaller, claim)
            .then(s -> s.get(signaller, s.get(node, i)) == SIGNALLED ? end(s, i) : s),
        vars.step(i, claim, wake).then(s -> s.set(signaller, s.get(node, i), name)),
        vars.branch(i, wake, s -> s.get(target, s.get(node, i)) == 0 ? mark : unpark)
            .then(s -> s.set(seenTarget, i, s.get(target, s.get(node, i)))),
        vars.step(i, unpark, mark)
            .then(s -> s.set(permit, s.get(seenTarget, i), waits(s, s.get(seenTarget, i))))
            .then(s -> s.set(seenTarget, i, 0)),
        vars.step(i, mark, idle).then(s -> end(markSignalled(s, i, fault), i)));
  }

  /** The cas fails if the waiter has registered again, or another signaller has taken over. */
  private State markSignalled(State s, int i, Fault fault) {
    int n = s.get(node, i);
    boolean marks = s.get(signaller, n) == i || fault == Fault.MARKS_WITHOUT_CAS;
    return marks ? s.set(signaller, n, SIGNALLED) : s;
  }

  /** Ends the signal to one node. */
  private State end(State s, int i) {
    return s.get(left, i) > 0
        ? s.goTo(i, unlink)
        : s.set(node, i, 0).goTo(i, i <= waiters ? done : idle);
  }

  private boolean canGoOn(State s) {
    return s.is(ended) || s.get(items) > 0;
  }

  private static boolean waits(State s, int i) {
    return s.at(i, register, erase, check, park, recheck, unregister, attempt);
  }

  private boolean nobodyWaitsInVain(State s) {
    return !canGoOn(s) || !vars.any(i -> waits(s, i));
  }

  /** NoLostWakeUp as an invariant: once every thread is at rest, none is parked in vain. */
  private boolean nobodyIsForgotten(State s) {
    return nobodyWaitsInVain(s)
        || vars.any(i -> s.at(i, park) ? s.is(permit, i) : !s.at(i, idle, done));
  }

  private Spec<State> spec(Fault fault) {
    State initial = vars.initial();
    for (int n = 1; n <= threads; n++) {
      initial = initial.set(signaller, n, 0);
    }
    return Spec.of("LockFreeLine", initial)
        .actions(vars.each(i -> i <= waiters ? waiter(i, fault) : changer(i, fault)))
        .actions(vars.each(i -> signalling(i, fault)))
        .action("overtake", s -> s.get(items) > 0, s -> s.set(items, s.get(items) - 1));
  }

  /** Fair to each process, apart from its choices; and not at all to the one that may stop. */
  private Spec<State> fair(Fault fault, int stops) {
    Spec<State> spec = spec(fault);
    Stream<String> ofStopped =
        spec.actions().stream().filter(a -> a.process().orElse(-1) == stops).map(Action::name);
    Stream<String> choices = Stream.of("join", "giveUp", "spurious", "add", "close");
    return spec.fairProcessesExcept(Stream.concat(choices, ofStopped).toArray(String[]::new));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeLineSpec m = new LockFreeLineSpec(parameters);
    return new Definitions<>(m.spec(Fault.NONE))
        .spec("FairSpec", m.fair(Fault.NONE, 0))
        .spec("StoppedRingerSpec", m.fair(Fault.NONE, m.threads))
        .spec("NoPassingOnSpec", m.fair(Fault.NO_PASSING_ON, 0))
        .spec("BlindClearingSpec", m.fair(Fault.MARKS_WITHOUT_CAS, 0))
        .spec("NoHelpingSpec", m.fair(Fault.MARKS_BEFORE_UNPARKING, m.threads))
        .spec("EarlyUnlinkSpec", m.fair(Fault.UNLINKS_BEFORE_SIGNALLING, m.threads))
        .predicate("TypeOK", m.vars::typeOk)
        .predicate("NobodyIsForgotten", m::nobodyIsForgotten)
        .leadsTo("NoLostWakeUp", s -> true, m::nobodyWaitsInVain)
        .leadsTo("RingServes", s -> s.at(m.waiters + 1, signal), m::nobodyWaitsInVain);
  }
}
