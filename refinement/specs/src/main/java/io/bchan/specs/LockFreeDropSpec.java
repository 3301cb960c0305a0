package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.specs.LossyBChanSpec.Lossy;
import io.vavr.collection.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * A model of DropOldestChannel, written from the code and not checked against it. A sender adds its
 * message whatever the capacity, and then takes from the head until at most N are held, up to the
 * tail that it has read. Each compare-and-set is one step. Removals and reports are left out.
 */
final class LockFreeDropSpec {
  enum At {
    put,
    tail,
    look,
    count,
    take
  }

  record Sender(At pc, int mustLeave, int seen) {}

  /** The slots hold the messages from head + 1 to tail. Sends up to sent have taken effect. */
  record Vars(
      int head,
      int tail,
      int sent,
      List<Integer> out,
      List<Integer> dropped,
      List<Sender> senders) {
    Sender sender(int i) {
      return senders.get(i - 1);
    }

    Vars with(int i, At pc, int mustLeave, int seen) {
      Sender changed = new Sender(pc, mustLeave, seen);
      return new Vars(head, tail, sent, out, dropped, senders.update(i - 1, changed));
    }

    Vars goTo(int i, At pc) {
      return with(i, pc, sender(i).mustLeave, sender(i).seen);
    }

    Vars put() {
      return new Vars(head, tail + 1, sent, out, dropped, senders);
    }

    Vars takeEffect() {
      return new Vars(head, tail, Math.min(sent + 1, tail), out, dropped, senders);
    }

    Vars receive() {
      return new Vars(head + 1, tail, sent, out.append(head + 1), dropped, senders);
    }

    Vars drop() {
      return new Vars(head + 1, tail, sent, out, dropped.append(head + 1), senders).takeEffect();
    }
  }

  private final int senders;
  private final int n;
  private final int length;

  private LockFreeDropSpec(Parameters parameters) {
    senders = parameters.number("Senders", 1, 8);
    n = parameters.number("N", 1, 100);
    length = parameters.number("L", 1, 1000);
  }

  /** The step that this enables is not in the code. No other can come before it. */
  private boolean due(Vars s) {
    return s.sent < s.tail && s.sent - s.head < n;
  }

  private Action<Vars> step(int i, At from, Function<Vars, Vars> effect) {
    return Action.of(from.name(), i, s -> !due(s) && s.sender(i).pc == from, effect::apply);
  }

  private List<Action<Vars>> sender(int i, BiPredicate<Vars, Sender> takes) {
    return List.of(
        step(i, At.put, s -> s.put().goTo(i, At.tail)).when(s -> s.tail < length),
        step(i, At.tail, s -> s.with(i, At.look, s.tail - n, s.sender(i).seen)),
        step(i, At.look, s -> s.with(i, At.count, s.sender(i).mustLeave, s.head)),
        step(i, At.count, s -> s.goTo(i, s.head >= s.sender(i).mustLeave ? At.put : At.take)),
        step(i, At.take, s -> (takes.test(s, s.sender(i)) ? s.drop() : s).goTo(i, At.look)));
  }

  private Spec<Vars> spec(BiPredicate<Vars, Sender> takes) {
    List<Sender> idle = List.fill(senders, new Sender(At.put, 0, 0));
    return Spec.of("LockFreeDrop", new Vars(0, 0, 0, List.empty(), List.empty(), idle))
        .action("takeEffect", this::due, Vars::takeEffect)
        .action("receive", s -> !due(s) && s.head < s.tail, Vars::receive)
        .actions(List.rangeClosed(1, senders).flatMap(i -> sender(i, takes)).asJava());
  }

  private Lossy bar(Vars s) {
    List<Integer> in = List.rangeClosed(s.sent + 1, length);
    return new Lossy(new BChan<>(n, in, List.rangeClosed(s.head + 1, s.sent), s.out), s.dropped);
  }

  /** While a send has yet to take effect, some sender that will see to it has not returned. */
  private boolean noSendIsLate(Vars s) {
    return s.sent == s.tail
        || due(s)
        || s.senders.exists(p -> p.pc == At.tail || (p.pc != At.put && p.mustLeave + n >= s.tail));
  }

  static Definitions<Vars> define(Parameters parameters) {
    LockFreeDropSpec m = new LockFreeDropSpec(parameters);
    return new Definitions<>(m.spec((s, sender) -> s.head == sender.seen))
        // A broken form: the sender takes whatever is at the head by then.
        .spec("PollSpec", m.spec((s, sender) -> s.head < s.tail))
        .predicate("NoSendIsLate", m::noSendIsLate)
        .refines("RefinesLossyBChan", LossyBChanSpec.spec(m.n, m.length, true), m::bar);
  }
}
