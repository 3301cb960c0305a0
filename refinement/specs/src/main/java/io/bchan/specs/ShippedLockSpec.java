package io.bchan.specs;

import static io.bchan.specs.ShippedLockSpec.At.*;
import static io.bchan.specs.WaitQueue.ALL;

import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A model of BakeryLock, written from its code and not checked against it: leased participants, the
 * OverflowQueue, scans of those present only, parking and withdrawal. Slots counts the participants
 * beside participant 0. With Slots=0 there are no leases, and each thread has its own. The
 * variables flag, num and leased are indexed by participant, and the rest by thread. Participant 0
 * has no flag and a standing ticket, so it needs only lone, the thread that has leased it.
 */
final class ShippedLockSpec {
  enum At {
    ncs,
    lease,
    overflow,
    lookFirst,
    parkFirst,
    quit,
    e1,
    e2,
    scan,
    e3,
    e4,
    leaveOverflow,
    begin,
    look,
    w1,
    w2,
    notReady,
    register,
    park,
    cs,
    withdraw,
    release,
    findNext,
    wakeNext,
    findOldest,
    wakeOldest
  }

  // A flag's count is unbounded, so a waiter at w1 keeps only what it would learn from it.
  private static final int SEEN_UP = 1;
  private static final int CHANGED = 2;
  private static final int BEHIND_LONE = 3;

  private final int threads;
  private final int slots;
  private final boolean explicit;
  private final int maxNum;
  private final boolean flags;
  private final Variables vars;
  private final Var.Flag leased;
  private final Var.Flag flag;
  private final Var.Int num;
  private final Var.Int lone;
  private final Var.Int oldest;
  private final Var.Int slot;
  private final Var.Set unchecked;
  private final Var.Set present;
  private final Var.Int max;
  private final Var.Int nxt;
  private final Var.Int watch;
  private final Var.Flag atW2;
  private final Var.Flag armed;
  private final WaitQueue overflowQueue;
  private final Parking parking;

  private ShippedLockSpec(Parameters parameters) {
    threads = parameters.number("Threads", 1, 15);
    explicit = parameters.number("Slots", 0, 32) == 0;
    slots = explicit ? threads : Math.min(threads, parameters.number("Slots", 0, 32));
    maxNum = parameters.number("MaxNum", 1, 32_000);
    flags = parameters.flag("Flags");
    vars = new Variables(1, threads, At.values());
    leased = vars.flags("leased");
    flag = vars.flags("flag");
    num = vars.ints("num", 0, maxNum);
    lone = vars.scalar("lone", 0, threads);
    oldest = vars.ints("oldest", 0, threads);
    slot = vars.ints("slot", 0, slots);
    unchecked = vars.sets("unchecked");
    present = vars.sets("present");
    max = vars.ints("max", 0, maxNum);
    nxt = vars.ints("nxt", 0, slots);
    watch = vars.ints("watch", 0, BEHIND_LONE);
    atW2 = vars.flags("atW2");
    armed = vars.flags("armed");
    overflowQueue = new WaitQueue(vars, "position", threads);
    parking = new Parking(vars);
  }

  /**
   * A newcomer reads the overflow queue and then makes its cas, so another thread may join between
   * the two. Any thread may join, as one does that loses too many leases.
   */
  private List<Action<State>> leasing(int i) {
    Predicate<State> free = s -> s.get(lone) == 0 && !vars.any(j -> s.is(leased, j));
    return List.of(
        vars.step(i, ncs, lease).then(s -> firstQueued(s) == 0 ? s : join(s, i)),
        vars.step(i, lease, cs).when(free).then(s -> s.set(lone, i)),
        vars.step(i, lease, ncs).labelled("giveUp").when(free.negate()),
        vars.step(i, lease, e1).when(this::vacancy).then(s -> take(s, i)),
        vars.step(i, lease, overflow).then(s -> join(s, i)));
  }

  private State join(State s, int i) {
    return overflowQueue.add(s, i, ALL).goTo(i, overflow);
  }

