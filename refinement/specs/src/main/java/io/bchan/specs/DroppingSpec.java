package io.bchan.specs;

import static io.bchan.specs.DroppingSpec.At.*;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.specs.LossyBChanSpec.Lossy;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * A model of DroppingChannel, written from the code and not checked against it. If Oldest is TRUE
 * it is on a WeightedChannel, whose list is under a lock. Otherwise it is on any channel, whose try
 * forms are single steps. Process 0 is the receiver, and the rest send.
 *
 * <p>A send takes the next message of the input at its linearization point, which is the add or the
 * try. Weights, batches, waiting, the size and the end of the stream are left out.
 */
final class DroppingSpec {
  enum At {
    idle,
    remove,
    add,
    take,
    unlock,
    report,
    poll
  }

  /**
   * A process's victim is the message that it is dropping, or 0. Two variables are history:
   * dropped, and reports, which counts the callback's calls for each message.
   */
  record Vars(
      List<Integer> in,
      List<Integer> out,
      List<Integer> list,
      List<Integer> dropped,
      boolean locked,
      List<At> pc,
      List<Integer> victim,
      List<Integer> reports) {
    Vars goTo(int i, At to) {
      return new Vars(in, out, list, dropped, locked, pc.update(i, to), victim, reports);
    }

    Vars lock(boolean held) {
      return new Vars(in, out, list, dropped, held, pc, victim, reports);
    }

    Vars put() {
      return new Vars(in.tail(), out, list.append(in.head()), dropped, locked, pc, victim, reports);
    }

    Vars get() {
      return new Vars(
          in, out.append(list.head()), list.tail(), dropped, locked, pc, victim, reports);
    }

    Vars chooseOldest(int i) {
      return new Vars(
          in, out, list.tail(), dropped, locked, pc, victim.update(i, list.head()), reports);
    }

    Vars chooseNewest(int i) {
      return new Vars(
          in.tail(), out, list, dropped, locked, pc, victim.update(i, in.head()), reports);
    }

    Vars lose(int i) {
      return hasVictim(i)
          ? new Vars(in, out, list, dropped.append(victim.get(i)), locked, pc, victim, reports)
          : this;
    }

    Vars callBack(int i) {
      List<Integer> counted = reports.update(victim.get(i) - 1, count -> count + 1);
      return new Vars(in, out, list, dropped, locked, pc, victim.update(i, 0), counted);
    }

    boolean hasVictim(int i) {
      return victim.get(i) != 0;
    }

    boolean replacing(int i) {
      return pc.get(i) == add && hasVictim(i);
    }
  }

  private static final int RECEIVER = 0;
  private static final Action<Vars> RECEIVE =
      Action.of("receive", RECEIVER, s -> !s.list.isEmpty(), Vars::get);

  private final List<Integer> senders;
  private final int n;
  private final List<Integer> input;

  private DroppingSpec(Parameters parameters) {
    senders = List.rangeClosed(1, parameters.number("Senders", 1, 8));
    n = parameters.number("N", 1, 100);
    input = List.rangeClosed(1, parameters.number("L", 1, 1000));
  }

  private List<Action<Vars>> dropOldest() {
    return List.of(
            lock(RECEIVER, s -> take),
            step(RECEIVER, take, s -> unlock).then(s -> s.list.isEmpty() ? s : s.get()),
            unlock(RECEIVER))
        .appendAll(senders.flatMap(this::lockingSender));
  }

  private List<Action<Vars>> lockingSender(int i) {
    return List.of(
        lock(i, s -> full(s) ? remove : add).when(s -> !s.in.isEmpty()),
        step(i, remove, s -> add).then(s -> s.chooseOldest(i)),
        step(i, add, s -> unlock).then(s -> s.put().lose(i)),
        unlock(i),
        report(i));
  }

  private List<Action<Vars>> dropNewest() {
    return senders
        .flatMap(
            i ->
                List.of(
                    accept(i), refuse(i, report).then(s -> s.chooseNewest(i).lose(i)), report(i)))
        .prepend(RECEIVE);
  }

