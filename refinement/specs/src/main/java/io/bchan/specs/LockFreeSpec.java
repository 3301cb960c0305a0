package io.bchan.specs;

import static io.bchan.specs.LockFreeSpec.At.*;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The try forms and close of LockFreeChannels, with a step for each shared access. The first
 * processes send and the rest receive. A message gets its number as it is stored, since the order
 * of the input is only settled then.
 *
 * <p>The explorer's SpecStepsTest checks that the compiled class's writes to its slots, links,
 * back, front and hints are steps of Spec, or with batches, waiting and size, of LookingSpec.
 */
final class LockFreeSpec {
  enum At {
    idle,
    begin,
    hint,
    p1,
    advance,
    room,
    readC,
    seek,
    rehint,
    count,
    raise,
    p2,
    p3,
    c1,
    c2,
    c3,
    moveBack,
    moveFront,
    cut
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    TRUSTS_HINT,
    WAITS_FOR_HINT,
    CUTS_EARLY
  }

  // What a slot or a link holds, if not a message. A link that is TAKEN has been cut.
  private static final int NULL = 0;
  private static final int TAKEN = -1;
  private static final int END = -2;
  private static final int LINKED = -3;

  private final int senders;
  private final int threads;
  private final int n;
  private final int length;
  private final int stride;
  private final Variables vars;
  private final Var.Int slot;
  private final Var.Int link;
  private final Var.Int back;
  private final Var.Int front;
  private final Var.Int p;
  private final Var.Int c;
  private final Var.Int limit;
  private final Var.Int sent;
  private final Var.Int got;
  private final Var.Int out;
  private final LockFreeCursor tail;
  private final LockFreeCursor head;
  private final Var.Flag closing;
  private final Var.Flag looking;

  private LockFreeSpec(Parameters parameters) {
    senders = parameters.number("Senders", 1, 8);
    threads = senders + parameters.number("Receivers", 1, 8);
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
    stride = parameters.number("Stride", 1, 100);
    int segments = length / stride + 1;
    int slots = segments * stride;
    vars = new Variables(1, threads, At.values());
    slot = vars.array("slot", slots, END, length);
    link = vars.array("link", segments, LINKED, NULL);
    back = vars.scalar("back", 0, segments);
    front = vars.scalar("front", 0, segments);
    p = vars.scalar("p", 0, length);
    c = vars.scalar("c", 0, length);
    limit = vars.scalar("limit", 0, length + n);
    sent = vars.scalar("sent", 0, length);
    got = vars.scalar("got", 0, length);
    out = vars.array("out", length, 0, length);
    tail = cursor(vars.ints("seg", 0, segments), vars.ints("at", 0, slots));
    head = cursor(vars.ints("from", 0, segments), vars.ints("head", 0, slots));
    closing = vars.flags("closing");
    looking = vars.flags("looking");
  }

  private LockFreeCursor cursor(Var.Int segments, Var.Int sequences) {
    return new LockFreeCursor(slot, link, stride, segments, sequences);
  }