  /** Whoever leaves the overflow queue signals its oldest, as does whoever ends a lease. */
  private List<Action<State>> overflowing(int i) {
    Predicate<State> ready = s -> firstQueued(s) == i && vacancy(s);
    return List.of(
        vars.step(i, lookFirst, e1).when(ready).then(s -> take(parking.clear(s, i), i)),
        vars.step(i, lookFirst, parkFirst).when(ready.negate()),
        vars.step(i, lookFirst, quit).labelled("giveUp").then(s -> parking.clear(s, i)),
        vars.step(i, quit, findOldest).then(s -> overflowQueue.remove(s, i, ALL)),
        vars.step(i, leaveOverflow, findOldest).then(s -> overflowQueue.remove(s, i, ALL)),
        vars.step(i, findOldest, wakeOldest)
            .then(s -> firstQueued(s) == 0 ? goOn(s, i) : s.set(oldest, i, firstQueued(s))),
        vars.step(i, wakeOldest, ncs)
            .then(
                s ->
                    goOn(vacancy(s) ? parking.clear(s, s.get(oldest, i)) : s, i)
                        .set(oldest, i, 0)));
  }

  private List<Action<State>> doorway(int i, boolean counting) {
    return List.of(
        vars.step(i, e1, e2).then(s -> s.set(flag, s.get(slot, i), flags)),
        vars.step(i, e2, scan)
            .then(s -> orElse(readPresent(s.set(max, i, loneTicket(s)), unchecked, i), i, e3)),
        vars.step(i, scan, scan)
            .then(
                s ->
                    orElse(
                        checked(s.set(max, i, Math.max(s.get(max, i), s.get(num, next(s, i)))), i),
                        i,
                        e3)),
        vars.step(i, e3, e4)
            .when(s -> s.get(max, i) < maxNum)
            .then(s -> s.set(num, s.get(slot, i), s.get(max, i) + 1).set(max, i, 0)),
        vars.branch(i, e4, s -> overflowQueue.holds(s, i) ? leaveOverflow : begin)
            .then(s -> lowerFlag(s, s.get(slot, i), counting)));
  }

  /** A look goes on from where the last one stopped. A park at w1 is timed, and at w2 is not. */
  private List<Action<State>> waiting(int i) {
    return List.of(
        vars.step(i, begin, look).then(s -> readPresent(s, unchecked, i)),
        vars.step(i, look, w1).then(s -> testLone(s, i)),
        vars.step(i, w1, w2).then(s -> testFlag(s, i)),
        vars.step(i, w2, w1).then(s -> testTicket(s, i)),
        vars.step(i, notReady, look).when(s -> !s.is(armed, i)),
        vars.step(i, notReady, register)
            .when(s -> !s.is(armed, i))
            .then(s -> s.set(armed, i, true)),
        vars.step(i, notReady, park).when(s -> s.is(armed, i)),
        // This only makes up for errors, so no fairness rests on it.
        vars.step(i, notReady, park)
            .labelled("wakeLowest")
            .when(s -> s.is(armed, i))
            .then(s -> wake(s, j -> j != i && holdsLowest(s, j))),
        vars.step(i, notReady, withdraw).labelled("giveUp").then(s -> stopWaiting(s, i)),
        vars.step(i, park, register)
            .labelled("recheck")
            .when(s -> !s.is(atW2, i) && s.get(watch, i) != BEHIND_LONE));
  }

  private List<Action<State>> leaving(int i) {
    return List.of(
        vars.step(i, cs, release).then(s -> s.get(lone) == i ? s : s.set(num, s.get(slot, i), 0)),
        vars.step(i, withdraw, release).then(s -> s.set(num, s.get(slot, i), 0)),
        vars.step(i, release, findNext).then(s -> giveBack(s, i)),
        vars.step(i, findNext, findNext).then(s -> readLowest(s, i)),
        vars.step(i, wakeNext, ncs)
            .then(s -> handedOver(wake(s, j -> s.get(slot, j) == s.get(nxt, i)), i)));
  }

  private List<Action<State>> thread(int i, boolean counting) {
    List<Action<State>> entering =
        explicit
            ? List.of(vars.step(i, ncs, e1).then(s -> s.set(slot, i, i)))
            : Parking.join(
                List.of(
                    leasing(i), overflowing(i), parking.steps(i, overflow, lookFirst, parkFirst)));
    return Parking.join(
        List.of(
            entering,
            doorway(i, counting),
            waiting(i),
            parking.steps(i, register, look, park),
            leaving(i)));
  }

  private boolean vacancy(State s) {
    return lowestFree(s) != 0;
  }