  /** A broken form: while an offer fails, poll the queue and report what that returns. */
  private List<Action<Vars>> offerAndPoll() {
    return senders
        .flatMap(i -> List.of(accept(i), refuse(i, poll), poll(i), report(i)))
        .prepend(RECEIVE);
  }

  private static Action<Vars> lock(int i, Function<Vars, At> to) {
    return step(i, idle, to).labelled("lock").when(s -> !s.locked).then(s -> s.lock(true));
  }

  private static Action<Vars> unlock(int i) {
    return step(i, unlock, s -> s.hasVictim(i) ? report : idle).then(s -> s.lock(false));
  }

  private Action<Vars> accept(int i) {
    return step(i, idle, s -> idle)
        .labelled("accept")
        .when(s -> !s.in.isEmpty() && !full(s))
        .then(Vars::put);
  }

  private Action<Vars> refuse(int i, At to) {
    return step(i, idle, s -> to).labelled("refuse").when(s -> !s.in.isEmpty() && full(s));
  }

  private static Action<Vars> poll(int i) {
    return step(i, poll, s -> s.list.isEmpty() ? idle : report)
        .then(s -> s.list.isEmpty() ? s : s.chooseOldest(i).lose(i));
  }

  private static Action<Vars> report(int i) {
    return step(i, report, s -> idle).then(s -> s.callBack(i));
  }

  private static Action<Vars> step(int i, At from, Function<Vars, At> to) {
    return Action.of(from.name(), i, s -> s.pc.get(i) == from, s -> s.goTo(i, to.apply(s)));
  }

  private boolean full(Vars s) {
    return s.list.size() == n;
  }

  /** A message that has been removed is still in the channel until the add that replaces it. */
  private Lossy bar(Vars s) {
    List<Integer> chBar = senders.filter(s::replacing).map(s.victim::get).appendAll(s.list);
    return new Lossy(new BChan<>(n, s.in, chBar, s.out), s.dropped);
  }

  /** A dropped message has been reported once, or one sender has yet to. No other is reported. */
  private boolean reportedOnce(Vars s, int message) {
    int owing = senders.count(i -> !s.replacing(i) && s.victim.get(i) == message);
    return s.reports.get(message - 1) + owing == (s.dropped.contains(message) ? 1 : 0);
  }

  private static Claim<Vars> isReported(int message) {
    return Claim.leadsTo(
        "the drop of " + message + " leads to its report",
        s -> s.dropped.contains(message),
        s -> s.reports.get(message - 1) == 1);
  }

  private Spec<Vars> spec(List<Action<Vars>> actions) {
    List<Integer> none = List.empty();
    List<At> pc = List.fill(senders.size() + 1, idle);
    Vars initial = new Vars(input, none, none, none, false, pc, pc.map(at -> 0), input.map(m -> 0));
    return Spec.of("Dropping", initial).actions(actions.asJava());
  }

  static Definitions<Vars> define(Parameters parameters) {
    DroppingSpec m = new DroppingSpec(parameters);
    boolean oldest = parameters.flag("Oldest");
    int length = m.input.size();
    Spec<Vars> spec = m.spec(oldest ? m.dropOldest() : m.dropNewest());
    Spec<Vars> fair = spec;
    for (int i : m.senders) {
      String reports = report(i).name();
      fair = oldest ? fair.weaklyFair(unlock(i).name(), reports) : fair.weaklyFair(reports);
    }
    return new Definitions<>(spec)
        .spec("FairSpec", fair)
        .spec("OfferPollSpec", m.spec(m.offerAndPoll()))
        .predicate("Inv", s -> m.bar(s).inv(length))
        .predicate("ReportedOnce", s -> m.input.forAll(message -> m.reportedOnce(s, message)))
        .refines("RefinesLossyBChan", LossyBChanSpec.spec(m.n, length, oldest), m::bar)
        .everyStep("DropsOnlyWhenFull", (s, next) -> m.bar(s).dropsOnlyWhenFull(m.bar(next)))
        .all("EveryDropIsReported", () -> m.input.map(DroppingSpec::isReported).asJava());
  }
}
