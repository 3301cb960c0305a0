package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.specs.BroadcastVars.Cursor;
import io.bchan.specs.BroadcastVars.Reader;
import io.bchan.specs.BroadcastVars.Scanner;
import io.vavr.collection.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/**
 * A model of Broadcast, written from the code and not checked against it. Senders keep within N of
 * the floor, which is the least cursor of an open subscription, and clearers empty the slots below
 * it. If Chain is TRUE, each subscription is a later stage than all those with lower numbers.
 *
 * <p>A clearer stands for any thread that lets messages go. A scan reads the cursors in any order,
 * so that it also covers the last subscription, which reads the others' and then moves its own.
 * Segments, batches, waiting and the end of the stream are left out.
 */
final class BroadcastSpec {
  /** What a broken form does wrong. */
  private enum Fault {
    NONE,
    /** A subscription reads its start before it enters the array. */
    EARLY_START,
    /** The floor may be beyond the tail that was read before the scan. */
    UNCAPPED,
    /** A scan starts a subscription at the tail that was read before the scan. */
    STALE_HELP,
    /** A scan counts a subscription that has closed since the array was read. */
    COUNTS_CLOSED,
    /** A later stage follows what the earlier ones have taken, not what they have finished with. */
    NO_FINISHED,
    /** A stage follows only the one just before it. */
    DIRECT_ONLY,
    /** A receive finishes with the last message only if there is a next one. */
    LATE_FINISH
  }

  private final int senders;
  private final int clearers;
  private final List<Integer> subs;
  private final boolean chained;
  private final int n;
  private final int length;

  private BroadcastSpec(Parameters parameters) {
    senders = parameters.number("Senders", 1, 8);
    clearers = parameters.number("Clearers", 0, 8);
    subs = List.rangeClosed(1, parameters.number("Subs", 1, 8));
    chained = parameters.flag("Chain");
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
  }

  /** Subscriptions.floor, with the read of the tail before it. */
  private List<Action<BroadcastVars>> findFloor(int p, Fault fault) {
    return List.of(
        step("readTail", p, Scanner.At.tail, (s, me) -> s.with(p, afterTail(s, p, fault)))
            .when(s -> p > senders || s.tail() < length),
        step("readArray", p, Scanner.At.array, (s, me) -> s.with(p, me.toScan(s.open()))),
        step("scan", p, Scanner.At.scan, (s, me) -> s)
            .thenAny(s -> s.scanner(p).todo().map(j -> s.with(p, afterCursor(s, p, j, fault)))),
        step(
            "help",
            p,
            Scanner.At.help,
            (s, me) -> s.startAt(me.helped(), me.offer()).with(p, me.toScan(me.todo()))));
  }

  private Scanner afterTail(BroadcastVars s, int p, Fault fault) {
    Scanner.At next = p <= senders ? Scanner.At.limit : Scanner.At.array;
    return Scanner.at(next, s.tail(), fault == Fault.UNCAPPED ? length : s.tail());
  }

  private Scanner afterCursor(BroadcastVars s, int p, int j, Fault fault) {
    Scanner me = s.scanner(p);
    if (!s.open().contains(j) && fault != Fault.COUNTS_CLOSED) {
      return me.toScan(me.todo().remove(j));
    } else if (!s.cursor(j).started()) {
      return me.toHelp(j, fault == Fault.STALE_HELP ? me.seen() : s.tail());
    }
    boolean full = s.open().exists(i -> s.live(i) && s.tail() - s.cursor(i).taken() >= n);
    return me.count(j, s.cursor(j).taken(), p <= senders && full);
  }

  private List<Action<BroadcastVars>> sender(int p) {
    return List.of(
        step("readLimit", p, Scanner.At.limit, (s, me) -> s.with(p, me.afterLimit(s.limit()))),
        afterScan(
            "setLimit",
            p,
            (s, me) -> s.setLimit(me.floor() + n).with(p, hasRoom(me) ? me.toPut() : Scanner.IDLE)),
        step("put", p, Scanner.At.put, (s, me) -> s.putAt(me.seen()).with(p, Scanner.IDLE)));
  }

  private Action<BroadcastVars> clear(int p) {
    return afterScan("clear", p, (s, me) -> s.clearBelow(me.floor()).with(p, Scanner.IDLE));
  }

  private boolean hasRoom(Scanner sender) {
    return sender.seen() < sender.floor() + n;
  }

