package io.bchan.specs;

import static io.bchan.specs.FileBakerySpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import io.vavr.collection.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * A model of FileBakeryLock: the bakery among N processes that may withdraw, or die at any step.
 * Each has a flag, a ticket and a tenure in the file. A holder makes its tenure the greatest, and
 * keeps it odd until it unlocks. MaxTenure=0 leaves the tenures out.
 *
 * <p>With Disk=FALSE the words are atomic, and a waiter clears those of a dead process. With
 * Disk=TRUE they are safe registers, and stay as they are until their process is opened again. That
 * process is assumed to know whether its tenure is torn.
 */
final class FileBakerySpec {
  enum At {
    ncs,
    raise,
    scan,
    choose,
    lower,
    seeFlag,
    seeTicket,
    clearFlag,
    clearTicket,
    look,
    mark,
    cs,
    unmark,
    exit,
    dead,
    survey,
    repair,
    reset
  }

  private enum Form {
    PLAIN,
    /** Withdrawals never end, so a waiter may find a flag raised at every look. */
    RESTLESS,
    /** The same, but each raising has its own value, so a waiter can tell that one is over. */
    COUNTED,
    /** No flag is raised. */
    FLAGLESS,
    /** A write of the flag or the ticket garbles both. */
    ONE_BLOCK,
    /** A prober does not keep a new owner out of the slot. */
    UNGUARDED,
    /** Nobody probes. */
    NO_PROBE,
    /** A new owner sets its tenure to 0. */
    FORGETFUL,
    /** A torn tenure is left as it is. */
    NO_REPAIR,
    /** The ticket is cleared before a torn tenure is repaired. */
    LATE_REPAIR
  }

  /** On the disk a write first leaves this in its word, and a read of it may return anything. */
  private static final int TORN = -1;

  private final Form form;
  private final List<Integer> procs;
  private final int maxNum;
  private final int maxTenure;
  private final boolean disk;
  private final Variables vars;

  // The file.
  private final Var.Int flag;
  private final Var.Int ticket;
  private final Var.Int tenure;

  // A process's own: whom it has yet to read, the greatest value so far, and whom it waits for.
  private final Var.Set todo;
  private final Var.Int max;
  private final Var.Int nxt;

  /** History: those that were waiting when i began, and have not entered, withdrawn or died. */
  private final Var.Set ahead;

  /** History: the last that began to write an odd tenure died before it had written the even. */
  private final Var.Flag abandoned;

  /** Nobody dies or withdraws once this is set. */
  private final Var.Flag calm;

  private FileBakerySpec(Parameters parameters, Form form) {
    this.form = form;
    procs = List.rangeClosed(1, parameters.number("N", 2, 15));
    maxNum = parameters.number("MaxNum", 1, 1000);
    maxTenure = parameters.number("MaxTenure", 0, 1000);
    disk = parameters.flag("Disk");
    vars = new Variables(1, procs.size(), At.values());
    flag = vars.ints("flag", TORN, 1);
    ticket = vars.ints("ticket", TORN, maxNum);
    tenure = vars.ints("tenure", TORN, maxTenure);
    todo = vars.sets("todo");
    max = vars.ints("max", 0, Math.max(maxNum, maxTenure));
    nxt = vars.ints("nxt", 0, procs.size());
    ahead = vars.sets("ahead");
    abandoned = vars.flag("abandoned");
    calm = vars.flag("calm");
  }

  private List<Action<State>> doorway(int i) {
    int raised = form == Form.FLAGLESS ? 0 : 1;
    return List.of(
        vars.step(i, ncs, raise)
            .then(s -> procs.filter(j -> waiting(s, j)).foldLeft(s, (t, j) -> t.add(ahead, i, j))),
        write(i, raise, flag, s -> raised, s -> s.goTo(i, scan).setToOthers(todo, i)),
        scan(i, scan, ticket, choose),
        write(i, choose, ticket, s -> s.get(max, i) + 1, s -> afresh(s, i, lower)),
        writeThenAny(i, lower, flag, s -> 0, s -> awaitAny(tell(s, i).setToOthers(todo, i), i)));
  }

  /** With counted flags, those that wait for this raising will see that it is over. */
  private State tell(State s, int i) {
    return procs
        .filter(j -> form == Form.COUNTED && s.at(j, seeFlag) && s.get(nxt, j) == i)
        .foldLeft(s, (t, j) -> t.goTo(j, seeTicket));
  }

  private List<Action<State>> waiter(int i) {
    boolean restless = form == Form.RESTLESS || form == Form.COUNTED;
    return List.of(
        vars.step(i, seeFlag, seeTicket).when(s -> reads(s, flag, s.get(nxt, i)).contains(0)),
        vars.step(i, seeTicket, seeTicket)
            .when(s -> reads(s, ticket, s.get(nxt, i)).exists(x -> mayPass(s, i, x)))
            .thenAny(s -> s.isEmpty(todo, i) ? List.of(enter(s, i)) : awaitAny(s, i)),
        Action.of(
            "withdraw",
            i,
            s -> s.at(i, seeFlag, seeTicket) && (restless || !s.is(calm)),
            s -> leave(s, i, exit)));
  }

