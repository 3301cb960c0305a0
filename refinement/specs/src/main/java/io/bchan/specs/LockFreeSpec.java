package io.bchan.specs;

import static io.bchan.specs.LockFreeSpec.At.*;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The try forms and close of LockFreeChannels, with a step for each shared access. The first
 * processes send and the rest receive. A message gets its number as it is stored, since the order
 * of the input is only settled then.
 */
final class LockFreeSpec {
  enum At {
    idle,
    begin,
    hint,
    p1,
    room,
    readC,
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
  private final Var.Int seg;
  private final Var.Int at;
  private final Var.Int head;
  private final Var.Flag closing;

  private LockFreeSpec(Parameters parameters) {
    senders = parameters.number("Senders", 1, 8);
    threads = senders + parameters.number("Receivers", 1, 8);
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
    stride = parameters.number("Stride", 1, 100);
    int segments = length / stride + 1;
    int places = segments * stride;
    vars = new Variables(1, threads, At.values());
    slot = vars.array("slot", places, END, length);
    link = vars.array("link", segments, LINKED, NULL);
    back = vars.scalar("back", 0, segments);
    front = vars.scalar("front", 0, segments);
    p = vars.scalar("p", 0, length);
    c = vars.scalar("c", 0, length);
    limit = vars.scalar("limit", 0, length + n);
    sent = vars.scalar("sent", 0, length);
    got = vars.scalar("got", 0, length);
    out = vars.array("out", length, 0, length);
    seg = vars.ints("seg", 0, segments);
    at = vars.ints("at", 0, places);
    head = vars.ints("head", 0, length);
    closing = vars.flags("closing");
  }