  private List<Action<BroadcastVars>> joinAndLeave(int j, Fault fault) {
    return List.of(
        step("join", j, Reader.Phase.join, (s, me) -> s.with(j, me.goTo(Reader.Phase.tail, 0)))
            .when(s -> List.rangeClosed(1, earlier(j)).forAll(i -> s.reader(i).subscribed()))
            .then(s -> s.with(j, new Cursor(s.tail(), Cursor.NOT_STARTED, 0)))
            .then(s -> fault == Fault.EARLY_START ? s : s.enter(j)),
        step(
            "readStart",
            j,
            Reader.Phase.tail,
            (s, me) -> s.with(j, me.goTo(Reader.Phase.start, s.tail()))),
        // Only a broken form has yet to enter the array.
        step("start", j, Reader.Phase.start, (s, me) -> s.startAt(j, me.seen()).enter(j))
            .then(s -> s.with(j, Reader.at(Reader.Phase.idle))),
        Action.of(
            "leave", "sub " + j, s -> s.live(j) && s.reader(j).subscribed(), s -> s.leave(j)));
  }

  private List<Action<BroadcastVars>> receive(int j, Fault fault) {
    List<Action<BroadcastVars>> steps =
        List.of(
            Action.of(
                "finish", "sub " + j, s -> s.reader(j).betweenCalls(), s -> finish(s, j, fault)),
            step("beginRun", j, Reader.Phase.look, (s, me) -> s.with(j, beginRun(s, j)))
                .when(s -> s.reader(j).stage() == 0),
            step(
                "readSlot",
                j,
                Reader.Phase.read,
                (s, me) -> s.with(j, me.goTo(Reader.Phase.take, s.next(j)))),
            step(
                "take",
                j,
                Reader.Phase.take,
                (s, me) -> s.with(j, s.cursor(j).take()).with(j, me.take())));
    return earlier(j) == 0 ? steps : steps.append(readStage(j, fault));
  }

  private Action<BroadcastVars> readStage(int j, Fault fault) {
    return step("readStage", j, Reader.Phase.look, (s, me) -> s.with(j, afterStage(s, me, fault)))
        .when(s -> s.reader(j).stage() > 0);
  }

  private BroadcastVars finish(BroadcastVars s, int j, Fault fault) {
    Cursor cursor = s.cursor(j);
    Reader me = s.reader(j);
    boolean late = fault == Fault.LATE_FINISH && cursor.taken() == s.tail();
    return s.with(j, late ? cursor : cursor.finish())
        .with(
            j,
            cursor.taken() < me.runEnd()
                ? me.goTo(Reader.Phase.read, 0)
                : me.run(Reader.Phase.look, noStage(), earlier(j)));
  }

  private Reader afterStage(BroadcastVars s, Reader me, Fault fault) {
    Cursor stage = s.cursor(me.stage());
    int allowed = fault == Fault.NO_FINISHED ? stage.taken() : stage.finished();
    int end = s.open().contains(me.stage()) ? Math.min(me.runEnd(), allowed) : me.runEnd();
    return me.run(Reader.Phase.look, end, fault == Fault.DIRECT_ONLY ? 0 : me.stage() - 1);
  }

  private Reader beginRun(BroadcastVars s, int j) {
    Reader me = s.reader(j);
    int end = me.runEnd() == noStage() ? s.tail() : me.runEnd();
    return s.cursor(j).taken() < end
        ? me.run(Reader.Phase.read, end, 0)
        : me.run(Reader.Phase.idle, 0, 0);
  }

  /** The end of a run until an open earlier stage is found. */
  private int noStage() {
    return length + 1;
  }

  /** Returns how many stages come before this one. */
  private int earlier(int j) {
    return chained ? j - 1 : 0;
  }

  private Action<BroadcastVars> step(
      String name,
      int p,
      Scanner.At from,
      BiFunction<BroadcastVars, Scanner, BroadcastVars> effect) {
    String process = p <= senders ? "sender " + p : "clearer " + (p - senders);
    return Action.of(
        name, process, s -> s.scanner(p).pc() == from, s -> effect.apply(s, s.scanner(p)));
  }

  private Action<BroadcastVars> step(
      String name,
      int j,
      Reader.Phase from,
      BiFunction<BroadcastVars, Reader, BroadcastVars> effect) {
    return Action.of(
        name, "sub " + j, s -> s.reader(j).pc() == from, s -> effect.apply(s, s.reader(j)));
  }

  private Action<BroadcastVars> afterScan(
      String name, int p, BiFunction<BroadcastVars, Scanner, BroadcastVars> effect) {
    return step(name, p, Scanner.At.scan, effect).when(s -> s.scanner(p).scanned());
  }