  private List<State> awaitAny(State s, int i) {
    return left(s, i).map(j -> s.goTo(i, seeFlag).set(nxt, i, j).remove(todo, i, j));
  }

  private boolean mayPass(State s, int i, int x) {
    return x == 0 || x > s.get(ticket, i) || (x == s.get(ticket, i) && s.get(nxt, i) > i);
  }

  private State enter(State s, int i) {
    State next = procs.foldLeft(afresh(s, i, cs), (t, j) -> t.remove(ahead, j, i));
    return maxTenure == 0 ? next : next.goTo(i, look).setToOthers(todo, i).add(todo, i, i);
  }

  private State leave(State s, int i, At to) {
    return procs.foldLeft(afresh(s, i, to), (t, j) -> t.remove(ahead, j, i).remove(ahead, i, j));
  }

  /** A prober has the dead process's slot, with a shared lock, at clearFlag and clearTicket. */
  private List<Action<State>> prober(int i) {
    return List.of(
        Action.of(
            "probe",
            i,
            s -> s.at(i, seeFlag, seeTicket) && leftBehind(s, s.get(nxt, i)),
            s -> s.goTo(i, clearFlag)),
        vars.step(i, clearFlag, clearTicket).then(s -> s.set(flag, s.get(nxt, i), 0)),
        vars.step(i, clearTicket, seeTicket).then(s -> s.set(ticket, s.get(nxt, i), 0)));
  }

  private boolean leftBehind(State s, int j) {
    return s.at(j, dead) && s.get(flag, j) + s.get(ticket, j) > 0;
  }

  private boolean probed(State s, int i) {
    return vars.any(j -> s.at(j, clearFlag, clearTicket) && s.get(nxt, j) == i);
  }

  /** At cs, lastHolderDied is whether max is odd. */
  private List<Action<State>> tenures(int i) {
    return List.of(
        scan(i, look, tenure, mark),
        write(i, mark, tenure, s -> nextOdd(s, i), s -> s.goTo(i, cs)),
        write(
            i,
            unmark,
            tenure,
            s -> nextOdd(s, i) + 1,
            s -> afresh(s, i, exit).set(abandoned, false)));
  }

  private List<Action<State>> repairs(int i) {
    return List.of(
        scan(i, survey, tenure, repair),
        write(i, repair, tenure, s -> nextOdd(s, i), s -> afresh(s, i, reset)));
  }

  private List<Action<State>> leaving(int i) {
    return List.of(
        vars.step(i, cs, maxTenure == 0 ? exit : unmark),
        write(i, exit, ticket, s -> 0, s -> s.goTo(i, ncs)),
        Action.of("die", i, s -> !s.is(calm) && !s.at(i, dead), s -> die(s, i)),
        vars.step(i, dead, reset)
            .labelled("open")
            .when(s -> form == Form.UNGUARDED || !probed(s, i))
            .then(s -> open(s, i)),
        write(i, reset, flag, s -> 0, s -> s.goTo(i, exit)));
  }

  private State die(State s, int i) {
    boolean inTenure = s.get(tenure, i) == TORN || (maxTenure > 0 && s.at(i, cs, unmark));
    return leave(s, i, dead).set(abandoned, s.is(abandoned) || inTenure);
  }

  private State open(State s, int i) {
    boolean repairs = s.get(tenure, i) == TORN && form != Form.NO_REPAIR;
    State next = repairs ? s.goTo(i, survey).setToOthers(todo, i) : s;
    return switch (form) {
      case FORGETFUL -> next.set(tenure, i, 0);
      case LATE_REPAIR -> next.set(ticket, i, 0);
      default -> next;
    };
  }

  private Action<State> write(
      int i, At at, Var.Int word, ToIntFunction<State> value, UnaryOperator<State> then) {
    return writeThenAny(i, at, word, value, s -> List.of(then.apply(s)));
  }

  private Action<State> writeThenAny(
      int i, At at, Var.Int word, ToIntFunction<State> value, Function<State, List<State>> then) {
    return vars.step(i, at, at)
        .when(s -> !atBound(s, i))
        .thenAny(
            s ->
                disk && s.get(word, i) != TORN
                    ? List.of(s.set(word, i, TORN))
                    : then.apply(s.set(word, i, value.applyAsInt(s))));
  }

