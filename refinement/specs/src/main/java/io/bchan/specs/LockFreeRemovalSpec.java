package io.bchan.specs;

import static io.bchan.specs.LockFreeRemovalSpec.At.*;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import io.bchan.specs.BChanRemoveSpec.Chan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removal from a lock-free channel, and the count that gives its room back. The first processes
 * send, the next receive and the rest remove. The slots are one array, and the message in slot k is
 * k + 1.
 *
 * <p>A search for the head or the tail is one step, its last read, since the slots that it passes
 * never change back. LockFree has the parts of those searches, and LockFreeUnlink has the segments.
 */
final class LockFreeRemovalSpec {
  enum At {
    idle,
    p1,
    room,
    readC,
    lastBefore,
    countBefore,
    seek,
    lastAfter,
    countAfter,
    raise,
    p2,
    c1,
    c2,
    readLast,
    help,
    look,
    countLast,
    announce,
    bury,
    result
  }

  /** What a broken form gets wrong. */
  private enum Fault {
    NONE,
    COUNTS_LATE,
    COUNTS_EARLY,
    DOES_NOT_HELP,
    WAITS,
    ASSUMES_SUCCESS
  }

  private static final int NULL = 0;
  private static final int TAKEN = -1;
  private static final int REMOVED = -2;

  /** The target of the attempt that stands before the first. */
  private static final int NO_SLOT = -1;

  private final int senders;
  private final int lastReceiver;
  private final int threads;
  private final int n;
  private final int length;
  private final Variables vars;
  private final Var.Int slot;
  private final Var.Int limit;
  private final Var.Int got;
  private final Var.Int out;
  private final Var.Int at;
  private final Var.Int count;
  private final Var.Int head;

  // The last attempt, and each thread's copy of one. The serial stands for the object's identity.
  private final Var.Int serial;
  private final Var.Int earlier;
  private final Var.Int target;
  private final Var.Int seenSerial;
  private final Var.Int seenEarlier;
  private final Var.Int seenTarget;

  /** History: how many calls have returned true for each slot. */
  private final Var.Int wins;

  /** History: whether the channel has been full during this send. */
  private final Var.Flag sawFull;

  private LockFreeRemovalSpec(Parameters parameters) {
    senders = parameters.number("Senders", 1, 8);
    lastReceiver = senders + parameters.number("Receivers", 1, 8);
    threads = lastReceiver + parameters.number("Removers", 0, 8);
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
    vars = new Variables(1, threads, At.values());
    slot = vars.array("slot", length + 1, REMOVED, length);
    serial = vars.scalar("serial", 0, length);
    earlier = vars.scalar("earlier", 0, length);
    target = vars.scalar("target", NO_SLOT, length);
    limit = vars.scalar("limit", n, length + n);
    got = vars.scalar("got", 0, length);
    out = vars.array("out", length, 0, length);
    wins = vars.array("wins", length + 1, 0, 1);
    at = vars.ints("at", 0, length);
    seenSerial = vars.ints("seenSerial", 0, length);
    seenEarlier = vars.ints("seenEarlier", 0, length);
    seenTarget = vars.ints("seenTarget", NO_SLOT, length);
    count = vars.ints("count", 0, length);
    head = vars.ints("head", 0, length);
    sawFull = vars.flags("sawFull");
  }

  private List<Action<State>> sender(int i, Fault fault) {
    return List.of(
        vars.step(i, idle, p1)
            .labelled("send")
            .when(s -> pBar(s) < length)
            .then(s -> s.set(sawFull, i, held(s) == n)),
        vars.step(i, p1, room).then(s -> s.set(at, i, pBar(s))),
        vars.branch(i, room, s -> s.get(at, i) < s.get(limit) ? p2 : readC),
        // The hint c may be any sequence that the head has had.
        vars.step(i, readC, lastBefore)
            .pick(
                0, length, (s, k) -> k <= cBar(s), (s, k) -> fits(s, i, k) ? measured(s, i, k) : s),
        vars.step(i, lastBefore, countBefore).then(s -> copyLast(s, i)),
        vars.step(i, countBefore, seek)
            .then(s -> afresh(s, i, seek).set(count, i, seenCount(s, i, fault))),
        vars.step(i, seek, lastAfter).then(s -> s.set(head, i, cBar(s))),
        vars.step(i, lastAfter, countAfter).then(s -> copyLast(s, i)),
        vars.step(i, countAfter, raise).then(s -> departed(s, i, fault)),
        // The store is left out if the limit would not grow, and it may be lost behind another.
        vars.step(i, raise, p2)
            .thenAny(s -> List.of(s, s.set(limit, s.get(count, i) + n)))
            .then(s -> fits(s, i, s.get(count, i)) ? afresh(s, i, p2) : end(s, i)),
        vars.step(i, p2, idle).then(s -> store(s, i)));
  }

  /** Among several senders, one may read an old limit. */
  private List<Action<State>> oldLimit(int i) {
    return senders > 1 && i <= senders
        ? List.of(vars.step(i, room, readC).labelled("oldLimit"))
        : List.of();
  }