  private List<Action<State>> sender(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, begin).labelled("send").when(s -> s.get(sent) < length),
        vars.step(i, idle, begin).labelled("close").then(s -> s.set(closing, i, true)),
        vars.step(i, begin, hint).then(s -> tail.enter(s, i, s.get(back))),
        vars.step(i, hint, p1).then(s -> tail.startAt(s, i, s.get(p))),
        vars.step(i, p1, p1).then(s -> lookForRoom(s, i, fault)),
        vars.step(i, advance, begin).then(s -> go(help(s, tail.segment(s, i)), i, begin)),
        vars.branch(i, room, s -> tail.sequence(s, i) < s.get(limit) ? p2 : readC),
        vars.step(i, readC, seek).then(s -> measure(s, i, s.get(c), fault)),
        vars.step(i, seek, rehint).then(s -> head.enter(s, i, s.get(front))),
        vars.step(i, rehint, count).then(s -> head.startAt(s, i, s.get(c))),
        vars.step(i, count, count).then(s -> lookForHead(s, i, t -> decide(t, i))),
        vars.step(i, raise, p2).then(s -> head.forget(s.set(limit, head.sequence(s, i) + n), i)),
        vars.step(i, p2, p3).then(s -> store(s, i)),
        vars.step(i, p3, idle).then(s -> go(s.set(p, tail.sequence(s, i) + 1), i, idle)));
  }

  /**
   * The hints are not volatile. A read may give an old value, and by Hints no c was ever past cBar.
   * A store may be ordered before another thread's, and so never be the newest.
   */
  private List<Action<State>> weakHints(int i, Fault fault) {
    if (i > senders) {
      return threads - senders > 1 ? List.of(overtaken(i, c3)) : List.of();
    }
    Action<State> oldC =
        vars.step(i, readC, seek)
            .labelled("oldC")
            .pick(0, length, (s, k) -> k <= cBar(s), (s, k) -> measure(s, i, k, fault));
    return senders == 1
        ? List.of(oldC)
        : List.of(
            oldC,
            vars.step(i, room, readC).labelled("oldLimit"),
            vars.step(i, raise, p2).labelled("raiseOvertaken").then(s -> head.forget(s, i)),
            overtaken(i, p3));
  }

  private Action<State> overtaken(int i, At store) {
    return vars.step(i, store, idle).labelled(store + "Overtaken").then(s -> go(s, i, idle));
  }

  private State lookForRoom(State s, int i, Fault fault) {
    int item = tail.item(s, i);
    if (item == NULL || item == END) {
      return item == END ? go(s, i, idle) : s.goTo(i, s.is(closing, i) ? p2 : room);
    }
    if (tail.atEnd(s, i)) {
      return item == LINKED ? s.goTo(i, advance) : go(s, i, begin);
    }
    return fault == Fault.WAITS_FOR_HINT ? go(s, i, begin) : tail.next(s, i);
  }

  /** If the hint shows no room, the sender goes on to find the head itself. */
  private State measure(State s, int i, int hinted, Fault fault) {
    State measured = head.moveTo(s, i, hinted);
    return fits(measured, i) || fault == Fault.TRUSTS_HINT ? decide(measured, i) : s;
  }

  private boolean fits(State s, int i) {
    return tail.sequence(s, i) < head.sequence(s, i) + n;
  }

  private State decide(State s, int i) {
    return fits(s, i) ? head.enter(s, i, 0).goTo(i, raise) : go(s, i, idle);
  }

  /** One compare-and-set: of END, of a new segment, or of a message. */
  private State store(State s, int i) {
    if (tail.item(s, i) != NULL) {
      return go(s, i, begin);
    }
    if (s.is(closing, i)) {
      return go(tail.put(s, i, END), i, idle);
    }
    if (s.get(sent) == length) {
      return go(s, i, idle); // The input has run out.
    }
    return tail.atEnd(s, i)
        ? go(tail.put(s, i, LINKED), i, begin)
        : tail.put(s, i, s.get(sent) + 1).set(sent, s.get(sent) + 1);
  }

  private List<Action<State>> receiver(int i) {
    return List.of(
        vars.step(i, idle, begin).labelled("receive"),
        vars.step(i, begin, hint).then(s -> head.enter(s, i, s.get(front))),
        vars.step(i, hint, c1).then(s -> head.startAt(s, i, s.get(c))),
        vars.step(i, c1, c1)
            .then(
                s -> lookForHead(s, i, t -> head.item(t, i) > 0 ? t.goTo(i, c2) : go(t, i, idle))),
        vars.step(i, c2, c3).then(s -> head.item(s, i) == TAKEN ? go(s, i, begin) : take(s, i)),
        vars.step(i, c3, idle).then(s -> go(s.set(c, head.sequence(s, i) + 1), i, idle)));
  }

  private State lookForHead(State s, int i, UnaryOperator<State> found) {
    return switch (head.item(s, i)) {
      case LINKED -> s.goTo(i, moveBack);
      case TAKEN -> head.atEnd(s, i) ? again(s, i) : head.next(s, i);
      default -> found.apply(s);
    };
  }

  /** Whoever finds the front segment spent moves on from it, sender or receiver. */
  private List<Action<State>> leaving(int i, Fault fault) {
    return List.of(
        vars.step(i, moveBack, moveFront)
            .then(s -> fault == Fault.CUTS_EARLY ? s : help(s, head.segment(s, i))),
        vars.step(i, moveFront, cut)
            .then(
                s ->
                    s.get(front) == head.segment(s, i)
                        ? s.set(front, s.get(front) + 1)
                        : again(s, i)),
        vars.step(i, cut, begin).then(s -> again(head.put(s, i, TAKEN), i)));
  }

  /** Batches, waiters and size also look for the head outside any try, and help on the way. */
  private List<Action<State>> looking(int i) {
    return List.of(
        vars.step(i, idle, moveBack)
            .labelled("look")
            .when(s -> s.get(link, s.get(front)) == LINKED)
            .when(s -> cBar(s) >= (s.get(front) + 1) * stride)
            .then(s -> head.startAt(head.enter(s, i, s.get(front)), i, cBar(s)))
            .then(s -> s.set(looking, i, true)));
  }

  private State take(State s, int i) {
    return head.put(s, i, TAKEN).set(out, s.get(got), head.item(s, i)).set(got, s.get(got) + 1);
  }

  private State help(State s, int segment) {
    return s.get(back) == segment ? s.set(back, segment + 1) : s;
  }

  /** Starts the search for the head anew. */
  private State again(State s, int i) {
    return s.is(looking, i)
        ? go(s, i, idle)
        : head.forget(s, i).goTo(i, i <= senders ? seek : begin);
  }

  /** Ends an attempt, and forgets its locals. */
  private State go(State s, int i, At to) {
    State forgotten = head.forget(tail.forget(s, i), i).goTo(i, to);
    return to == idle ? forgotten.set(closing, i, false).set(looking, i, false) : forgotten;
  }

  /** The first sequence whose slot has had no message. */
  private int pBar(State s) {
    return (int)
        IntStream.range(0, length)
            .takeWhile(k -> s.get(slot, k) != NULL && s.get(slot, k) != END)
            .count();
  }

  /** The first sequence whose slot has not been taken. */
  private int cBar(State s) {
    return (int) IntStream.range(0, length).takeWhile(k -> s.get(slot, k) == TAKEN).count();
  }

  private BChan<Integer> image(State s, int from, int to) {
    return new BChan<>(
        n,
        io.vavr.collection.List.rangeClosed(s.get(sent) + 1, length),
        io.vavr.collection.List.range(from, to).map(k -> s.get(slot, k)),
        io.vavr.collection.List.range(0, s.get(got)).map(k -> s.get(out, k)));
  }

  private BChan<Integer> chBar(State s) {
    return image(s, cBar(s), pBar(s));
  }

  private boolean closed(State s) {
    return IntStream.rangeClosed(0, length).anyMatch(k -> s.get(slot, k) == END)
        || IntStream.rangeClosed(0, length / stride).anyMatch(k -> s.get(link, k) == END);
  }

  /** A call that ends having moved nothing does so at a moment when it could not have. */
  private boolean truthful(State s, State t, int i) {
    if (!t.at(i, idle)) {
      return true;
    }
    int held = pBar(s) - cBar(s);
    return s.at(i, readC, count) ? held == n : s.at(i, c1) ? held == 0 : !s.at(i, p1) || closed(s);
  }

  private Spec<State> spec(Fault fault) {
    return Spec.of("LockFree", start())
        .actions(vars.each(i -> i <= senders ? sender(i, fault) : receiver(i)))
        .actions(vars.each(i -> leaving(i, fault)))
        .actions(vars.each(i -> weakHints(i, fault)))
        .drawing(s -> List.of(Pictures.channel("ch", chBar(s).ch(), n)));
  }

  private State start() {
    State s = vars.initial().set(limit, n);
    for (int k = 0; k < (length / stride + 1) * stride; k++) {
      s = s.set(slot, k, NULL).set(link, k / stride, NULL);
    }
    return s;
  }

  /** Only this process need go on with its call: any of the others may stop for ever, anywhere. */
  static Spec<State> onlyFairTo(int i, Spec<State> spec) {
    return spec.weaklyFair(
        spec.actions().stream()
            .filter(action -> action.process().orElse(0) == i)
            .map(Action::name)
            .filter(name -> !name.matches("(send|close|receive|remove|unlink)\\(.*"))
            .toArray(String[]::new));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeSpec m = new LockFreeSpec(parameters);
    Spec<State> spec = m.spec(Fault.NONE);
    Spec<BChan<Integer>> channel =
        BChanSpec.spec(m.n, IntStream.rangeClosed(1, m.length).boxed().toList());
    return new Definitions<>(spec)
        .spec("LookingSpec", spec.actions(m.vars.each(m::looking)))
        .spec("FairSpec", spec.fairProcessesExcept("send", "close"))
        .spec("OneSenderSpec", onlyFairTo(1, spec))
        .spec("OneReceiverSpec", onlyFairTo(m.threads, spec))
        .spec("TrustingSpec", m.spec(Fault.TRUSTS_HINT))
        .spec("WaitingSpec", onlyFairTo(1, m.spec(Fault.WAITS_FOR_HINT)))
        .spec("EarlyCutSpec", onlyFairTo(1, m.spec(Fault.CUTS_EARLY)))
        .predicate("TypeOK", m.vars::typeOk)
        .predicate(
            "Hints",
            s -> s.get(m.p) <= m.pBar(s) && Math.max(s.get(m.c), s.get(m.limit) - m.n) <= m.cBar(s))
        .refines("RefinesBChan", channel, m::chBar)
        .refines("RefinesFairBChan", channel.weaklyFair("Rcv"), m::chBar)
        .refines("RefinesBChanPlain", channel, s -> m.image(s, s.get(m.c), s.get(m.p)))
        .everyStep("Truthful", (s, t) -> m.vars.all(i -> m.truthful(s, t, i)))
        .everyStep("StaysClosed", (s, t) -> !m.closed(s) || (m.closed(t) && m.pBar(t) == m.pBar(s)))
        .leadsTo("SenderEnds", s -> !s.at(1, idle), s -> s.at(1, idle))
        .leadsTo("ReceiverEnds", s -> !s.at(m.threads, idle), s -> s.at(m.threads, idle));
  }
}