  private List<Action<State>> sender(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, begin).labelled("send").when(s -> s.get(sent) < length),
        vars.step(i, idle, begin).labelled("close").then(s -> s.set(closing, i, true)),
        vars.step(i, begin, hint).then(s -> s.set(seg, i, s.get(back))),
        vars.step(i, hint, p1).then(s -> startAt(s, i, s.get(p))),
        vars.step(i, p1, p1).then(s -> lookForRoom(s, i, fault)),
        vars.step(i, moveBack, begin).then(s -> go(help(s, i), i, begin)),
        vars.branch(i, room, s -> s.get(at, i) < s.get(limit) ? p2 : readC),
        vars.step(i, readC, count)
            .then(s -> s.set(head, i, s.get(c)))
            .then(s -> fits(s, i) || fault == Fault.TRUSTS_HINT ? decide(s, i) : s),
        vars.step(i, count, count)
            .then(s -> s.get(slot, s.get(head, i)) == TAKEN ? next(s, head, i) : decide(s, i)),
        vars.step(i, raise, p2).then(s -> s.set(limit, s.get(head, i) + n).set(head, i, 0)),
        vars.step(i, p2, p3).then(s -> store(s, i)),
        vars.step(i, p3, idle).then(s -> go(s.set(p, s.get(at, i) + 1), i, idle)));
  }

  private State lookForRoom(State s, int i, Fault fault) {
    int item = item(s, i);
    if (item == NULL || item == END) {
      return item == END ? go(s, i, idle) : s.goTo(i, s.is(closing, i) ? p2 : room);
    }
    if (atEnd(s, i)) {
      return item == LINKED ? s.goTo(i, moveBack) : go(s, i, begin);
    }
    return fault == Fault.WAITS_FOR_HINT ? go(s, i, begin) : next(s, at, i);
  }

  private boolean fits(State s, int i) {
    return s.get(at, i) < s.get(head, i) + n;
  }

  private State decide(State s, int i) {
    return fits(s, i) ? s.goTo(i, raise) : go(s, i, idle);
  }

  /** One compare-and-set: of END, of a new segment, or of a message. */
  private State store(State s, int i) {
    if (item(s, i) != NULL) {
      return go(s, i, begin);
    }
    if (s.is(closing, i)) {
      return go(put(s, i, END), i, idle);
    }
    if (s.get(sent) == length) {
      return go(s, i, idle); // The input has run out.
    }
    return atEnd(s, i)
        ? go(put(s, i, LINKED), i, begin)
        : put(s, i, s.get(sent) + 1).set(sent, s.get(sent) + 1);
  }

  private List<Action<State>> receiver(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, begin).labelled("receive"),
        vars.step(i, begin, hint).then(s -> s.set(seg, i, s.get(front))),
        vars.step(i, hint, c1).then(s -> startAt(s, i, s.get(c))),
        vars.step(i, c1, c1).then(s -> lookForMessage(s, i)),
        vars.step(i, moveBack, moveFront).then(s -> fault == Fault.CUTS_EARLY ? s : help(s, i)),
        vars.step(i, moveFront, cut)
            .then(
                s ->
                    s.get(front) == s.get(seg, i)
                        ? s.set(front, s.get(front) + 1)
                        : go(s, i, begin)),
        vars.step(i, cut, begin).then(s -> go(put(s, i, TAKEN), i, begin)),
        vars.step(i, c2, c3).then(s -> item(s, i) == TAKEN ? go(s, i, begin) : take(s, i)),
        vars.step(i, c3, idle).then(s -> go(s.set(c, s.get(at, i) + 1), i, idle)));
  }

  private State lookForMessage(State s, int i) {
    return switch (item(s, i)) {
      case NULL, END -> go(s, i, idle);
      case LINKED -> s.goTo(i, moveBack);
      case TAKEN -> atEnd(s, i) ? go(s, i, begin) : next(s, at, i);
      default -> s.goTo(i, c2);
    };
  }

  private State take(State s, int i) {
    return put(s, i, TAKEN).set(out, s.get(got), item(s, i)).set(got, s.get(got) + 1);
  }

  private State startAt(State s, int i, int hinted) {
    int base = s.get(seg, i) * stride;
    return s.set(at, i, Math.min(Math.max(hinted, base), base + stride));
  }

  private boolean atEnd(State s, int i) {
    return s.get(at, i) == (s.get(seg, i) + 1) * stride;
  }

  /** The link stands for the slot after a segment's last. */
  private int item(State s, int i) {
    return atEnd(s, i) ? s.get(link, s.get(seg, i)) : s.get(slot, s.get(at, i));
  }

  private State put(State s, int i, int item) {
    return atEnd(s, i) ? s.set(link, s.get(seg, i), item) : s.set(slot, s.get(at, i), item);
  }

  private State help(State s, int i) {
    return s.get(back) == s.get(seg, i) ? s.set(back, s.get(back) + 1) : s;
  }

  private static State next(State s, Var.Int place, int i) {
    return s.set(place, i, s.get(place, i) + 1);
  }

  /** Ends an attempt, and forgets its locals. */
  private State go(State s, int i, At to) {
    State forgotten = s.goTo(i, to).set(seg, i, 0).set(at, i, 0).set(head, i, 0);
    return to == idle ? forgotten.set(closing, i, false) : forgotten;
  }

  /** The first place whose slot has had no message. */
  private int pBar(State s) {
    return (int)
        IntStream.range(0, length)
            .takeWhile(k -> s.get(slot, k) != NULL && s.get(slot, k) != END)
            .count();
  }

  /** The first place whose slot has not been taken. */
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
        .actions(vars.each(i -> i <= senders ? sender(i, fault) : receiver(i, fault)))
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
  private static Spec<State> onlyFairTo(int i, Spec<State> spec) {
    return spec.weaklyFair(
        spec.actions().stream()
            .filter(action -> action.process().orElseThrow() == i)
            .map(Action::name)
            .filter(name -> !name.matches("(send|close|receive)\\(.*"))
            .toArray(String[]::new));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeSpec m = new LockFreeSpec(parameters);
    Spec<State> spec = m.spec(Fault.NONE);
    Spec<BChan<Integer>> channel =
        BChanSpec.spec(m.n, IntStream.rangeClosed(1, m.length).boxed().toList());
    return new Definitions<>(spec)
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
