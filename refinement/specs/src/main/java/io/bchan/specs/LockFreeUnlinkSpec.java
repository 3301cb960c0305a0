package io.bchan.specs;

import static io.bchan.specs.LockFreeUnlinkSpec.At.*;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unlinking of a lock-free channel's dead segments, against the moving front and back. Each of
 * the L segments has one slot, and the first Held are in the list at the start. Process 1 sends,
 * process 2 stands for whichever cursor has the turn to unlink, and the rest receive. A removal is
 * one step, as LockFreeRemoval shows that it may be.
 */
final class LockFreeUnlinkSpec {
  enum At {
    idle,
    readBack,
    append,
    advance,
    readFront,
    readSlot,
    readLink,
    recheck,
    moveBack,
    count,
    moveFront,
    cut,
    take,
    readNext,
    passBack,
    bypass,
    cutDead
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    NEVER_LOOKS,
    LOOKS_ONCE,
    LEAVES_LINK,
    LEAVES_BACK,
    IGNORES_GAP
  }

  private static final int SENDER = 1;
  private static final int UNLINKER = 2;
  private static final int RECEIVER = 3;

  // What a slot holds. A link is NULL, CUT or a segment, and none leads to segment 0.
  private static final int NULL = 0;
  private static final int MESSAGE = 1;
  private static final int TAKEN = 2;
  private static final int REMOVED = 3;
  private static final int CUT = -1;

  private final int length;
  private final int held;
  private final Variables vars;
  private final Var.Int slot;
  private final Var.Int link;
  private final Var.Int earlier;
  private final Var.Int back;
  private final Var.Int front;
  private final Var.Int previous;
  private final Var.Int dead;
  private final Var.Int from;
  private final Var.Int to;

  private LockFreeUnlinkSpec(Parameters parameters) {
    length = parameters.number("L", 1, 100);
    held = parameters.number("Held", 1, length);
    vars = new Variables(SENDER, UNLINKER + parameters.number("Receivers", 1, 8), At.values());
    int last = length - 1;
    slot = vars.array("slot", length, NULL, REMOVED);
    link = vars.array("link", length, CUT, last);
    earlier = vars.array("earlier", length, 0, last);
    back = vars.scalar("back", 0, last);
    front = vars.scalar("front", 0, last);
    previous = vars.scalar("previous", 0, last);
    dead = vars.scalar("dead", 0, last);
    from = vars.ints("from", 0, last);
    to = vars.ints("to", 0, last);
  }

  private List<Action<State>> sender(int i) {
    return List.of(
        vars.step(i, idle, readBack).labelled("send").when(s -> sent(s) < length),
        vars.step(i, readBack, append).then(s -> s.set(from, i, s.get(back))),
        vars.step(i, append, advance).then(s -> appendTo(s, i, s.get(from, i))),
        vars.step(i, advance, readBack)
            .then(s -> restart(help(s, s.get(from, i), s.get(to, i)), i, readBack)));
  }

  private State appendTo(State s, int i, int g) {
    return switch (s.get(link, g)) {
      case NULL -> end(s.set(link, g, g + 1).set(slot, g + 1, MESSAGE), i);
      case CUT -> restart(s, i, readBack);
      default -> s.set(to, i, s.get(link, g));
    };
  }

  private List<Action<State>> receiver(int i) {
    return List.of(
        vars.step(i, idle, readFront).labelled("receive"),
        vars.step(i, take, idle)
            .then(
                s ->
                    item(s, i) == MESSAGE
                        ? end(s.set(slot, s.get(from, i), TAKEN), i)
                        : restart(s, i, readFront)));
  }

