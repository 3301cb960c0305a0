package io.bchan.specs;

import static io.bchan.specs.LaneSpec.At.*;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Var;
import io.bchan.checker.Variables;
import io.vavr.collection.List;

/**
 * A model of a lane of MappedChannel: Lamport's ring over N cells, which stand for bytes. A record
 * takes from H to Largest cells, of which the first H are its header. If it does not fit before the
 * wrap, the rest of the lap is padding, which has a header only if there is room for one.
 *
 * <p>The messages are 1 to L. A cell's digits are its message, its record's size and its place in
 * that record, so any tear shows. A crash and the restart after it are one step, and a new sender
 * goes on with the first message that was not published. Waiting, the end of the stream and power
 * cuts are left out.
 */
final class LaneSpec {
  enum At {
    idle,
    room,
    write,
    look,
    copy,
    has,
    acted
  }

  private enum Fault {
    NONE,
    /** Scribbles on one cell more than is known to be free. */
    OVERREACH,
    /** Waits for room without publishing the records that it has written. */
    HOARDING
  }

  private static final int SENDER = 0;
  private static final int RECEIVER = 1;
  private static final int JUNK = 0;
  private static final int PADDING = 10;
  private static final int ANY = Short.MAX_VALUE;

  private final Variables vars = new Variables(SENDER, RECEIVER, At.values());
  private final int n;
  private final int header;
  private final int largest;
  private final int length;

  // The file.
  private final Var.Int cell;
  private final Var.Int p = count("p");
  private final Var.Int c = count("c");

  // The sender's own. todo has a bit for each offset from tail that it has yet to write.
  private final Var.Int tail = count("tail");
  private final Var.Int seenC = count("seenC");
  private final Var.Int made = count("made");
  private final Var.Int size = count("size");
  private final Var.Int todo = count("todo");

  // The receiver's own. got is the first cell that it copied, or JUNK if others do not go with it.
  private final Var.Int head = count("head");
  private final Var.Int seenP = count("seenP");
  private final Var.Int copied = count("copied");
  private final Var.Int got = count("got");

  // History. seen is the last message that an action or a receive was given.
  private final Var.Int sent = count("sent");
  private final Var.Int owed = count("owed");
  private final Var.Int freed = count("freed");
  private final Var.Int seen = count("seen");
  private final Var.Flag repeat = vars.flag("repeat");

  // Nothing crashes once this is set.
  private final Var.Flag calm = vars.flag("calm");
  private final State initial;

  private LaneSpec(Parameters parameters) {
    n = parameters.number("N", 2, 14);
    header = parameters.number("H", 1, n / 2);
    largest = parameters.number("Largest", header, Math.min(n, 9));
    length = parameters.number("L", 1, 300);
    cell = vars.array("cell", n, 0, ANY);
    initial = vars.initial().goTo(RECEIVER, look).set(calm, !parameters.flag("Crashes"));
  }

  private Var.Int count(String name) {
    return vars.scalar(name, 0, ANY);
  }

  private static int messageOf(int x) {
    return x / 100;
  }

  private static int sizeOf(int x) {
    return x / 10 % 10;
  }

  private int rest(int at) {
    return n - at % n;
  }

  private int pad(int at, int cells) {
    return rest(at) < cells ? rest(at) : 0;
  }

  private int gap(State s) {
    return pad(s.get(tail), s.get(size));
  }

  private int end(State s) {
    return s.get(tail) + gap(s) + s.get(size);
  }

  private List<Action<State>> sender(Fault fault) {
    return List.of(
        vars.step(SENDER, idle, room)
            .labelled("choose")
            .pick(header, largest, (s, k) -> s.get(made) < length, (s, k) -> s.set(size, k)),
        stay(SENDER, room)
            .then(s -> end(s) <= s.get(seenC) + n ? beginRecord(s) : s.set(seenC, s.get(c))),
        stay(SENDER, write).pick(0, n - 1, (s, k) -> (s.get(todo) >> k & 1) != 0, this::writeCell),
        Action.of(
            "publish",
            SENDER,
            s ->
                s.get(p) < s.get(tail)
                    && (s.at(SENDER, idle) || (s.at(SENDER, room) && fault != Fault.HOARDING)),
            s -> storeP(s, s.get(tail), s.get(made))),
        stay(SENDER, idle)
            .labelled("scribble")
            .then(s -> scribble(s, s.get(seenC) + n + (fault == Fault.OVERREACH ? 1 : 0))),
        Action.of(
            "crash",
            SENDER,
            s -> !s.is(calm),
            s -> idleAt(s, s.get(p), s.get(sent)).set(seenC, s.get(c))));
  }

