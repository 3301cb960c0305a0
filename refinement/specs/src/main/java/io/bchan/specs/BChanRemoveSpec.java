package io.bchan.specs;

import io.bchan.channel.BChan;
import io.bchan.checker.Spec;
import io.vavr.collection.List;

/** BChan on the messages 1 to L, with a step that removes any one message that is held. */
final class BChanRemoveSpec {
  /** The removed messages are a set, kept in ascending order. */
  record Chan(BChan<Integer> chan, List<Integer> removed) {
    Chan remove(int message) {
      return new Chan(
          new BChan<>(chan.capacity(), chan.in(), chan.ch().remove(message), chan.out()),
          removed.append(message).sorted());
    }

    /** At most N are held, and each message is in one place and in its order. */
    boolean inv(int length) {
      return chan.inv(List.rangeClosed(1, length).removeAll(removed));
    }
  }

  private BChanRemoveSpec() {}

  static Spec<Chan> spec(int n, int length) {
    return withoutRemove(n, length)
        .action("Remove", action -> action.pick(s -> s.chan().ch(), Chan::remove));
  }

  private static Spec<Chan> withoutRemove(int n, int length) {
    return Spec.of("BChanRemove", new Chan(BChan.of(n, List.rangeClosed(1, length)), List.empty()))
        .action("Send", s -> s.chan().canSend(), s -> new Chan(s.chan().send(), s.removed()))
        .action("Rcv", s -> s.chan().canReceive(), s -> new Chan(s.chan().receive(), s.removed()))
        .showing(
            s ->
                Pictures.variables(
                    "in",
                    s.chan().in(),
                    "ch",
                    s.chan().ch(),
                    "out",
                    s.chan().out(),
                    "removed",
                    s.removed()))
        .drawing(
            s ->
                java.util.List.of(
                    Pictures.row("in", s.chan().in()),
                    Pictures.channel("ch", s.chan().ch(), n),
                    Pictures.row("out", s.chan().out()),
                    Pictures.row("removed", s.removed())));
  }

  static Definitions<Chan> define(Parameters parameters) {
    int n = parameters.number("N", 1, 100);
    int length = parameters.number("L", 1, 1000);
    return new Definitions<>(spec(n, length))
        .spec("NoRemoveSpec", withoutRemove(n, length))
        .predicate("Inv", s -> s.inv(length))
        .refines("RefinesBChan", BChanSpec.spec(n, List.rangeClosed(1, length)), Chan::chan);
  }
}