  private int firstQueued(State s) {
    return overflowQueue.first(s, ALL);
  }

  private int loneTicket(State s) {
    return s.get(lone) == 0 ? 0 : 1;
  }

  private int lowestFree(State s) {
    return lowest(j -> !s.is(leased, j));
  }

  private int next(State s, int i) {
    return lowest(j -> s.has(unchecked, i, j));
  }

  private int lowest(IntPredicate wanted) {
    for (int j = 1; j <= slots; j++) {
      if (wanted.test(j)) {
        return j;
      }
    }
    return 0;
  }

  private State take(State s, int i) {
    return s.set(leased, lowestFree(s), true).set(slot, i, lowestFree(s));
  }

  /** If participant 0 is still taken it has the lowest ticket, and its thread needs no waking. */
  private State giveBack(State s, int i) {
    State free = s.get(lone) == i ? s.set(lone, 0) : s.set(leased, s.get(slot, i), false);
    State read = free.get(lone) == 0 ? readPresent(free, unchecked, i) : free;
    State left = read.set(slot, i, 0);
    return left.isEmpty(unchecked, i) ? handedOver(left, i) : left;
  }

  /** A signal to a thread that joins after this step would be a spurious wake-up. */
  private State handedOver(State s, int i) {
    return s.set(nxt, i, 0).set(max, i, 0).goTo(i, firstQueued(s) == 0 ? ncs : findOldest);
  }

  private State goOn(State s, int i) {
    return s.goTo(i, s.get(slot, i) == 0 ? ncs : begin);
  }

  /** Reads the word of leases into a set, leaving out the thread's own slot. */
  private State readPresent(State s, Var.Set into, int i) {
    return assign(s, into, i, j -> j != s.get(slot, i) && (explicit || s.is(leased, j)));
  }

  private State assign(State s, Var.Set set, int i, IntPredicate member) {
    State after = s;
    for (int j = 1; j <= slots; j++) {
      after = member.test(j) ? after.add(set, i, j) : after.remove(set, i, j);
    }
    return after;
  }

  private State checked(State s, int i) {
    return s.remove(unchecked, i, next(s, i));
  }

  /** Goes to the label instead if nobody is left to check. */
  private State orElse(State s, int i, At label) {
    return s.isEmpty(unchecked, i) ? s.goTo(i, label) : s;
  }

  /** Participant 0 comes before any ticket, and once free stays so while another is leased. */
  private State testLone(State s, int i) {
    if (s.get(lone) != 0) {
      return fail(s.set(watch, i, BEHIND_LONE), i);
    }
    State past = s.get(watch, i) == BEHIND_LONE ? s.set(watch, i, 0) : s;
    return checkNext(readPresent(past, present, i), i);
  }

  private State testFlag(State s, int i) {
    if (!s.has(present, i, next(s, i))) {
      return pass(s, i);
    }
    boolean choosing = !s.is(atW2, i) && s.is(flag, next(s, i)) && s.get(watch, i) != CHANGED;
    return choosing ? fail(s.set(watch, i, SEEN_UP), i) : s.set(watch, i, 0);
  }

  private State lowerFlag(State s, int owner, boolean counting) {
    State after = s.set(flag, owner, false);
    for (int j = 1; j <= threads && counting; j++) {
      after =
          s.get(watch, j) == SEEN_UP && next(s, j) == owner ? after.set(watch, j, CHANGED) : after;
    }
    return after;
  }

  private State testTicket(State s, int i) {
    int j = next(s, i);
    int mine = s.get(num, s.get(slot, i));
    int other = s.get(num, j);
    boolean behind = other != 0 && (other < mine || (other == mine && j < s.get(slot, i)));
    return behind ? fail(s.set(atW2, i, true), i) : pass(s, i);
  }

  private State pass(State s, int i) {
    return checkNext(
        checked(s.remove(present, i, next(s, i)), i).set(watch, i, 0).set(atW2, i, false), i);
  }

  private State checkNext(State s, int i) {
    return s.isEmpty(unchecked, i) ? stopWaiting(s, i).goTo(i, cs) : s.goTo(i, w1);
  }

  private State fail(State s, int i) {
    return assign(s, present, i, j -> false).goTo(i, notReady);
  }