  private State beginRecord(State s) {
    int mark = gap(s) >= header ? (1 << header) - 1 : 0;
    return s.goTo(SENDER, write).set(todo, mark | (((1 << s.get(size)) - 1) << gap(s)));
  }

  private State writeCell(State s, int k) {
    int message = s.get(made) + 1;
    int x = k < gap(s) ? PADDING + k : 100 * message + 10 * s.get(size) + k - gap(s);
    State next = s.set(cell, (s.get(tail) + k) % n, x).set(todo, s.get(todo) - (1 << k));
    return next.get(todo) == 0 ? idleAt(next, end(s), message) : next;
  }

  private State idleAt(State s, int at, int messages) {
    return s.goTo(SENDER, idle).set(tail, at).set(made, messages).set(size, 0).set(todo, 0);
  }

  private State storeP(State s, int to, int messages) {
    return s.set(p, to).set(sent, messages).set(owed, Math.max(0, messages - s.get(sent) - 1));
  }

  private State scribble(State s, int limit) {
    return List.range(s.get(tail), limit).foldLeft(s, (t, at) -> t.set(cell, at % n, JUNK));
  }

  private List<Action<State>> receiver() {
    return List.of(
        stay(RECEIVER, look)
            .then(
                s -> s.get(head) < s.get(seenP) ? s.goTo(RECEIVER, copy) : s.set(seenP, s.get(p))),
        stay(RECEIVER, copy).then(this::copyCell),
        vars.step(RECEIVER, has, look).labelled("receive").then(this::handOver).then(this::storeC),
        vars.step(RECEIVER, has, acted).labelled("act").then(this::handOver),
        vars.step(RECEIVER, acted, look).labelled("free").then(this::storeC),
        Action.of(
            "crash",
            RECEIVER,
            s -> !s.is(calm),
            s ->
                moveTo(s, s.get(c))
                    .goTo(RECEIVER, look)
                    .set(seenP, s.get(p))
                    .set(repeat, s.is(repeat) || s.at(RECEIVER, acted))));
  }

  private State copyCell(State s) {
    int at = s.get(head);
    int k = s.get(copied);
    int x = s.get(cell, (at + k) % n);
    int first = k == 0 ? x - x % 10 : s.get(got);
    int now = x == first + k ? first : JUNK;
    if (rest(at) < header || (k + 1 == header && now == PADDING)) {
      return moveTo(s, at + rest(at));
    }
    boolean done = k + 1 >= Math.max(header, sizeOf(now));
    return s.set(copied, k + 1).set(got, now).goTo(RECEIVER, done ? has : copy);
  }

  private State moveTo(State s, int at) {
    return s.set(head, at).set(copied, 0).set(got, JUNK);
  }

  private State handOver(State s) {
    return s.set(seen, messageOf(s.get(got))).set(repeat, false);
  }

  private State storeC(State s) {
    int to = s.get(head) + s.get(copied);
    return moveTo(s, to).set(c, to).set(freed, s.get(freed) + 1);
  }

  private Action<State> stay(int i, At at) {
    return vars.step(i, at, at);
  }

  /** A fault: stores p before the record's last cell. */
  private Action<State> earlyP() {
    return stay(SENDER, write)
        .labelled("earlyP")
        .when(s -> Integer.bitCount(s.get(todo)) == 1 && s.get(p) < end(s))
        .then(s -> storeP(s, end(s), s.get(made) + 1));
  }

  /** A fault: publishes padding without the record that follows it. */
  private Action<State> lonePadding() {
    return stay(SENDER, write)
        .labelled("lonePadding")
        .when(s -> s.get(todo) % (1 << gap(s)) == 0 && s.get(p) < s.get(tail) + gap(s))
        .then(s -> storeP(s, s.get(tail) + gap(s), s.get(made)));
  }