  private boolean fits(State s, int i, int departed) {
    return s.get(at, i) < departed + n;
  }

  private State measured(State s, int i, int departed) {
    return afresh(s, i, raise).set(count, i, departed);
  }

  private State departed(State s, int i, Fault fault) {
    int removed = s.get(count, i);
    return seenCount(s, i, fault) == removed
        ? measured(s, i, s.get(head, i) - tombstones(s, s.get(head, i)) + removed)
        : afresh(s, i, lastBefore);
  }

  private State store(State s, int i) {
    int k = s.get(at, i);
    if (s.get(slot, k) != NULL) {
      return s.set(at, i, 0).goTo(i, p1);
    }
    if (k == length) {
      return end(s, i); // The input has run out.
    }
    State t = end(s, i).set(slot, k, k + 1);
    for (int j = 1; j <= senders; j++) {
      if (!t.at(j, idle) && held(t) == n) {
        t = t.set(sawFull, j, true);
      }
    }
    return t;
  }

  private List<Action<State>> receiver(int i) {
    return List.of(
        vars.step(i, idle, c1).labelled("receive"),
        vars.step(i, c1, c2)
            .then(s -> s.get(slot, cBar(s)) == NULL ? end(s, i) : s.set(at, i, cBar(s))),
        vars.step(i, c2, idle).then(s -> item(s, i) > 0 ? take(s, i) : end(s, i).goTo(i, c1)));
  }

  private State take(State s, int i) {
    return end(s, i)
        .set(slot, s.get(at, i), TAKEN)
        .set(out, s.get(got), item(s, i))
        .set(got, s.get(got) + 1);
  }

  /** A call begins as a cursor shows its message. */
  private List<Action<State>> remover(int i, Fault fault) {
    Action<State> begin =
        vars.step(i, idle, fault == Fault.COUNTS_LATE ? bury : readLast)
            .labelled("remove")
            .pick(0, length, (s, k) -> s.get(slot, k) > 0, (s, k) -> s.set(at, i, k));
    if (fault == Fault.COUNTS_LATE) {
      return List.of(
          begin,
          vars.step(i, bury, result)
              .then(s -> item(s, i) > 0 ? complete(s, s.get(at, i)) : end(s, i)),
          vars.step(i, result, idle)
              .then(s -> answer(s, i, fault).set(earlier, s.get(earlier) + 1)));
    }
    return List.of(
        begin,
        vars.step(i, readLast, help).then(s -> copyLast(s, i)),
        vars.step(i, help, look).then(s -> helpLast(s, i, fault)),
        vars.step(i, look, countLast).then(s -> item(s, i) > 0 ? s : end(s, i)),
        vars.step(i, countLast, announce).then(s -> s.set(count, i, seenCount(s, i, fault))),
        vars.step(i, announce, bury).then(s -> replaceLast(s, i)),
        vars.step(i, bury, result).then(s -> complete(s, s.get(at, i))),
        vars.step(i, result, idle).then(s -> answer(s, i, fault)));
  }

  private State helpLast(State s, int i, Fault fault) {
    int k = s.get(seenTarget, i);
    return switch (fault) {
      case DOES_NOT_HELP -> s;
      case WAITS -> pending(s, k) ? afresh(s, i, readLast) : s;
      default -> complete(s, k);
    };
  }

  private boolean pending(State s, int k) {
    return k != NO_SLOT && s.get(slot, k) > 0;
  }

  /** The read and the compare-and-set are one step, since a message leaves its slot only once. */
  private State complete(State s, int k) {
    return pending(s, k) ? s.set(slot, k, REMOVED) : s;
  }

  private State replaceLast(State s, int i) {
    if (s.get(serial) != s.get(seenSerial, i)) {
      return afresh(s, i, readLast);
    }
    return afresh(s, i, bury)
        .set(serial, s.get(serial) + 1)
        .set(earlier, s.get(count, i))
        .set(target, s.get(at, i));
  }

  private State answer(State s, int i, Fault fault) {
    int k = s.get(at, i);
    boolean won = item(s, i) == REMOVED || fault == Fault.ASSUMES_SUCCESS;
    return end(won ? s.set(wins, k, s.get(wins, k) + 1) : s, i);
  }

  private State copyLast(State s, int i) {
    return s.set(seenSerial, i, s.get(serial))
        .set(seenEarlier, i, s.get(earlier))
        .set(seenTarget, i, s.get(target));
  }

  private int seenCount(State s, int i, Fault fault) {
    return removals(s, s.get(seenEarlier, i), s.get(seenTarget, i), fault);
  }

  /** How many removals have succeeded, if the last attempt is at slot k and follows so many. */
  private int removals(State s, int before, int k, Fault fault) {
    boolean counts = k != NO_SLOT && (s.get(slot, k) == REMOVED || fault == Fault.COUNTS_EARLY);
    return counts ? before + 1 : before;
  }

  private int item(State s, int i) {
    return s.get(slot, s.get(at, i));
  }