  private State stopWaiting(State s, int i) {
    State forgotten = assign(assign(s, present, i, j -> false), unchecked, i, j -> false);
    return parking.clear(forgotten, i).set(watch, i, 0).set(atW2, i, false).set(armed, i, false);
  }

  private State readLowest(State s, int i) {
    int ticket = s.get(num, next(s, i));
    boolean lower = ticket != 0 && (s.get(nxt, i) == 0 || ticket < s.get(max, i));
    State read = checked(lower ? s.set(nxt, i, next(s, i)).set(max, i, ticket) : s, i);
    boolean nobody = read.isEmpty(unchecked, i) && read.get(nxt, i) == 0;
    return nobody ? handedOver(read, i) : orElse(read, i, wakeNext);
  }

  private State wake(State s, IntPredicate whom) {
    State after = s;
    for (int j = 1; j <= threads; j++) {
      after = whom.test(j) ? parking.clear(after, j) : after;
    }
    return after;
  }

  private int ticket(State s, int i) {
    return s.get(lone) == i ? 1 : s.get(slot, i) == 0 ? 0 : s.get(num, s.get(slot, i));
  }

  private boolean holdsLowest(State s, int i) {
    return ticket(s, i) > 0 && vars.all(j -> ticket(s, j) == 0 || ticket(s, j) >= ticket(s, i));
  }

  /** A thread is refused, or withdraws, only while another has the lock. */
  private boolean oneWins(State s, State t, int i) {
    boolean loses = s.at(i, lease, notReady) && t.at(i, ncs, withdraw);
    return !loses || vars.any(j -> s.at(j, cs) || s.get(lone) == j);
  }

  /** Thread i has entered, or has given up. */
  private static boolean settled(State s, int i) {
    return s.at(i, cs, withdraw, quit, ncs);
  }

  private Claim<State> before(int i, int j) {
    Predicate<State> queued =
        s -> overflowQueue.holds(s, i) || s.at(i, begin, look, w1, w2, notReady, register, park);
    return Claim.firstComeFirstServed(
        "thread " + i + " before " + j,
        queued.and(s -> s.at(j, ncs)),
        s -> settled(s, i),
        s -> s.at(j, cs));
  }

  private Claim<State> served(int i) {
    return Claim.leadsTo(
        "thread " + i + " enters or gives up",
        s -> s.at(i, lease, overflow, e1),
        s -> settled(s, i));
  }

  private Spec<State> spec(boolean counting) {
    return Spec.of("ShippedLock", vars.initial())
        .actions(vars.each(i -> thread(i, counting)))
        .drawing(
            s ->
                Pictures.tickets(
                    threads, i -> ticket(s, i), i -> "at " + s.pc(i), i -> s.at(i, cs)));
  }

  private Spec<State> fair(Spec<State> spec, String... alsoUnfair) {
    List<String> unfair = new ArrayList<>(List.of("ncs", "giveUp", "spurious", "wakeLowest"));
    unfair.addAll(List.of(alsoUnfair));
    return spec.fairProcessesExcept(unfair.toArray(String[]::new));
  }

  static Definitions<State> define(Parameters parameters) {
    ShippedLockSpec m = new ShippedLockSpec(parameters);
    Variables vars = m.vars;
    State initial = vars.initial();
    Spec<State> spec = m.spec(true);
    return new Definitions<>(spec)
        .spec("FairSpec", m.fair(spec))
        // These two are broken on purpose.
        .spec("UncountedSpec", m.fair(m.spec(false)))
        .spec("NoRecheckSpec", m.fair(spec, "recheck"))
        .predicate("TypeOK", vars::typeOk)
        .predicate("MutualExclusion", s -> vars.count(i -> s.at(i, cs)) <= 1)
        .predicate("NoLeak", s -> !vars.all(i -> s.at(i, ncs)) || s.equals(initial))
        .predicate("BelowMax", s -> vars.all(j -> s.get(m.num, j) < m.maxNum))
        .predicate("OnlyTries", s -> vars.all(i -> s.at(i, ncs, lease) || s.get(m.lone) == i))
        .everyStep("OneWins", (s, t) -> vars.all(i -> m.oneWins(s, t, i)))
        .all(
            "FCFS",
            () -> vars.each(i -> vars.each(j -> i == j ? List.of() : List.of(m.before(i, j)))))
        .all("StarvationFree", () -> vars.each(i -> List.of(m.served(i))));
  }
}