  /** A fault: stores c as soon as it has read the header. */
  private Action<State> earlyC() {
    return stay(RECEIVER, copy)
        .labelled("earlyC")
        .when(s -> s.get(copied) >= header)
        .then(s -> s.set(c, s.get(head) + sizeOf(s.get(got))));
  }

  private Spec<State> spec(Fault fault) {
    return spec(sender(fault));
  }

  private Spec<State> specWith(Action<State> fault) {
    return spec(sender(Fault.NONE).append(fault));
  }

  /**
   * BChan sends one message in a step. So a batch is followed at once by an account step for each
   * of its other messages, which changes only history.
   */
  private Spec<State> spec(List<Action<State>> actions) {
    return Spec.of("Lane", initial)
        .actions(actions.appendAll(receiver()).map(a -> a.when(s -> s.get(owed) == 0)).asJava())
        .action("account", s -> s.get(owed) > 0, s -> s.set(owed, s.get(owed) - 1));
  }

  /** The crashes come to an end, and the receiver keeps going. */
  private Spec<State> receiverFair(Spec<State> spec) {
    return spec.action("calm", s -> !s.is(calm), s -> s.set(calm, true))
        .weaklyFair("calm")
        .weaklyFair("look", "copy", "receive", "act", "free", "account");
  }

  private Spec<State> fair(Spec<State> spec) {
    return receiverFair(spec).weaklyFair("choose", "room", "write", "publish");
  }

  /** The messages in the file from a count up to p. A torn one is 0, and ends the list. */
  private List<Integer> held(State s, int at) {
    if (at >= s.get(p)) {
      return List.empty();
    } else if (rest(at) < header || holds(s, at, PADDING, header)) {
      return held(s, at + rest(at));
    }
    int x = s.get(cell, at % n);
    int next = at + sizeOf(x);
    boolean whole = messageOf(x) > 0 && holds(s, at, x - x % 10, sizeOf(x)) && next <= s.get(p);
    return whole ? held(s, next).prepend(messageOf(x)) : List.of(0);
  }

  private boolean holds(State s, int at, int first, int cells) {
    return cells <= rest(at)
        && List.range(0, cells).forAll(k -> s.get(cell, (at + k) % n) == first + k);
  }

  private BChan<Integer> bar(State s) {
    return new BChan<>(
        n / header,
        List.rangeClosed(s.get(sent) - s.get(owed) + 1, length),
        held(s, s.get(c)).dropRight(s.get(owed)),
        List.rangeClosed(1, s.get(freed)));
  }

  /** What is handed over is whole, and is the next message, or the last after a crash at acted. */
  private boolean inOrder(State s) {
    return !s.at(RECEIVER, has) || messageOf(s.get(got)) == s.get(seen) + (s.is(repeat) ? 0 : 1);
  }

  private Definitions<State> definitions() {
    Spec<State> spec = spec(Fault.NONE);
    Spec<BChan<Integer>> chan = BChanSpec.spec(n / header, List.rangeClosed(1, length));
    Claim<State> delivers = Claim.eventuallyAlways("Delivers", s -> s.get(freed) == length);
    return new Definitions<>(spec)
        .spec("ReceiverFairSpec", receiverFair(spec))
        .spec("FairSpec", fair(spec))
        .spec("EarlyPSpec", specWith(earlyP()))
        .spec("EarlyCSpec", specWith(earlyC()))
        .spec("LonePaddingSpec", specWith(lonePadding()))
        .spec("OverreachSpec", spec(Fault.OVERREACH))
        .spec("HoardingSpec", fair(spec(Fault.HOARDING)))
        .refines("RefinesBChan", chan, this::bar)
        .refines("RefinesFairBChan", chan.weaklyFair("Rcv"), this::bar)
        .always("InOrder", this::inOrder)
        .always("NoRepeats", s -> !s.at(RECEIVER, has) || messageOf(s.get(got)) != s.get(seen))
        .always("NeverOnlyPadding", s -> !s.at(RECEIVER, copy) || s.get(head) < s.get(seenP))
        .always("RoomWhenEmpty", s -> s.get(p) != s.get(c) || pad(s.get(p), largest) + largest <= n)
        .all("Delivers", () -> List.of(delivers).asJava());
  }

  static Definitions<State> define(Parameters parameters) {
    return new LaneSpec(parameters).definitions();
  }
}