  private Spec<BroadcastVars> spec(Fault fault) {
    List<Action<BroadcastVars>> actions =
        List.rangeClosed(1, senders + clearers)
            .flatMap(
                p -> findFloor(p, fault).appendAll(p <= senders ? sender(p) : List.of(clear(p))))
            .appendAll(subs.flatMap(j -> joinAndLeave(j, fault).appendAll(receive(j, fault))));
    return Spec.of("Broadcast", BroadcastVars.initial(senders + clearers, subs.size()))
        .actions(actions.asJava());
  }

  private Spec<BroadcastVars> fairSpec(Fault fault) {
    return spec(fault).fairProcessesExcept("join", "leave");
  }

  private BChan<Integer> bar(BroadcastVars s, int j) {
    List<Integer> ch = numbers(s.cursor(j).taken(), s.tail());
    return new BChan<>(n, numbers(s.tail(), length), ch, s.reader(j).out());
  }

  /** It may start at a tail that has since moved on, so its channel need not begin empty. */
  private boolean refinesBChan(BroadcastVars s, BroadcastVars t, int j) {
    BChan<Integer> after = bar(t, j);
    if (!s.live(j)) {
      return after.ch().size() <= n;
    }
    BChan<Integer> before = bar(s, j);
    return after.equals(before)
        || (before.canSend() && after.equals(before.send()))
        || (before.canReceive() && after.equals(before.receive()));
  }

  /** A send is refused only if some subscription was N behind during the call. */
  private boolean truthful(BroadcastVars s) {
    return s.scanners().take(senders).forAll(p -> !p.scanned() || hasRoom(p) || p.wasFull());
  }

  /** Its start is a position that the tail had during the call of subscribe. */
  private static boolean startsInTime(BroadcastVars s, BroadcastVars t, int j) {
    int start = t.cursor(j).start();
    return s.live(j) || (s.cursor(j).start() <= start && start <= s.tail());
  }

  /** It has had each message from its start to its cursor, and no later one has been cleared. */
  private static boolean getsEveryMessage(BroadcastVars s, int j) {
    Cursor cursor = s.cursor(j);
    return !s.live(j)
        || (s.reader(j).out().equals(numbers(cursor.start(), cursor.taken()))
            && s.cleared() <= cursor.taken());
  }

  /** It has had no message that an open earlier stage has yet to take, or is still working on. */
  private boolean staysBehind(BroadcastVars s, int j) {
    return s.reader(j).out().isEmpty()
        || s.open().forAll(i -> i > earlier(j) || s.cursor(j).taken() <= s.doneWith(i));
  }

  private boolean delivered(BroadcastVars s) {
    return s.tail() == length && s.open().forAll(j -> s.cursor(j).taken() == length);
  }

  private interface StepOfOne {
    boolean allows(BroadcastVars before, BroadcastVars after, int j);
  }

  private static BiPredicate<BroadcastVars, BroadcastVars> forEachLive(StepOfOne step) {
    return (s, t) -> t.open().forAll(j -> !t.live(j) || step.allows(s, t, j));
  }

  /** Returns the messages of the positions from one up to another. */
  private static List<Integer> numbers(int from, int to) {
    return List.rangeClosed(from + 1, to);
  }

  static Definitions<BroadcastVars> define(Parameters parameters) {
    BroadcastSpec m = new BroadcastSpec(parameters);
    return new Definitions<>(m.spec(Fault.NONE))
        .spec("FairSpec", m.fairSpec(Fault.NONE))
        .spec("EarlyStartSpec", m.spec(Fault.EARLY_START))
        .spec("UncappedSpec", m.spec(Fault.UNCAPPED))
        .spec("StaleHelpSpec", m.spec(Fault.STALE_HELP))
        .spec("CountsClosedSpec", m.spec(Fault.COUNTS_CLOSED))
        .spec("NoFinishedSpec", m.spec(Fault.NO_FINISHED))
        .spec("DirectOnlySpec", m.spec(Fault.DIRECT_ONLY))
        .spec("LateFinishSpec", m.fairSpec(Fault.LATE_FINISH))
        .everyStep("RefinesBChan", forEachLive(m::refinesBChan))
        .always("Truthful", m::truthful)
        .everyStep("StartsInTime", forEachLive(BroadcastSpec::startsInTime))
        .always("GetsEveryMessage", s -> s.open().forAll(j -> getsEveryMessage(s, j)))
        .always("StagesInOrder", s -> s.open().forAll(j -> m.staysBehind(s, j)))
        .all("Delivers", () -> java.util.List.of(Claim.eventuallyAlways("Delivers", m::delivered)));
  }
}