  /** The values that a read of a word of process j may return. */
  private List<Integer> reads(State s, Var.Int word, int j) {
    boolean torn =
        (form == Form.ONE_BLOCK && word != tenure)
            ? s.get(flag, j) == TORN || s.get(ticket, j) == TORN
            : s.get(word, j) == TORN;
    return torn
        ? List.rangeClosed(0, word == flag ? 1 : word == ticket ? maxNum : maxTenure)
        : List.of(s.get(word, j));
  }

  /** Reads one of the words that are left, and keeps the greatest value. */
  private Action<State> scan(int i, At at, Var.Int word, At to) {
    return vars.step(i, at, at)
        .thenAny(s -> left(s, i).flatMap(j -> reads(s, word, j).map(x -> noted(s, i, j, x))))
        .then(s -> s.isEmpty(todo, i) ? s.goTo(i, to) : s);
  }

  private State noted(State s, int i, int j, int x) {
    return s.remove(todo, i, j).set(max, i, Math.max(s.get(max, i), x));
  }

  private List<Integer> left(State s, int i) {
    return procs.filter(j -> s.has(todo, i, j));
  }

  private State afresh(State s, int i, At to) {
    State next = s.goTo(i, to).set(max, i, 0).set(nxt, i, 0);
    return left(s, i).foldLeft(next, (t, j) -> t.remove(todo, i, j));
  }

  private int nextOdd(State s, int i) {
    return s.get(max, i) + 1 + s.get(max, i) % 2;
  }

  private boolean atBound(State s, int i) {
    return (s.at(i, choose) && s.get(max, i) >= maxNum)
        || (s.at(i, mark, repair) && nextOdd(s, i) >= maxTenure);
  }

  private static boolean waiting(State s, int i) {
    return s.at(i, seeFlag, seeTicket, clearFlag, clearTicket);
  }

  private static boolean holding(State s, int i) {
    return s.at(i, look, mark, cs, unmark);
  }

  private boolean truthful(State s, int i) {
    return !s.at(i, cs) || (s.get(max, i) % 2 == 1) == s.is(abandoned);
  }

  private static Claim<State> getsOn(int i) {
    return Claim.leadsTo(
        "process " + i + " enters, withdraws or dies",
        s -> s.at(i, raise),
        s -> s.at(i, cs, exit, dead));
  }

  private List<Action<State>> process(int i) {
    return doorway(i)
        .appendAll(waiter(i))
        .appendAll(disk || form == Form.NO_PROBE ? List.empty() : prober(i))
        .appendAll(maxTenure == 0 ? List.empty() : tenures(i))
        .appendAll(maxTenure == 0 || !disk ? List.empty() : repairs(i))
        .appendAll(leaving(i));
  }

  private Spec<State> spec() {
    State initial =
        procs.foldLeft(
            vars.initial(), (s, i) -> s.set(flag, i, 0).set(ticket, i, 0).set(tenure, i, 0));
    return Spec.of("FileBakery", initial).actions(procs.flatMap(this::process).asJava());
  }

  /** Deaths and withdrawals come to an end. Only on the disk must the dead be opened again. */
  private Spec<State> fair() {
    Spec<State> spec =
        spec().action("calm", s -> !s.is(calm), s -> s.set(calm, true)).weaklyFair("calm");
    return disk
        ? spec.fairProcessesExcept("ncs", "withdraw", "die")
        : spec.fairProcessesExcept("ncs", "withdraw", "die", "open");
  }

  static Definitions<State> define(Parameters parameters) {
    Function<Form, FileBakerySpec> in = form -> new FileBakerySpec(parameters, form);
    FileBakerySpec m = in.apply(Form.PLAIN);
    return new Definitions<>(m.spec())
        .spec("FairSpec", m.fair())
        .spec("RestlessSpec", in.apply(Form.RESTLESS).fair())
        .spec("CountedSpec", in.apply(Form.COUNTED).fair())
        .spec("FlaglessSpec", in.apply(Form.FLAGLESS).spec())
        .spec("OneBlockSpec", in.apply(Form.ONE_BLOCK).spec())
        .spec("UnguardedSpec", in.apply(Form.UNGUARDED).spec())
        .spec("ForgetfulSpec", in.apply(Form.FORGETFUL).spec())
        .spec("NoRepairSpec", in.apply(Form.NO_REPAIR).spec())
        .spec("LateRepairSpec", in.apply(Form.LATE_REPAIR).spec())
        .spec("NoProbeSpec", in.apply(Form.NO_PROBE).fair())
        .always("MutualExclusion", s -> m.vars.count(i -> holding(s, i)) <= 1)
        .always("FCFS", s -> m.vars.all(i -> !holding(s, i) || s.isEmpty(m.ahead, i)))
        .always("Truthful", s -> m.vars.all(i -> m.truthful(s, i)))
        .all("StarvationFree", () -> m.procs.map(FileBakerySpec::getsOn).asJava())
        .predicate("InBounds", s -> m.vars.all(i -> !m.atBound(s, i)));
  }
}