  /** A cursor may have come from any segment that leads to a dead one, even one out of the list. */
  private List<Action<State>> unlinker(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, readNext)
            .labelled("unlink")
            .pick(
                0,
                length - 1,
                (s, g) -> s.get(link, g) > 0 && s.get(slot, s.get(link, g)) == REMOVED,
                (s, g) -> s.set(previous, g).set(dead, s.get(link, g))),
        vars.step(i, readNext, passBack)
            .then(s -> afterDead(s) > 0 ? s.set(to, i, afterDead(s)) : end(s, i)),
        vars.step(i, passBack, bypass)
            .then(s -> fault == Fault.LEAVES_BACK ? s : help(s, s.get(dead), s.get(to, i))),
        vars.step(i, bypass, readFront).then(s -> linkPastDead(s, i, fault)),
        vars.step(i, cutDead, idle).then(s -> end(s.set(link, s.get(dead), CUT), i)));
  }

  private int afterDead(State s) {
    return s.get(link, s.get(dead));
  }

  private State linkPastDead(State s, int i, Fault fault) {
    if (s.get(link, s.get(previous)) != s.get(dead)) {
      return end(s, i);
    }
    State linked = s.set(link, s.get(previous), s.get(to, i));
    return restart(linked, i, fault == Fault.NEVER_LOOKS ? cutDead : readFront);
  }

  /** The search for the head, by a receiver or the unlinker. It goes on until it has found it. */
  private List<Action<State>> search(int i, Fault fault) {
    return List.of(
        vars.step(i, readFront, readSlot).then(s -> s.set(from, i, s.get(front))),
        vars.step(i, readSlot, readLink)
            .then(s -> item(s, i) == MESSAGE ? found(s, i, s.get(from, i)) : s),
        vars.step(i, readLink, recheck).then(s -> follow(s, i, fault)),
        vars.step(i, recheck, moveBack).then(s -> atFront(s, i) ? s : again(s, i, fault)),
        vars.step(i, moveBack, count).then(s -> help(s, s.get(from, i), s.get(to, i))),
        vars.step(i, count, moveFront).then(s -> carryCount(s, i, fault)),
        vars.step(i, moveFront, cut)
            .then(s -> atFront(s, i) ? s.set(front, s.get(to, i)) : again(s, i, fault)),
        vars.step(i, cut, readFront).then(s -> again(s.set(link, s.get(from, i), CUT), i, fault)));
  }

  private State follow(State s, int i, Fault fault) {
    int next = s.get(link, s.get(from, i));
    return switch (next) {
      case NULL -> found(s, i, s.get(from, i) + 1);
      case CUT -> again(s, i, fault);
      default -> s.set(to, i, next);
    };
  }

  /** The segments that the link passes over held only tombstones. */
  private State carryCount(State s, int i, Fault fault) {
    int gap = fault == Fault.IGNORES_GAP ? 0 : s.get(to, i) - s.get(from, i) - 1;
    int own = item(s, i) == REMOVED ? 1 : 0;
    return s.set(earlier, s.get(to, i), s.get(earlier, s.get(from, i)) + own + gap);
  }

  /** Wherever the unlinker finds the head, nobody can then make the dead segment the front. */
  private State found(State s, int i, int head) {
    if (i == UNLINKER) {
      return restart(s, i, cutDead);
    }
    return head == s.get(from, i) ? s.goTo(i, take) : end(s, i);
  }

  private State again(State s, int i, Fault fault) {
    if (i == UNLINKER && fault == Fault.LEAVES_LINK) {
      return end(s, i);
    }
    return restart(s, i, i == UNLINKER && fault == Fault.LOOKS_ONCE ? cutDead : readFront);
  }

  private boolean atFront(State s, int i) {
    return s.get(front) == s.get(from, i);
  }

  private int item(State s, int i) {
    return s.get(slot, s.get(from, i));
  }

  private State help(State s, int segment, int next) {
    return s.get(back) == segment ? s.set(back, next) : s;
  }

  private State restart(State s, int i, At label) {
    return s.set(from, i, 0).set(to, i, 0).goTo(i, label);
  }

  private State end(State s, int i) {
    return restart(i == UNLINKER ? s.set(previous, 0).set(dead, 0) : s, i, idle);
  }

  private int sent(State s) {
    return (int) IntStream.range(0, length).filter(g -> s.get(slot, g) != NULL).count();
  }

  private boolean leads(State s, int start, int goal) {
    int g = start;
    while (g != goal && s.get(link, g) > 0) {
      g = s.get(link, g);
    }
    return g == goal;
  }

  /** The front leads to every message that is held, and to the last segment. */
  private boolean reachable(State s) {
    return leads(s, s.get(front), sent(s) - 1)
        && IntStream.range(0, length)
            .allMatch(g -> s.get(slot, g) != MESSAGE || leads(s, s.get(front), g));
  }

  private boolean counted(State s) {
    return s.get(earlier, s.get(front))
        == IntStream.range(0, s.get(front)).filter(g -> s.get(slot, g) == REMOVED).count();
  }

  private Spec<State> spec(Fault fault) {
    State start = vars.initial().set(back, held - 1);
    for (int g = 0; g < length; g++) {
      start =
          start.set(slot, g, g < held ? MESSAGE : NULL).set(link, g, g + 1 < held ? g + 1 : NULL);
    }
    return Spec.of("LockFreeUnlink", start)
        .action(
            "remove",
            action ->
                action.pick(
                    0,
                    length - 1,
                    (s, g) -> s.get(slot, g) == MESSAGE,
                    (s, g) -> s.set(slot, g, REMOVED)))
        .actions(
            vars.each(
                i -> i == SENDER ? sender(i) : i == UNLINKER ? unlinker(i, fault) : receiver(i)))
        .actions(vars.each(i -> i == SENDER ? List.of() : search(i, fault)));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeUnlinkSpec m = new LockFreeUnlinkSpec(parameters);
    Spec<State> spec = m.spec(Fault.NONE);
    return new Definitions<>(spec)
        .spec("OneSenderSpec", LockFreeSpec.onlyFairTo(SENDER, spec))
        .spec("OneUnlinkerSpec", LockFreeSpec.onlyFairTo(UNLINKER, spec))
        .spec("OneReceiverSpec", LockFreeSpec.onlyFairTo(RECEIVER, spec))
        .spec("NoLookSpec", m.spec(Fault.NEVER_LOOKS))
        .spec("OneLookSpec", m.spec(Fault.LOOKS_ONCE))
        .spec("UncutSpec", m.spec(Fault.LEAVES_LINK))
        .spec("StaleBackSpec", m.spec(Fault.LEAVES_BACK))
        .spec("NoGapSpec", m.spec(Fault.IGNORES_GAP))
        .predicate("TypeOK", m.vars::typeOk)
        .always("Reachable", m::reachable)
        .always("BackLeadsOn", s -> m.leads(s, s.get(m.back), m.sent(s) - 1))
        .always("Counted", m::counted)
        .leadsTo("SenderEnds", s -> !s.at(SENDER, idle), s -> s.at(SENDER, idle))
        .leadsTo("UnlinkerEnds", s -> !s.at(UNLINKER, idle), s -> s.at(UNLINKER, idle))
        .leadsTo("ReceiverEnds", s -> !s.at(RECEIVER, idle), s -> s.at(RECEIVER, idle));
  }
}