  /** Forgets what the thread has counted, and keeps the slot that its call is about. */
  private State afresh(State s, int i, At to) {
    return s.set(seenSerial, i, 0)
        .set(seenEarlier, i, 0)
        .set(seenTarget, i, NO_SLOT)
        .set(count, i, 0)
        .set(head, i, 0)
        .goTo(i, to);
  }

  private State end(State s, int i) {
    return afresh(s, i, idle).set(at, i, 0).set(sawFull, i, false);
  }

  /** The first sequence whose slot has had no message. */
  private int pBar(State s) {
    int k = 0;
    while (s.get(slot, k) != NULL) {
      k++;
    }
    return k;
  }

  /** The first sequence whose message has not left. */
  private int cBar(State s) {
    int k = 0;
    while (s.get(slot, k) < NULL) {
      k++;
    }
    return k;
  }

  private int held(State s) {
    return (int) IntStream.range(0, length).filter(k -> s.get(slot, k) > 0).count();
  }

  private int tombstones(State s, int end) {
    return (int) IntStream.range(0, end).filter(k -> s.get(slot, k) == REMOVED).count();
  }

  private Chan chBar(State s) {
    io.vavr.collection.List<Integer> all = io.vavr.collection.List.rangeClosed(1, length);
    return new Chan(
        new BChan<>(
            n,
            all.drop(pBar(s)),
            all.map(m -> s.get(slot, m - 1)).filter(m -> m > 0),
            io.vavr.collection.List.range(0, s.get(got)).map(k -> s.get(out, k))),
        all.filter(m -> s.get(slot, m - 1) == REMOVED));
  }

  /** One call has returned true for a tombstone or is yet to, and none has for any other slot. */
  private boolean oneWinner(State s, int k) {
    return s.get(slot, k) == REMOVED
        ? s.get(wins, k) + vars.count(i -> s.at(i, bury, result) && s.get(at, i) == k) == 1
        : s.get(wins, k) == 0;
  }

  /**
   * A send is refused only if the channel was full during the call, a receive only when it is
   * empty, and a removal ends only once its message has left.
   */
  private boolean truthful(State s, State t, int i) {
    if (!t.at(i, idle)) {
      return true;
    }
    if (s.at(i, raise)) {
      return s.is(sawFull, i);
    }
    return s.at(i, c1) ? held(s) == 0 : !s.at(i, look, result) || item(s, i) < NULL;
  }

  private Spec<State> spec(Fault fault) {
    State start = vars.initial();
    for (int k = 0; k <= length; k++) {
      start = start.set(slot, k, NULL);
    }
    return Spec.of("LockFreeRemoval", start)
        .actions(
            vars.each(
                i ->
                    i <= senders
                        ? sender(i, fault)
                        : i <= lastReceiver ? receiver(i) : remover(i, fault)))
        .actions(vars.each(this::oldLimit))
        .drawing(s -> List.of(Pictures.channel("ch", chBar(s).chan().ch(), n)));
  }

  static Definitions<State> define(Parameters parameters) {
    LockFreeRemovalSpec m = new LockFreeRemovalSpec(parameters);
    Spec<State> spec = m.spec(Fault.NONE);
    int receiver = m.senders + 1;
    return new Definitions<>(spec)
        .spec("OneSenderSpec", LockFreeSpec.onlyFairTo(1, spec))
        .spec("OneReceiverSpec", LockFreeSpec.onlyFairTo(receiver, spec))
        .spec("OneRemoverSpec", LockFreeSpec.onlyFairTo(m.threads, spec))
        .spec("LateCountSpec", m.spec(Fault.COUNTS_LATE))
        .spec("EarlyCountSpec", m.spec(Fault.COUNTS_EARLY))
        .spec("NoHelpingSpec", m.spec(Fault.DOES_NOT_HELP))
        .spec("WaitingSpec", LockFreeSpec.onlyFairTo(m.threads, m.spec(Fault.WAITS)))
        .spec("AssumingSpec", m.spec(Fault.ASSUMES_SUCCESS))
        .predicate("TypeOK", m.vars::typeOk)
        .always("Bounded", s -> m.held(s) <= m.n)
        .always(
            "Counted",
            s ->
                m.removals(s, s.get(m.earlier), s.get(m.target), Fault.NONE)
                    == m.tombstones(s, m.length))
        .always(
            "OneWinner", s -> IntStream.rangeClosed(0, m.length).allMatch(k -> m.oneWinner(s, k)))
        .refines("RefinesBChanRemove", BChanRemoveSpec.spec(m.n, m.length), m::chBar)
        .refines(
            "RefinesBChan",
            BChanSpec.spec(m.n, io.vavr.collection.List.rangeClosed(1, m.length)),
            s -> m.chBar(s).chan())
        .everyStep("Truthful", (s, t) -> m.vars.all(i -> m.truthful(s, t, i)))
        .leadsTo("SenderEnds", s -> !s.at(1, idle), s -> s.at(1, idle))
        .leadsTo("ReceiverEnds", s -> !s.at(receiver, idle), s -> s.at(receiver, idle))
        .leadsTo("RemoverEnds", s -> !s.at(m.threads, idle), s -> s.at(m.threads, idle));
  }
}
